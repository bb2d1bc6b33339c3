package basins.internal.evaluation;

/** Compares values of the objective. */
public final class Objectives {
  private static final double TIE = 1e-6;

  private Objectives() {}

  /** Whether neither is worse than the other. */
  public static boolean tie(double a, double b) {
    return !isWorse(a, b) && !isWorse(b, a);
  }

  /** Whether a > b + 1e-6·|b|. */
  public static boolean isWorse(double a, double b) {
    return a > b + TIE * Math.abs(b);
  }
}
