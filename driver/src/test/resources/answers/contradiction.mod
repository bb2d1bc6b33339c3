var x>=0,<=1;
var y>=0,<=1;
minimize f: x;
s.t. c: x+y>=3;
