package basins.internal.local.trust;

import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import java.util.Arrays;

/**
 * A box around a centre. In its coordinates the centre is 0, and the edges are at ±1. Those of a
 * variable that is measured by its value are logarithms, in which products are planes.
 */
final class Region {
  /**
   * A positive variable is measured by this multiple of its value, if its range is wider. Case:
   * rough.
   */
  private static final double UNIT_PER_VALUE = 3;

  final Point centre;

  /** The half width, as a share of each variable's unit. */
  final double radius;

  private final Domain domain;
  private final double[] lengths;
  private final boolean[] logarithmic;

  Region(Evaluator evaluator, Point centre, double radius) {
    this.centre = centre;
    this.radius = radius;
    domain = evaluator.domain();
    lengths = new double[centre.x.length];
    logarithmic = new boolean[lengths.length];
    for (int i = 0; i < lengths.length; i++) {
      double value = centre.x[i];
      double unit = evaluator.geometry().localScale(i, value);
      double magnitude = UNIT_PER_VALUE * evaluator.geometry().size(i, value);
      boolean byValue = domain.lower(i) > 0 && magnitude < unit;
      lengths[i] = Math.max(domain.step(i, value), radius * (byValue ? magnitude : unit));
      // Below its least size a value must be free to grow, and one step must reach the next value.
      logarithmic[i] =
          byValue && magnitude == UNIT_PER_VALUE * value && lengths[i] > 2 * domain.step(i, value);
    }
  }

  int dimension() {
    return lengths.length;
  }

  double[] coordinates(double[] x) {
    double[] s = new double[x.length];
    Arrays.setAll(s, i -> coordinate(i, x[i]));
    return s;
  }

  /** Moves {@code point} to {@code s}, and exactly onto a bound that this reaches. */
  Point point(double[] s, Point point) {
    for (int i = 0; i < s.length; i++) {
      boolean below = s[i] <= coordinate(i, domain.lower(i));
      boolean above = s[i] >= coordinate(i, domain.upper(i));
      point.x[i] = below ? domain.lower(i) : above ? domain.upper(i) : value(i, s[i]);
    }
    return point;
  }

  /** The nearest coordinates at which every discrete variable has one of its values. */
  double[] rounded(double[] s) {
    double[] rounded = s.clone();
    Arrays.setAll(
        rounded,
        i -> isCoarse(i) ? coordinate(i, domain.variable(i).nearest(value(i, s[i]))) : s[i]);
    return rounded;
  }

  /** Likewise, and within the bounds, though perhaps outside the region. */
  double[] admitted(double[] s) {
    double[] within = new double[s.length];
    Arrays.setAll(
        within,
        i ->
            Math.max(
                coordinate(i, domain.lower(i)), Math.min(coordinate(i, domain.upper(i)), s[i])));
    return rounded(within);
  }

  double lower(int i) {
    return Math.max(-1, coordinate(i, domain.lower(i)));
  }

  double upper(int i) {
    return Math.min(1, coordinate(i, domain.upper(i)));
  }

  boolean isCoarse(int i) {
    return domain.isCoarse(i);
  }

  private double coordinate(int i, double value) {
    double origin = centre.x[i];
    return (logarithmic[i] ? origin * Math.log(value / origin) : value - origin) / lengths[i];
  }

  private double value(int i, double coordinate) {
    double origin = centre.x[i];
    double step = coordinate * lengths[i];
    return logarithmic[i] ? origin * Math.exp(step / origin) : origin + step;
  }
}
