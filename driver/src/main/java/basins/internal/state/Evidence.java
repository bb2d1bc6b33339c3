package basins.internal.state;

import java.util.SplittableRandom;

/** What the randomly started chains have shown. Only this may satisfy a {@link StopRule}. */
public final class Evidence {
  /**
   * The variance of fewer values is often 0, so an earlier minimum counts as found at this search.
   */
  public static final int LEAST_SEARCHES = 20;

  /** t: the chains that went down to a minimum. */
  public long searches;

  /** Those of them that ended on poor ground of a fit, which is not listed. */
  public long unlisted;

  /** s: the distinct minima that they reached. */
  public int minima;

  /** t when a chain of any kind last found a clearly better minimum. */
  public long searchesAtLastGain;

  /** Mₖ of the double-box rule, and the running mean and sum of squares of δₖ = k/Mₖ. */
  public long draws;

  public double mean;
  public double squares;
  public double varianceAtLastMinimum;

  /** The share of a front's hypervolume that it gained while the run last doubled in length. */
  public double frontGrowth = 1;

  public void countSearch(boolean foundNewMinimum, SplittableRandom random) {
    // Only the number of draws matters, and each falls inside with probability 1/2.
    do {
      draws++;
    } while (random.nextBoolean());
    searches++;
    double delta = (double) searches / (double) draws;
    double offset = delta - mean;
    mean += offset / (double) searches;
    squares += offset * (delta - mean);
    if (foundNewMinimum || searches <= LEAST_SEARCHES) {
      varianceAtLastMinimum = variance();
    }
  }

  public double variance() {
    return squares / (double) Math.max(1, searches);
  }

  /** MADDF (15): the share of the box that leads to unseen minima; 1 until there is a minimum. */
  public double uncovered() {
    return uncovered(minima, searches);
  }

  public static double uncovered(long s, long t) {
    return s == 0 || t < 2 ? 1 : Math.min(1, s * (s + 1.0) / (t * (t - 1.0)));
  }
}
