# Convex, so it has one minimum. Descents lose feasibility on the constraint's kinks.
var x {1..4} >= -5, <= 5;
minimize f: -1.454*x[1] - 1.399*x[2] - 1.22*x[3] + 0.7054*x[4] + 1.1;
s.t. c: sum {i in 1..4} abs(x[i] - 1) <= 1.5;
