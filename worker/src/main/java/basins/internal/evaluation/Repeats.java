package basins.internal.evaluation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;

/**
 * The mean outputs of fresh calls at one point of a stochastic problem. Failed calls are left out,
 * and so are the objective's outliers: see {@link RobustMean}.
 */
public final class Repeats {
  /** The fewest that say something of the scatter. Each further round doubles the count. */
  private static final int FIRST_ROUND = 4;

  /** A mean this many standard errors above a rival's is worth no more calls. */
  private static final double BEATEN = 2;

  /** Fewer values may repeat by chance. */
  private static final int LEAST_COPIES = 6;

  /** Gaps within this factor are one step of a lattice, but for rounding. */
  private static final double SAME_GAP = 1.01;

  private final Evaluator evaluator;
  private final Point mean;
  private final SummaryStatistics[] rows;
  private final List<Double> objectives = new ArrayList<>();

  /** {@code draw} is an evaluated point, whose outputs stand until there are fresh ones. */
  public Repeats(Evaluator evaluator, Point draw) {
    this.evaluator = evaluator;
    mean = draw.copy();
    rows = new SummaryStatistics[mean.c.length];
    Arrays.setAll(rows, j -> new SummaryStatistics());
  }

  /** Makes up to {@code most} calls, and fewer if the mean is clearly worse than {@code rival}. */
  public void race(long most, double rival) {
    long made = 0;
    while (made < most && !(mean.f - BEATEN * estimate().standardError() > rival)) {
      List<Point> calls =
          Stream.generate(mean::copy)
              .limit(
                  Math.min(
                      most - made, Math.max(Math.max(FIRST_ROUND, evaluator.batchSize()), made)))
              .toList();
      evaluator.evaluateAll(calls);
      calls.stream().filter(Point::isMeasured).forEach(this::add);
      made += calls.size();
    }
    if (objectives.size() > 1) {
      evaluator.believe(mean);
    }
  }

  public Sample mean() {
    return Sample.of(mean);
  }

  public Estimate estimate() {
    if (objectives.size() < 2) {
      return Estimate.SINGLE_CALL;
    }
    RobustMean robust = RobustMean.of(objectives());
    return new Estimate(
        robust.count(),
        robust.standardError(),
        showsCopies(),
        objectives.size() - robust.count(),
        DoubleStream.of(objectives()).average().orElseThrow());
  }

  private double[] objectives() {
    return objectives.stream().mapToDouble(value -> value).toArray();
  }

  /**
   * Copies of one generator give the same values in several slots. Counts and rounded values repeat
   * too, but they lie on a lattice, so that many are equally near their neighbours.
   */
  private boolean showsCopies() {
    Map<Double, Integer> counts = new TreeMap<>();
    objectives.forEach(value -> counts.merge(value, 1, Integer::sum));
    long repeated = counts.values().stream().filter(count -> count > 1).count();
    double[] values = counts.keySet().stream().mapToDouble(value -> value).toArray();
    double[] gaps =
        IntStream.range(1, values.length)
            .mapToDouble(k -> values[k] - values[k - 1])
            .sorted()
            .toArray();
    long nearest = Arrays.stream(gaps).filter(gap -> gap < SAME_GAP * gaps[0]).count();
    return repeated >= LEAST_COPIES && nearest == 1;
  }

  private void add(Point call) {
    objectives.add(call.f);
    mean.f = RobustMean.of(objectives()).mean();
    for (int j = 0; j < rows.length; j++) {
      rows[j].addValue(call.c[j]);
      mean.c[j] = rows[j].getMean();
    }
    evaluator.domain().judge(mean, evaluator.tolerances());
  }
}
