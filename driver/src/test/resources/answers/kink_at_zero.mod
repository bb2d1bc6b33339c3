var x{1..3}>=-5,<=5;
minimize f: sum{i in 1..3} abs(x[i]);
