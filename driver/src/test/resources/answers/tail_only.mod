var x>=0;
minimize f: 1+exp(-x);
