var x>=0,<=20;
s.t. c: sin(x)>=0.5;
