# Convex, so it has one minimum. Its kinks spoil the curvature that a descent estimates.
var x {1..4} >= 0, <= 10;
minimize cost: sum {i in 1..4} <<2, 5; i, 2*i, 5*i>> x[i];
s.t. demand: sum {i in 1..4} x[i] >= 14;
