var x;
minimize f: -exp(-(x-3)^2);
