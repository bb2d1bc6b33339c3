# A steel tube of 1 m, clamped at one end, with 500 N on the other: light, or stiff?
var diameter >= 15, <= 80;       # mm
var wall integer, >= 1, <= 6;    # mm, from stock
param pi := 4 * atan(1);
var inertia = pi / 64 * (diameter^4 - (diameter - 2 * wall)^4);

minimize mass: 7.85e-3 * pi * wall * (diameter - wall);    # kg
maximize stiffness: 3 * 210e3 * inertia / 1000^3;          # N/mm
subject to stress: 500 * 1000 * diameter / 2 / inertia <= 235;
subject to buckling: diameter <= 30 * wall;
