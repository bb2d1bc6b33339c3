package basins.internal.minima.checks;

import basins.internal.algebra.Vectors;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import basins.internal.evaluation.Sample;
import basins.internal.local.Ending;
import basins.internal.minima.End;
import basins.internal.minima.EndPoint;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * Perturbs an end of a large problem or on kinks, and descends again. It is a minimum if that ends
 * level with it, in the same place or not. The paths of a {@link RestartCheck}, and a scan of every
 * variable, would cost as much as dozens of starts.
 */
final class LevelRestartCheck {
  /**
   * A perturbation that lost its way is tried in the opposite direction, and then both ways this
   * much smaller.
   */
  private static final double SHRINK = 10;

  private static final int MOST_ROUNDS = 4;

  /** Level ground is scanned along so many variables, those in which the two ends differ most. */
  private static final int SCANNED = 8;

  private LevelRestartCheck() {}

  static Check.Result apply(Candidate candidate) {
    Evaluator evaluator = candidate.evaluator();
    Point point = candidate.point();
    if (!point.feasible) {
      return Check.Result.reject(End.Reason.INFEASIBLE, point);
    }
    if (!evaluator.hasVaried() && !evaluator.domain().traits().constrained()) {
      return Check.Result.reject(End.Reason.PLATEAU, point);
    }
    if (candidate.isPoor(candidate.precision())) {
      return Check.Result.reject(
          candidate.ending().converged() ? End.Reason.POOR : End.Reason.OUTCLASSED, point);
    }
    var perturbations = new Perturbations(evaluator, candidate.subject().random());
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double size = RestartCheck.usualPerturbation(candidate.matcher()) / (round < 2 ? 1 : SHRINK);
      Point moved = perturbations.of(point, size, round % 2 == 1);
      Ending second =
          candidate.solver().restart(moved, RestartCheck.RADIUS_PER_PERTURBATION * size);
      Retry retry = Retry.of(evaluator.geometry(), point, moved, second, candidate.precision());
      if (second.point().feasible && retry.change() < -retry.level()) {
        return new Check.Result.Continue(second.point());
      }
      if (second.point().feasible && retry.change() <= retry.level() && second.converged()) {
        return settle(candidate, retry);
      }
    }
    return Check.Result.reject(End.Reason.NOT_REPRODUCED, point);
  }

  private static Check.Result settle(Candidate candidate, Retry retry) {
    Ending better = retry.change() < 0 ? retry.second() : candidate.ending();
    Point point = better.point();
    if (retry.returned()) {
      return new Check.Result.Establish(
          EndPoint.isolated(Sample.of(point), retry.spread(), retry.level()), better);
    }
    double[] way = Vectors.difference(retry.second().point().x, retry.point().x);
    int[] variables =
        IntStream.of(candidate.evaluator().domain().continuous())
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -Math.abs(way[i])))
            .limit(SCANNED)
            .mapToInt(i -> i)
            .toArray();
    PlateauScan.View view =
        PlateauScan.along(variables, candidate.evaluator(), point, retry.level());
    Point lower = view.lower();
    if (lower != null) {
      return new Check.Result.Continue(lower);
    }
    return view.levelsOff()
        ? Check.Result.reject(End.Reason.LEVELS_OFF, point)
        : new Check.Result.Establish(
            EndPoint.of(Sample.of(point), 0, retry.level(), EndPoint.Shape.LEVEL), better);
  }
}
