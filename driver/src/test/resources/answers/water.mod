var H>=0,<=1;
var OH>=0,<=1;
s.t. c: H=OH;
s.t. w: H*OH=1e-14;
