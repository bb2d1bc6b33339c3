package basins.internal.methods.sqp;

import basins.internal.algebra.Vectors;
import basins.internal.evaluation.Point;
import basins.internal.methods.sqp.LineSearch.Trial;
import basins.internal.methods.sqp.Subproblem.Step;
import basins.internal.minima.EndPoint;
import basins.internal.minima.Ending;
import basins.internal.minima.Ending.Status;
import org.jspecify.annotations.Nullable;

/** The loop of one SQP descent: model, step, line search, and what to do when one of them fails. */
final class Descent {

  /** Forward differences locate a minimum no better than to this share of each range. */
  private static final double STEP_TOLERANCE = 1e-7;

  /** A promised gain below this share of the objective is near its rounding error. */
  private static final double OBJECTIVE_TOLERANCE = 1e-12;

  /** A variable without bounds may grow by this many times its size in one step. */
  private static final double LARGEST_RADIUS = 10;

  /** The next step may be this many times as long as one that succeeded. */
  private static final double RADIUS_GROWTH = 3;

  /** How fast the ceiling rises with each step. */
  private static final double CEILING_GROWTH = 1.5;

  /** A relaxed step that promises less than this share of the violation is at its minimum. */
  private static final double HOPELESS_GAIN = 1e-4;

  /** A failed step within so many tolerances is explained by the error of the differences. */
  private static final double DIFFERENCE_ERROR = 100;

  /** A tiny step that promises this share of the objective hints at a jump. */
  private static final double SUSPICIOUS_GAIN = 1e-6;

  /** Even after a much shortened step, the next must be able to outgrow the tolerance. */
  private static final double LEAST_RADIUS = 1e-6;

  /** A descent with less violation is worth the cost of a second recovery. */
  private static final double NEARLY_FEASIBLE = 1e-3;

  /** A recovery starts with steps long enough to leave the trouble behind. */
  private static final double RECOVERY_RADIUS = 1e-2;

  /** A step this near the radius was held back by it. */
  private static final double AT_RADIUS = 0.99;

  /** A step of this share of the tolerance is negligible whatever it promises. */
  private static final double VANISHING = 1e-3;

  /** Forward differences may miss the minimum's value by this share. */
  private static final double TOLERABLE_BIAS = 1e-10;

  /** A rise of this share of the objective is far below its last digit. */
  private static final double LOST_RISE = 1e-18;

  /** An objective that varies by less than this share is mostly a constant. */
  private static final double FAINT_SLOPE = 1e-4;

  private final Sqp sqp;
  private final Differences differences;
  private final Watcher watcher;
  private final Headway headway;
  private Linearization at;
  private double radius;

  /**
   * A descent that starts with short steps is meant to stay in its basin, so they lengthen slowly.
   */
  private double ceiling;

  private int recoveries;

  Descent(Sqp sqp, Linearization start, double radius, Watcher watcher) {
    this.sqp = sqp;
    this.differences = sqp.differences;
    this.watcher = watcher;
    this.radius = radius;
    at = start;
    ceiling = radius < 1 ? 2 * radius : LARGEST_RADIUS;
    headway = new Headway(sqp.variables().length);
  }

  Ending run() {
    Ending ending = null;
    while (ending == null) {
      ending =
          sqp.evaluator.geometry().isAtInfinity(at.point().x) ? end(Status.ABANDONED) : iterate();
    }

    return ending;
  }

  /** Like each step below, returns null while the descent goes on. */
  private @Nullable Ending iterate() {
    Iteration iteration = sqp.model(at, radius);
    Step step = iteration.plan(radius);
    if (step == null) {
      return at.complete() ? recover(at.point()) : remeasure();
    }
    sqp.adoptMultipliers(step, iteration.model);
    double error = sqp.merit().error(at, sqp.variables(), sqp.noise()) + sqp.graininess();
    LineSearch search = new LineSearch(sqp, iteration, step, error, ceiling);
    double gain = -search.promise(step.move());
    if (at.point().feasible && isNegligible(iteration, step, gain, error)) {
      return settle(iteration, step);
    }
    if (step.relaxed()
        && !at.point().feasible
        && gain
            < HOPELESS_GAIN
                * Math.min(1, radius)
                * Math.sqrt(iteration.model.squaredDistance(at.point().c))) {
      return at.complete() ? end(Status.INFEASIBLE) : remeasure();
    }
    boolean informed = !sqp.bfgs.isEmpty() && !step.relaxed();
    if (watcher.abandons(
        at, iteration.aim(step.move()), informed ? gain : Double.POSITIVE_INFINITY)) {
      return end(Status.ABANDONED);
    }
    Trial whole = search.attemptWhole(radius);
    // Logarithms and quotients are often undefined on a bound, and only there.
    if (whole.point().failed() && iteration.reachesBound(whole.point()) && sqp.keepOffBounds()) {
      return null;
    }
    Trial trial = search.from(whole, radius);
    if (trial != null) {
      return headway.continues(at.point(), trial.point(), sqp.merit(), step.relaxed())
          ? advance(trial)
          : recover(trial.point());
    }
    if (!at.complete()) {
      return remeasure();
    }
    boolean withinDifferenceError =
        at.point().feasible
            && iteration.fineLength(step) < DIFFERENCE_ERROR * STEP_TOLERANCE
            && !isBiased(iteration);
    // A difference across a jump gives a huge slope, and with it a tiny step.
    if (withinDifferenceError
        && gain > SUSPICIOUS_GAIN * (1 + Math.abs(at.point().f))
        && sqp.walls.findNear(at.point(), sqp.variables())) {
      sqp.forget();
      return remeasure();
    }
    return withinDifferenceError ? end(Status.STATIONARY) : recover(at.point());
  }

  private @Nullable Ending advance(Trial trial) {
    double moved = Vectors.largest(trial.move());
    ceiling = Math.min(LARGEST_RADIUS, CEILING_GROWTH * ceiling);
    radius =
        Math.min(
            ceiling, Math.max(trial.shortened() ? LEAST_RADIUS : radius, RADIUS_GROWTH * moved));
    Linearization next = differences.update(at, trial.point());
    if (moved > 0) {
      sqp.bfgs.learn(at, next, sqp.evaluator.geometry());
    }
    at = next;
    return null;
  }

  /** Ends at a point where the model sees no gain, unless the model's slopes are in doubt. */
  private @Nullable Ending settle(Iteration iteration, Step step) {
    // The limits of a long step hold another point, as when kinks have spoilt the curvature.
    boolean here =
        iteration.fineLength(step)
            <= Math.max(EndPoint.LEAST_SPREAD, Math.sqrt(sqp.relativeNoise()));
    boolean vertex = here && step.firmLimits() >= sqp.variables().length && !step.relaxed();
    if (!vertex && isBiased(iteration)) {
      differences.useCentral(true);
      return remeasure();
    }
    // A slope of exactly zero may be a rounded output's, which a longer step would move.
    if (!at.complete()
        || (Vectors.largest(at.jacobian()[0]) == 0 && sqp.noise().tabulate(at.point()))) {
      return remeasure();
    }
    if (step.cusp() && sqp.steepness() > 0) {
      return end(Status.CUSP);
    }
    return end(vertex && !sqp.walls.anyFound() ? Status.VERTEX : Status.STATIONARY);
  }

  /**
   * After a failed step: suspects noise, walls and the curvature first, then the forward
   * differences.
   */
  private @Nullable Ending recover(Point point) {
    int allowed = point.feasible || point.violation < NEARLY_FEASIBLE ? 2 : 1;
    if (++recoveries > allowed) {
      return new Ending(point, point.feasible ? Status.STALLED : Status.INFEASIBLE);
    }
    boolean explained =
        sqp.noise().tabulate(point)
            || (sqp.noise().relative() == 0
                && point.violation < NEARLY_FEASIBLE
                && sqp.walls.findNear(point, sqp.variables()));
    if (!explained && recoveries > 1) {
      differences.useCentral(true);
    }
    sqp.forget();
    sqp.distrustResiduals();
    headway.pardon();
    radius = Math.max(radius, RECOVERY_RADIUS);
    at = differences.complete(point);
    return null;
  }

  private @Nullable Ending remeasure() {
    at = differences.complete(at.point());
    return null;
  }

  private Ending end(Status status) {
    return new Ending(at.point(), status);
  }

  private boolean isNegligible(Iteration iteration, Step step, double gain, double error) {
    double length = iteration.fineLength(step);
    double size = Math.abs(at.point().f);
    boolean heldBack = step.length() > AT_RADIUS * radius && gain > 0;
    return (length <= STEP_TOLERANCE && gain <= STEP_TOLERANCE * size + error)
        || length <= VANISHING * STEP_TOLERANCE
        || (gain <= OBJECTIVE_TOLERANCE * size + error && !heldBack);
  }

  /**
   * Whether forward differences are too coarse for the curvature, or too fine for a large
   * objective.
   */
  private boolean isBiased(Iteration iteration) {
    if (differences.isCentral() || sqp.bfgs.isEmpty()) {

      return false;
    }
    double rise = iteration.riseOver(differences.forwardSteps(at.point()));
    double size = Math.abs(at.point().f);
    return rise / 4 > TOLERABLE_BIAS * (1 + size)
        || (rise < LOST_RISE * size && sqp.steepness() < FAINT_SLOPE * size);
  }
}
