var x>=-5,<=5;
var y>=-5,<=5;
s.t. a: x^2+y=11;
s.t. b: x+y^2=7;
