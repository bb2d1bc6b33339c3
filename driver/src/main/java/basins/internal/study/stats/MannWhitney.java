package basins.internal.study.stats;

import java.util.Arrays;
import org.apache.commons.math3.special.Erf;

/**
 * The two-sided Mann-Whitney test, with the defaults of SciPy's {@code mannwhitneyu}. The one in
 * commons-math3 makes no correction for ties, which are the rule when runs reach the optimum.
 *
 * @param u the pairs in which the first sample's value is the greater, ties counting half
 * @param effect Vargha and Delaney's A: the chance that the first's value is the less
 */
public record MannWhitney(double u, double p, double effect) {
  private static final int LARGEST_EXACT = 8;

  /** Compares two samples of the same size. */
  public static MannWhitney of(double[] first, double[] second) {
    int size = first.length;
    double[] pooled = Arrays.copyOf(first, 2 * size);
    System.arraycopy(second, 0, pooled, size, size);
    double[] ranks = Ranks.of(pooled);
    double pairs = (double) size * size;
    double u = Arrays.stream(ranks, 0, size).sum() - size * (size + 1.0) / 2;
    double lesser = Math.min(u, pairs - u);
    double ties = ties(ranks);
    double p =
        size <= LARGEST_EXACT && ties == 0
            ? 2 * exactTail(size, (int) lesser)
            : normal(size, lesser, ties);
    return new MannWhitney(u, Math.min(1, p), (pairs - u) / pairs);
  }

  /** The sum of t³ − t over the groups of t equal ranks. */
  private static double ties(double[] ranks) {
    double[] sorted = ranks.clone();
    Arrays.sort(sorted);
    double sum = 0;
    int from = 0;
    for (int i = 1; i <= sorted.length; i++) {
      if (i == sorted.length || sorted[i] != sorted[from]) {
        double t = i - from;
        sum += t * t * t - t;
        from = i;
      }
    }
    return sum;
  }

  private static double normal(double size, double lesser, double ties) {
    double n = 2 * size;
    double variance = size * size / 12 * (n + 1 - ties / (n * (n - 1)));
    double excess = size * size / 2 - lesser - 0.5;
    return excess <= 0 ? 1 : Erf.erfc(excess / Math.sqrt(2 * variance));
  }

  /** P(U ≤ u), from the coefficients of the Gaussian binomial, which count the orders by U. */
  private static double exactTail(int size, int u) {
    double[] orders = new double[size * size + 1];
    orders[0] = 1;
    for (int i = 1; i <= size; i++) {
      for (int k = orders.length - 1; k >= size + i; k--) {
        orders[k] -= orders[k - size - i];
      }
      for (int k = i; k < orders.length; k++) {
        orders[k] += orders[k - i];
      }
    }
    return Arrays.stream(orders, 0, u + 1).sum() / Arrays.stream(orders).sum();
  }
}
