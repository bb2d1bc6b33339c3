var E;
minimize f: 3+(E/1e11-2.1)^2;
