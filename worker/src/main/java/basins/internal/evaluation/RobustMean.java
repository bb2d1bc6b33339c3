package basins.internal.evaluation;

import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/**
 * The mean of a sample without its outliers, by Hampel's rule: |v − median| > 10·1.4826·MAD. That
 * is so far out that normal or exponential noise keeps its mean.
 *
 * @param count the values that the mean is of
 */
record RobustMean(double mean, double standardError, int count) {
  private static final double FENCE = 10 * 1.4826;

  /** {@code values} is not empty. */
  static RobustMean of(double[] values) {
    double median = new Median().evaluate(values);
    double reach =
        FENCE
            * new Median()
                .evaluate(DoubleStream.of(values).map(v -> Math.abs(v - median)).toArray());
    double[] far = DoubleStream.of(values).filter(v -> Math.abs(v - median) > reach).toArray();
    // A value that recurs is an outcome, such as a count or a fail, and the mean is about its odds.
    boolean outcomes = DoubleStream.of(far).distinct().count() < far.length;
    var kept = new SummaryStatistics();
    DoubleStream.of(values)
        .filter(v -> outcomes || Math.abs(v - median) <= reach)
        .forEach(kept::addValue);
    return new RobustMean(
        kept.getMean(),
        kept.getStandardDeviation() / Math.sqrt((double) kept.getN()),
        (int) kept.getN());
  }
}
