var x>=-3,<=3;
var y>=-3,<=3;
minimize f: ((x^2+y^2-1)*(x^2+y^2-4))^2;
