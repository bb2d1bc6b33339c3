package basins.internal.minima.checks;

import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import basins.internal.evaluation.Sample;
import basins.internal.local.Accuracy;
import basins.internal.local.Ending;
import basins.internal.local.Ending.Status;
import basins.internal.local.LocalSolver;
import basins.internal.local.shor.RAlgorithm;
import basins.internal.minima.End;
import basins.internal.minima.EndPoint;
import basins.internal.minima.EndPoint.Shape;
import basins.internal.minima.KnownMinimum;
import basins.internal.minima.LevelPath;
import basins.internal.minima.MinimumMatcher;
import basins.internal.minima.checks.Check.Result;

/**
 * Perturbs the end and descends again. A minimum draws the second descent back, a saddle or a stall
 * lets it fall further, and a level valley leaves it beside the first. A vertex needs no such test,
 * unless it lies beside a lower minimum: where a constraint's gradient vanishes, rounding alone can
 * hold it. Case: g21.
 */
final class RestartCheck {
  /** In local scales: far above the error of a descent, and small beside most basins. */
  private static final double PERTURBATION = 1e-3;

  /** Among crowded minima it is this share of their spacing. Case: roots_crowded. */
  private static final double PER_SPACING = 0.2;

  /** The second descent may take first steps of so many perturbations. */
  static final double RADIUS_PER_PERTURBATION = 4;

  /** A perturbation that lost its way is tried again this much smaller. */
  private static final double SHRINK = 5;

  private static final int MOST_ROUNDS = 6;

  /** Strides along a valley grow by at most this factor, and there are at most as many. */
  private static final int STRIDE_GROWTH = 8;

  /** Ground that stays level this far is a valley, and no flat-bottomed bowl. */
  private static final double VALLEY_LENGTH = 0.03;

  /** A bowl draws a descent back to within this share of the way. */
  private static final double DRAWN_BACK = 0.6;

  /** Further out a descent is less exact, by up to this factor. */
  private static final double LEVEL_WHEN_FAR = 10;

  /** Two ends are joined once a path has come within this share of their distance. */
  private static final double JOINED = 0.02;

  /** A vertex is uncertain by 30·noise in place, and by 1e-8·steepness more in its objective. */
  private static final double VERTEX_SPREAD_PER_NOISE = 30;

  private static final double VERTEX_ERROR = 1e-8;

  /**
   * Restarts that still disagree after so many evaluations for each variable leave the end to the
   * r-algorithm. Case: trajectories.
   */
  private static final int PATIENCE = 80;

  private final Evaluator evaluator;
  private final LocalSolver solver;
  private final MinimumMatcher matcher;
  private final Perturbations perturbations;

  private final boolean walled;
  private final long lastRequest;
  private Ending latest;

  private RestartCheck(Candidate candidate) {
    evaluator = candidate.evaluator();
    solver = candidate.solver();
    matcher = candidate.matcher();
    perturbations = new Perturbations(evaluator, candidate.subject().random());
    latest = candidate.ending();
    walled = latest.walled();
    lastRequest = evaluator.requests() + PATIENCE * (evaluator.domain().dimension() + 2L);
  }

  static Result apply(Candidate candidate) {
    return candidate.point().feasible
        ? new RestartCheck(candidate).run(candidate.ending())
        : Result.reject(End.Reason.INFEASIBLE, candidate.point());
  }

  static double usualPerturbation(MinimumMatcher matcher) {
    return Math.min(PERTURBATION, PER_SPACING * matcher.spacing());
  }

  private Result run(Ending ending) {
    double size = usualPerturbation(matcher);
    Ending first = ending;
    boolean returnedOnce = false;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      Point point = first.point();
      Accuracy accuracy = latest.accuracy();
      if (first.status() == Status.VERTEX && !matcher.isBesideALowerOne(point)) {
        return minimum(
            point,
            VERTEX_SPREAD_PER_NOISE * accuracy.noise(),
            error(point) + VERTEX_ERROR * accuracy.steepness(),
            Shape.ISOLATED);
      }
      Retry retry = retry(point, size, returnedOnce);
      Ending second = retry.second();
      if (!second.point().feasible) {
        size /= SHRINK;
      } else if (retry.returned()) {
        // A perturbation straight across a valley comes back by chance,
        // and one from the near side of a cusp always does. So the
        // opposite one must return too. Cases: g24, MinimaTest's ridge.
        if (returnedOnce
            || (retry.returnedExactly() && first.converged() && first.status() != Status.CUSP)) {
          return minimum(
              retry.better(),
              retry.spread(),
              retry.level() + 2 * Math.abs(retry.change()),
              Shape.ISOLATED);
        }
        returnedOnce = true;
        first = retry.change() < 0 ? second : first;
      } else if (Math.abs(retry.change()) > retry.level() && hasGivenUp()) {
        return Result.reject(End.Reason.NOT_REPRODUCED, retry.better());
      } else if (retry.change() < -retry.level()) {
        solver.tighten();
        first = followDown(point, second);
        returnedOnce = false;
      } else if (retry.change() > retry.level() || !areJoined(point, second.point(), retry)) {
        // The perturbation crossed into another basin, or the way back is hard to find.
        solver.tighten();
        size /= SHRINK;
      } else {
        Result level = followLevel(retry);
        if (!(level instanceof Result.Continue lower)) {
          return level;
        }
        first = first.at(lower.from(), Status.STALLED);
      }
      KnownMinimum known = matcher.reached(first);
      if (known != null) {
        return Result.known(known);
      }
    }
    return Result.reject(End.Reason.NOT_REPRODUCED, first.point());
  }

  private Retry retry(Point point, double size, boolean opposite) {
    // Beyond a wall the rise would be the penalty, and no measure of the ground.
    Point moved =
        perturbations.below(
            walled ? point.f + latest.accuracy().steepness() : Double.POSITIVE_INFINITY,
            point,
            size,
            opposite);
    Ending second = restart(moved, RADIUS_PER_PERTURBATION * size);
    return Retry.of(evaluator.geometry(), point, moved, second, error(point));
  }

  /**
   * In a narrow valley a descent takes the floor for level and stops. Two such ends show its
   * direction, which this follows in growing strides for as long as that leads down. Case: bell.
   */
  private Ending followDown(Point from, Ending lower) {
    Point behind = from;
    Ending lowest = lower;
    for (int stride = 0;
        stride < STRIDE_GROWTH && !hasGivenUp() && distance(behind, lowest.point()) < 1;
        stride++) {
      Point beyond = perturbations.along(behind, lowest.point(), STRIDE_GROWTH);
      Ending next = restart(beyond, distance(lowest.point(), beyond));
      if (!next.point().feasible || next.point().f >= lowest.point().f - error(lowest.point())) {
        break;
      }
      behind = lowest.point();
      lowest = next;
    }
    return lowest;
  }

  /**
   * Follows two level ends outward, in stages so as not to leap into another basin. A valley lets
   * each descent stay where it starts, and a flat-bottomed bowl such as x⁴ draws one back.
   */
  private Result followLevel(Retry retry) {
    Point point = retry.point();
    double level = retry.level();
    Point outermost = retry.second().point();
    double width = retry.apart();
    for (int stage = 0; stage < MOST_ROUNDS && (stage == 0 || width < VALLEY_LENGTH / 2); stage++) {
      Point beyond =
          perturbations.along(
              point, outermost, Math.max(2, Math.min(STRIDE_GROWTH, VALLEY_LENGTH / width)));
      double out = distance(point, beyond);
      outermost = restart(beyond, out).point();
      width = distance(point, outermost);
      if (outermost.feasible && outermost.f < point.f - level) {
        return new Result.Continue(outermost);
      }
      boolean stayedLevel = outermost.feasible && outermost.f <= point.f + LEVEL_WHEN_FAR * level;
      if (!stayedLevel || width <= DRAWN_BACK * out) {
        // Ends within the spread merge without a path, so it may not reach another flat bottom.
        boolean joined = stayedLevel && areJoined(point, outermost, retry);
        return unlessLowerBehind(
            retry,
            beyond,
            Math.min(VALLEY_LENGTH, 2 * Math.max(retry.apart(), joined ? width : 0)));
      }
    }
    return unlessLowerBehind(retry, outermost, 0);
  }

  /** A slope too faint for descents to follow may be lower on the other side. Case: hinge_sum. */
  private Result unlessLowerBehind(Retry retry, Point ahead, double spread) {
    Point point = retry.point();
    Point behind =
        perturbations.along(point, ahead, -Math.max(1, VALLEY_LENGTH / distance(point, ahead)));
    Point settled = restart(behind, distance(point, behind)).point();
    boolean lower =
        settled.feasible && settled.f < point.f - retry.level() && areJoined(settled, point, retry);
    return lower
        ? new Result.Continue(settled)
        : minimum(retry.better(), spread, retry.level(), Shape.LEVEL);
  }

  private boolean areJoined(Point first, Point second, Retry retry) {
    double ceiling = Math.max(first.f, second.f) + LEVEL_WHEN_FAR * retry.level();
    return LevelPath.exists(
        evaluator,
        this::restart,
        new LevelPath.Route(
            second, retry.pushed(), first.x, JOINED * distance(first, second), ceiling));
  }

  private Result minimum(Point point, double spread, double precision, Shape shape) {
    Shape found = latest.accuracy().noise() > 0 ? Shape.NOISY : shape;
    return new Result.Establish(
        EndPoint.of(Sample.of(point), spread, precision, found), latest.at(point, latest.status()));
  }

  private Ending restart(Point from, double radius) {
    Ending ending = solver.restart(from, radius);
    latest = ending.point().failed() ? latest : ending;
    return ending;
  }

  private boolean hasGivenUp() {
    return evaluator.requests() > lastRequest && RAlgorithm.suits(evaluator.domain(), latest);
  }

  private double error(Point point) {
    return latest.accuracy().precision(point.f);
  }

  private double distance(Point from, Point to) {
    return evaluator.geometry().distance(from.x, to.x);
  }
}
