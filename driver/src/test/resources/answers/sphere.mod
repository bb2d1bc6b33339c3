var x{1..10}>=-5,<=5;
minimize f: sum{i in 1..10} i*x[i]^2;
