var x>=0.01,<=1;
s.t. a: sin(1/x)=0;
