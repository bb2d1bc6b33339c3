var x;
minimize f: 1+max(0,x-2)^2;
