package basins.internal.expression;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** What {@link Math} lacks. Public because generated classes have their own class loader. */
public final class Functions {
  private static final double LARGE = 1e150;
  private static final int MOST_DIGITS = 400;

  /** Far above ordinary slopes, and small enough for a solver to work with. */
  private static final double VERTICAL = 1e8;

  private Functions() {}

  public static double finite(double a) {
    return Math.abs(a) <= Double.MAX_VALUE ? a : Double.NaN;
  }

  /**
   * A vertical slope, as of √x at 0, keeps its sign and becomes finite, so that the chain rule
   * gives 0 for ‖x‖ there. An undefined one, as in a branch that is not taken, becomes 0.
   */
  public static double slope(double a) {
    return Math.abs(a) <= Double.MAX_VALUE ? a : Double.isNaN(a) ? 0 : Math.copySign(VERTICAL, a);
  }

  public static double power(double base, double exponent) {
    // Math.pow(NaN, 0) is 1.
    return Double.isNaN(base) ? base : Math.pow(base, exponent);
  }

  public static double less(double a, double b) {
    return a < b ? 1 : a >= b ? 0 : Double.NaN;
  }

  public static double atMost(double a, double b) {
    return a <= b ? 1 : a > b ? 0 : Double.NaN;
  }

  public static double equal(double a, double b) {
    return a == b ? 1 : a < b || a > b ? 0 : Double.NaN;
  }

  public static double choose(double condition, double then, double otherwise) {
    return condition == 0 ? otherwise : Double.isNaN(condition) ? condition : then;
  }

  public static double asinh(double a) {
    double size = Math.abs(a);
    double result =
        size > LARGE
            ? Math.log(size) + Math.log(2)
            : Math.log1p(size + size * size / (1 + Math.sqrt(1 + size * size)));
    return Math.copySign(result, a);
  }

  public static double acosh(double a) {
    if (a > LARGE) {
      return Math.log(a) + Math.log(2);
    }
    return a < 1 ? Double.NaN : Math.log1p(a - 1 + Math.sqrt((a - 1) * (a + 1)));
  }

  public static double atanh(double a) {
    return (Math.log1p(a) - Math.log1p(-a)) / 2;
  }

  /** Rounds to {@code places} after the point; halves go away from zero. */
  public static double round(double a, double places) {
    if (places == 0) {
      double whole = truncate(a, 0);
      return Math.abs(a - whole) >= 0.5 ? whole + Math.signum(a) : whole;
    }
    return toPlaces(a, places, RoundingMode.HALF_UP);
  }

  public static double truncate(double a, double places) {
    if (places == 0) {
      return a < 0 ? Math.ceil(a) : Math.floor(a);
    }
    return toPlaces(a, places, RoundingMode.DOWN);
  }

  /** Rounds to significant digits. */
  public static double precision(double a, double digits) {
    if (!Double.isFinite(a) || !Double.isFinite(digits)) {
      return Double.NaN;
    }
    var context = new MathContext((int) Math.max(0, Math.min(MOST_DIGITS, digits)));
    return BigDecimal.valueOf(a).round(context).doubleValue();
  }

  /** Multiplies in the same order as the source that {@link SourceWriter} writes. */
  static double wholePower(double base, int exponent) {
    double power = base;
    for (int bit = Integer.highestOneBit(exponent) >> 1; bit > 0; bit >>= 1) {
      power = (exponent & bit) == 0 ? power * power : power * power * base;
    }
    return power;
  }

  private static double toPlaces(double a, double places, RoundingMode mode) {
    if (!Double.isFinite(a) || !Double.isFinite(places)) {
      return Double.NaN;
    }
    int scale = (int) Math.max(-MOST_DIGITS, Math.min(MOST_DIGITS, places));
    return BigDecimal.valueOf(a).setScale(scale, mode).doubleValue();
  }
}
