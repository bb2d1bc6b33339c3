var x>=0,<=100;
minimize f: 1+(log10(x)+14)^2;
