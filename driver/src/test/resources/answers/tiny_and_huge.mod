var x;
var y;
minimize f: 2+(x*1e10-2)^2+(y/1e8-1)^2+(x*1e10-2)*(y/1e8-1);
