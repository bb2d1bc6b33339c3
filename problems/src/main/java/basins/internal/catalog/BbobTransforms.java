package basins.internal.catalog;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** What BBOB does to a point before a function sees it. None changes its argument. */
final class BbobTransforms {
  private BbobTransforms() {}

  static double[] minus(double[] x, double[] shift) {
    return each(x.length, i -> x[i] - shift[i]);
  }

  static double[] times(double[][] matrix, double[] x) {
    return each(x.length, i -> BbobInstance.dot(matrix[i], x));
  }

  static double[] times(double[] diagonal, double[] x) {
    return each(x.length, i -> diagonal[i] * x[i]);
  }

  /** From 1 to {@code last} in equal ratios. Λ^α is the ramp to the root of α. */
  static double[] ramp(int n, double last) {
    return each(n, i -> Math.pow(last, i / (n - 1.0)));
  }

  /** T_osz: smooth ripples at every scale. */
  static double oscillate(double value) {
    if (value == 0) {
      return 0;
    }
    double log = Math.log(Math.abs(value));
    double ripple =
        value > 0
            ? Math.sin(10 * log) + Math.sin(7.9 * log)
            : Math.sin(5.5 * log) + Math.sin(3.1 * log);
    return Math.copySign(Math.exp(log + 0.049 * ripple), value);
  }

  static double[] oscillate(double[] x) {
    return each(x.length, i -> oscillate(x[i]));
  }

  /** T_asy^β: stretches positive values, and more so in later variables. */
  static double[] skew(double beta, double[] x) {
    return each(
        x.length,
        i -> x[i] > 0 ? Math.pow(x[i], 1 + beta * i / (x.length - 1) * Math.sqrt(x[i])) : x[i]);
  }

  static double[] each(int n, IntToDoubleFunction element) {
    double[] values = new double[n];
    Arrays.setAll(values, element);
    return values;
  }

  static double sum(int from, int to, IntToDoubleFunction term) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += term.applyAsDouble(i);
    }
    return sum;
  }
}
