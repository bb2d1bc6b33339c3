var x>=-1,<=1;
var y>=-5,<=5;
minimize f: 2+(x*1e9+2)^2+(y-1)^2;
