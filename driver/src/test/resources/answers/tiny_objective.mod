var x>=-5,<=5;
var y>=-5,<=5;
minimize f: 1e-12*(1+(x^2-1)^2+0.3*x+y^2);
