var x>=0,<=5;
minimize f: sin(exp(x))^2;
