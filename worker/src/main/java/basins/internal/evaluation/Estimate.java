package basins.internal.evaluation;

import java.io.Serializable;

/**
 * How well a stochastic problem's mean objective at a point is known.
 *
 * @param repeats the calls that the mean is taken over
 * @param standardError NaN after a single call
 * @param copied whether calls gave the very same values, more often than independent draws would
 * @param outliers further calls, which lay so far from the others that they were left out
 * @param meanOfAll with those too; NaN if unknown
 */
public record Estimate(
    long repeats, double standardError, boolean copied, long outliers, double meanOfAll)
    implements Serializable {
  public static final Estimate SINGLE_CALL = new Estimate(1, Double.NaN, false, 0, Double.NaN);

  /**
   * Whether one mean is better than another. The more doubtful one must be so by more, and a single
   * call never is.
   */
  public boolean prefers(Sample own, Sample other, Estimate otherEstimate) {
    if (!own.feasible() || !other.feasible() || (repeats == 1 && otherEstimate.repeats == 1)) {
      return own.beats(other);
    }
    return otherEstimate.repeats == 1
        || own.f() + standardError < other.f() + otherEstimate.standardError;
  }
}
