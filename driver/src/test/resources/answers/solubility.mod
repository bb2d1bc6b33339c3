var A>=0;
var C>=0;
s.t. c: C=0.1+A;
s.t. w: A*C-1.8e-10=0;
