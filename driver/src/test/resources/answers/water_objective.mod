var H>=0,<=1;
var OH>=0,<=1;
minimize f: H+4*OH;
s.t. w: H*OH=1e-14;
