package basins.internal.output;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers for people, the same in every locale. */
public final class Figures {
  private Figures() {}

  /**
   * At most {@code digits} significant digits, with an exponent only for very large or small
   * values.
   */
  public static String of(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "undefined" : value > 0 ? "inf" : "-inf";
    }
    BigDecimal rounded = new BigDecimal(value).round(new MathContext(digits)).stripTrailingZeros();
    int exponent = rounded.precision() - rounded.scale() - 1;
    if (value == 0 || (exponent >= -4 && exponent < 10)) {
      return rounded.toPlainString();
    }
    return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /** Such as "1 chain" or "46 chains". */
  public static String count(long count, String one, String many) {
    return count + " " + (count == 1 ? one : many);
  }
}
