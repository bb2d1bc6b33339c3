package basins.internal.study.stats;

import org.apache.commons.math3.stat.ranking.NaturalRanking;

/** Ranks and quantiles. */
public final class Ranks {
  private Ranks() {}

  /** The rank of each value, 1 for the least. Equal values share the mean of their ranks. */
  public static double[] of(double[] values) {
    double[] unsigned = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      // The library tells -0.0 from 0.0.
      unsigned[i] = values[i] + 0.0;
    }
    return new NaturalRanking().rank(unsigned);
  }

  /** The least of the sorted values that {@code share} of them don't exceed. */
  public static double quantile(double[] sorted, double share) {
    return sorted[Math.max(0, (int) Math.ceil(share * sorted.length) - 1)];
  }
}
