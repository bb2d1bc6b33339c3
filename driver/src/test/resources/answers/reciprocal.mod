var x>=1;
minimize f: 1+1/x;
