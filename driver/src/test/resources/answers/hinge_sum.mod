# Convex, so it has one minimum. Descents from one side all stall at the same place on the kink.
var x >= -5, <= 5;
var y >= -5, <= 5;
minimize f: max(0, 1.532*x - 1.226*y - 2.195) + max(0, -0.4763*x - 0.1931*y - 0.1756)
  + max(0, 1.384*x - 0.5305*y + 0.1218) + max(0, 0.1711*x + 0.01158*y - 0.9791)
  + max(0, 1.002*x + 1.102*y - 1.758) + max(0, -0.634*x - 0.8763*y - 0.6552) + 0.01*(x^2 + y^2);
s.t. a: -1.456*x + 2.735*y <= 0.956;
s.t. b: 2.839*x + 1.209*y <= 0.784;
