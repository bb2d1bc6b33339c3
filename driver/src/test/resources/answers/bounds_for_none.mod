var x>=-1e20,<=1e20;
var y>=-1e20,<=1e20;
minimize f: 1+100*(y-x^2)^2+(1-x)^2;
