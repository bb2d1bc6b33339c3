package basins.internal.methods.sqp;

import basins.internal.algebra.Vectors;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import basins.internal.methods.cmaes.Evolution;
import basins.internal.methods.cmaes.Ranking;
import basins.internal.minima.Confirmation;
import basins.internal.minima.EndPoint;
import basins.internal.minima.Ending;
import basins.internal.minima.Ending.Status;
import basins.internal.minima.Horizon;
import basins.internal.minima.LevelPath;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The local solver of one chain: SQP, with help for discrete variables and for kinks. */
public final class LocalSolver {

  /** A descent stalls within about this share of a range from its kink. */
  private static final double KINK_SPREAD = 1e-3;

  /** Random steps scatter, so they are this much shorter than the radius that they keep to. */
  private static final double STEPS_PER_RADIUS = 4;

  /** Under noise, ranks mean something only this many roots of the noise apart. */
  private static final double SPREAD_PER_NOISE = 10;

  /** Each pass settles at least one variable's scale, or leaves one plateau. */
  private static final int MOST_PASSES = 4;

  /** The first step of a descent that goes on from another scale, or from beyond a plateau. */
  private static final double ONWARD_RADIUS = 0.1;

  /**
   * Without noise, objectives never count as equal if they differ by this share and the next
   * amount.
   */
  private static final double LOOSEST_PRECISION = 1e-4;

  private static final double NEGLIGIBLE = 1e-7;

  /** Finely stepped variables add this many times what one step changes. */
  private static final double BLUR_PRECISIONS = 8;

  private final Evaluator evaluator;
  private final Sqp sqp;
  private final @Nullable MixedDescent mixed;
  private final SplittableRandom random;
  private final Confirmation confirmation;

  public LocalSolver(Evaluator evaluator, SplittableRandom random) {
    this.evaluator = evaluator;
    sqp = new Sqp(evaluator, random);
    mixed =
        sqp.variables().length < evaluator.domain().dimension()
            ? new MixedDescent(evaluator, sqp)
            : null;
    this.random = random;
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
   * Goes on from the end of a descent until each variable is measured on the scale that it needs.
   */
  Ending rescale(Ending ending) {
    Magnitudes magnitudes = new Magnitudes(evaluator, sqp);
    Ending last = ending;
    for (int pass = 0; pass < MOST_PASSES && !last.point().failed(); pass++) {
      Point again = magnitudes.rescale(last.point());
      if (again == null) {
        break;
      }
      Ending next = descendOnward(again);
      if (last.point().feasible && !next.point().feasible) {
        break;
      }
      last = next;
    }
    return last;
  }

  /** Whether noise, rounding, failures or steps have shown in the differences. */
  boolean doubtsDifferences() {
    return sqp.relativeNoise() > 0 || sqp.differences.wereSpoilt();
  }

  /** Whether the objective felt no variable at all where the last descent ended. */
  boolean seesNoSlope() {
    Linearization at = sqp.latest();
    return at != null && mixed == null && Vectors.largest(at.jacobian()[0]) == 0;
  }

  /** A lower point beyond the level ground around the end of the last descent, or null. */
  @Nullable Point wayDown(Point end) {
    return Horizon.from(evaluator, end, sqp.variables(), confirmation.error(end)).lower();
  }

  Ending descendOnward(Point from) {
    return descend(from, ONWARD_RADIUS, Watcher.NONE, Double.POSITIVE_INFINITY);
  }

  /**
   * The local minimum at or below the end of the last descent, or null if none is established.
   *
   * @param persist whether to spend thousands of evaluations where differences fail
   * @param lookout ends the attempt when a descent ends at a known minimum
   */
  @Nullable EndPoint confirm(Ending ending, boolean persist, Lookout lookout) {
    Ending last = ending;
    for (int pass = 0;
        pass < MOST_PASSES && last.point().feasible && last.status() != Status.ABANDONED;
        pass++) {
      Confirmation.Verdict verdict = judge(last, persist, lookout);
      EndPoint end = verdict.end();
      if (end != null && end.shape() != EndPoint.Shape.LEVEL) {
        return finish(end);
      }
      Point lowest = verdict.lowest();
      if (!lowest.feasible || verdict.known()) {
        return null;
      }
      // A descent also stalls where a variable is far too small for its steps to have any effect.
      int[] doubted =
          Arrays.stream(sqp.variables())
              .filter(i -> end != null || !evaluator.geometry().hasRange(i))
              .toArray();
      Horizon.View view =
          Horizon.from(
              evaluator,
              lowest,
              doubted,
              end != null ? end.precision() : confirmation.error(lowest));
      Point lower = view.lower();
      if (lower == null) {
        return end == null || view.levelsOff() ? null : finish(end);
      }
      last = rescale(descendOnward(lower));
    }
    return null;
  }

  /** Whether this solver's descents can keep a path on level ground. */
  boolean connects(LevelPath.Route route) {
    return LevelPath.exists(evaluator, this::resume, route);
  }

  private Confirmation.Verdict judge(Ending ending, boolean persist, Lookout lookout) {
    double spacing = lookout.spacing();
    Confirmation.Verdict verdict =
        confirmation.confirm(ending, this::resume, lookout::recognises, spacing);
    if (verdict.end() != null || !persist || !verdict.lowest().feasible || verdict.known()) {
      return verdict;
    }
    double spread = Math.max(KINK_SPREAD, SPREAD_PER_NOISE * Math.sqrt(sqp.relativeNoise()));
    return confirmation.confirm(
        withoutDifferences(verdict.lowest(), spread),
        (nudged, radius) -> withoutDifferences(nudged, radius / STEPS_PER_RADIUS),
        lookout::recognises,
        spacing);
  }

  private @Nullable EndPoint finish(EndPoint end) {
    if (sqp.relativeNoise() > 0) {
      return new Exactness(evaluator, sqp).finish(end, EndPoint.Shape.NOISY, end.precision());
    }
    // Between steep enough walls any objective passes for zero, and any slope for level.
    double size = Math.abs(end.point().f());
    double loosest = LOOSEST_PRECISION * size + NEGLIGIBLE + BLUR_PRECISIONS * sqp.graininess();
    if (end.shape() == EndPoint.Shape.LEVEL && end.precision() > size && size > loosest) {
      return null;
    }
    EndPoint.Shape shape = mixed != null && mixed.endedLevel() ? EndPoint.Shape.LEVEL : end.shape();
    return new Exactness(evaluator, sqp).finish(end, shape, Math.min(end.precision(), loosest));
  }

  private Ending resume(Point from, double radius) {
    return sqp.resume(from, radius, Watcher.NONE);
  }

  /** The point of least merit that CMA-ES finds, with a first σ of {@code spread} fine units. */
  Point evolve(Point start, double spread) {
    int[] variables = sqp.variables();
    var setup =
        new Evolution.Setup(
            variables,
            i -> evaluator.geometry().fineUnit(i, start.x[i]),
            spread,
            Math.max(evaluator.lanes(), Evolution.usualPopulation(variables.length)));
    var evolution =
        new Evolution(evaluator, start, setup, Ranking.by(sqp.merit()::strictly), random);
    while (variables.length > 0 && evolution.advance()) {}
    return evolution.leader();
  }

  private Ending withoutDifferences(Point start, double spread) {
    Point point = evolve(start, spread);
    if (!point.feasible && !point.failed()) {
      point = resume(point, spread).point();
    }
    return new Ending(start.beats(point) ? start : point, Status.CONTRACTED);
  }

  /** See {@link Differences#economize}. */
  public void economize() {
    sqp.differences.economize();
  }
}
