var x>=0,<=1;
minimize f: 1+(x/1e-12-3)^2;
