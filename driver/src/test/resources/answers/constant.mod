var x>=-5,<=5;
minimize f: 3+0*x+ (if x>10 then 1 else 0);
