package basins.internal.methods.sqp;

import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import basins.internal.minima.Confirmation;
import basins.internal.minima.EndPoint;
import basins.internal.minima.Ending;
import basins.internal.minima.Ending.Status;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The local solver of one chain: SQP, with help for discrete variables and for kinks. */
public final class LocalSolver {

  /** A descent stalls within about this share of a range from its kink. */
  private static final double KINK_SPREAD = 1e-3;

  /** Random steps scatter, so they are this much shorter than the radius that they keep to. */
  private static final double STEPS_PER_RADIUS = 4;

  private final Sqp sqp;
  private final @Nullable MixedDescent mixed;
  private final MaEs maEs;
  private final Confirmation confirmation;

  public LocalSolver(Evaluator evaluator, SplittableRandom random) {
    sqp = new Sqp(evaluator, random);
    mixed =
        sqp.variables().length < evaluator.domain().dimension()
            ? new MixedDescent(evaluator, sqp)
            : null;
    maEs = new MaEs(evaluator, sqp.variables(), random);
    confirmation = new Confirmation(evaluator, sqp, random);
  }

  /** Where a descent from the evaluated point {@code start} ends, which may be infeasible. */
  public Point descend(Point start) {
    return descend(start, 1, Watcher.NONE, Double.POSITIVE_INFINITY).point();
  }

  /**
   * Descends under a watcher's eye.
   *
   * @param radius the longest first step, as a share of the box
   * @param cutoff the descent is abandoned once it clearly won't get below this objective
   */
  public Ending descend(Point start, double radius, Watcher watcher, double cutoff) {
    if (mixed != null) {
      return mixed.descend(start, radius, cutoff);
    }
    Watcher outclassed = new Outclassed(cutoff);
    return sqp.solve(
        start,
        radius,
        (at, aim, gain) -> watcher.abandons(at, aim, gain) || outclassed.abandons(at, aim, gain));
  }

  /**
   * The local minimum at or below the end of the last descent, or null if none is established.
   *
   * @param persist whether to spend thousands of evaluations where differences fail
   */
  @Nullable EndPoint confirm(Ending ending, boolean persist) {
    Confirmation.Verdict verdict =
        confirmation.confirm(ending, (nudged, radius) -> sqp.resume(nudged, radius, Watcher.NONE));
    if (verdict.end() == null && persist && verdict.lowest().feasible) {
      verdict =
          confirmation.confirm(
              withoutDifferences(verdict.lowest(), KINK_SPREAD),
              (nudged, radius) -> withoutDifferences(nudged, radius / STEPS_PER_RADIUS));
    }
    EndPoint end = verdict.end();
    if (end == null || mixed == null) {
      return end;
    }
    int[] flat =
        IntStream.concat(Arrays.stream(end.flat()), Arrays.stream(mixed.level())).toArray();
    return new EndPoint(end.point(), end.spread(), end.precision(), flat);
  }

  private Ending withoutDifferences(Point start, double spread) {
    Point point = maEs.minimize(start, sqp.merit()::strictly, spread);
    if (!point.feasible && !point.failed()) {
      point = sqp.resume(point, spread, Watcher.NONE).point();
    }
    return new Ending(start.beats(point) ? start : point, Status.CONTRACTED);
  }
}
