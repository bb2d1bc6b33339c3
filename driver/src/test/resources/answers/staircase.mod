var x>=-5,<=5;
var y>=-5,<=5;
minimize f: floor(abs(x-1))^2+floor(abs(y+2))^2;
