package basins.internal.global;

import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Searches along every variable from one point, side by side, and combines the best values. It
 * spends more on a variable the more valleys that has, so a smooth problem costs little.
 */
public final class AxisSweep {
  /** A variable gets so many points for each valley that it or the average one has shown. */
  private static final int POINTS_PER_VALLEY = 6;

  private AxisSweep() {}

  public static long mostEvaluations(Domain domain) {
    return (long) Separable.POINTS_PER_VARIABLE * domain.dimension();
  }

  /**
   * The evaluator's best point is then the result. {@code leastGain} is in its objective's units.
   */
  public static void run(
      Evaluator evaluator, Point start, double leastGain, SplittableRandom random) {
    int n = start.x.length;
    List<BrentStep> searches = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      searches.add(
          new BrentStep(
              evaluator.domain().variable(i),
              evaluator.box().lower(i),
              evaluator.box().upper(i),
              leastGain));
      searches.get(i).tell(start.x[i] + 0.0, start.f);
    }
    for (int open = n; open > 0; ) {
      open = round(evaluator, start, searches, Math.max(1, evaluator.batchSize() / open), random);
    }
    var unused = evaluator.evaluate(searches.stream().mapToDouble(BrentStep::best).toArray());
  }

  /** Tries at most so many values of each variable, and returns how many variables had any. */
  private static int round(
      Evaluator evaluator,
      Point start,
      List<BrentStep> searches,
      int each,
      SplittableRandom random) {
    double usualValleys = searches.stream().mapToLong(BrentStep::valleys).average().orElseThrow();
    List<Point> trials = new ArrayList<>();
    List<Integer> moved = new ArrayList<>();
    for (int i = 0; i < searches.size(); i++) {
      BrentStep search = searches.get(i);
      double enough = POINTS_PER_VALLEY * Math.max((double) search.valleys(), usualValleys);
      // One evaluation is kept for the combination.
      long room =
          Math.min(
              Separable.POINTS_PER_VARIABLE - search.points(),
              evaluator.remaining() - trials.size() - 1);
      for (double value : search.ask((int) Math.max(0, Math.min(each, room)), enough, random)) {
        Point trial = start.copy();
        trial.x[i] = value;
        trials.add(trial);
        moved.add(i);
      }
    }
    evaluator.evaluateAll(trials);
    for (int k = 0; k < trials.size(); k++) {
      Point trial = trials.get(k);
      // A point of no use is level with all others of its kind, and above the start.
      boolean usable = trial.feasible && trial.isMeasured();
      searches.get(moved.get(k)).tell(trial.x[moved.get(k)] + 0.0, usable ? trial.f : start.f + 1);
    }
    return (int) moved.stream().distinct().count();
  }
}
