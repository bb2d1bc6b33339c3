var a>=0,<=1;
var b>=0,<=1;
minimize f: a+b;
s.t. w: a*b>=1e-14;
