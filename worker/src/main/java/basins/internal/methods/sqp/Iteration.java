package basins.internal.methods.sqp;

import basins.internal.algebra.Vectors;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import basins.internal.methods.sqp.Subproblem.Step;
import org.jspecify.annotations.Nullable;

/** One linearization with its model: plans moves from the point, and evaluates them. */
final class Iteration {

  /** Steps aim this many rounding errors inside a row, to land on its feasible side. */
  private static final double ROUNDING_MARGIN = 4;

  /** A relaxed step needs room, however short the last steps were. */
  private static final double LEAST_RELAXED_RADIUS = 1e-3;

  /**
   * A correction's own error grows with the step, and it aims inside by about as much, up to this.
   */
  private static final double MOST_OVERSHOOT = 0.3;

  /** And by this much even after a tiny step. */
  private static final double LEAST_OVERSHOOT = 1e-3;

  /** With less tolerance than this, aiming at the limit lands outside half of the time. */
  private static final double NO_ROOM = 1e-7;

  final Point from;
  final Subproblem model;

  private final Evaluator evaluator;
  private final Bands bands;
  private final Walls walls;
  private final int[] variables;
  private final double[] scales;
  private final double[] margins;

  /** The share of the way to a bound that a move may go: below 1 where bounds are undefined. */
  private final double fractionToBoundary;

  Iteration(
      Evaluator evaluator,
      int[] variables,
      Linearization at,
      double[] scales,
      Subproblem model,
      Bands bands,
      Noise noise,
      Walls walls,
      double fractionToBoundary) {
    this.walls = walls;
    this.evaluator = evaluator;
    this.variables = variables;
    this.scales = scales;
    this.bands = bands;
    from = at.point();
    this.model = model;
    this.fractionToBoundary = fractionToBoundary;
    margins = new double[from.c.length];
    for (int j = 0; j < margins.length; j++) {
      double error =
          ROUNDING_MARGIN * at.roundingError(j + 1, variables) + noise.level(j + 1, from);
      error += at.grainError(j + 1, variables, evaluator.domain());
      margins[j] = Math.max(0, error - bands.room(j));
    }
  }

  /** The model's move within {@code radius}, which is widened before the rows are relaxed. */
  @Nullable Step plan(double radius) {
    Step step = solve(from.c, margins, radius, 1);
    if (step == null && radius < 1) {
      step = solve(from.c, margins, 1, 1);
    }
    return step != null
        ? step
        : model.relax(
            from.c,
            limits(-Math.max(radius, LEAST_RELAXED_RADIUS)),
            limits(Math.max(radius, LEAST_RELAXED_RADIUS)));
  }

  @Nullable Step bolder(double radius, double boldness) {
    return solve(from.c, margins, radius, boldness);
  }

  /**
   * The second-order correction: the move again, with the rows shifted by the error that {@code
   * reached} revealed. It aims a little inside violated rows, so that it tends to land feasible.
   */
  @Nullable Step corrected(double[] move, Point reached, double radius, double boldness) {
    double[] inside = margins.clone();
    double overshoot = Math.min(MOST_OVERSHOOT, 2 * Vectors.largest(move) + LEAST_OVERSHOOT);
    for (int j = 0; j < inside.length; j++) {
      if (bands.room(j) < NO_ROOM) {
        inside[j] += overshoot * bands.excess(j, reached.c[j]);
      }
    }
    double[] shifted = model.predict(reached.c, move, -1);
    Step step = solve(shifted, inside, radius, boldness);
    return step != null ? step : solve(shifted, new double[inside.length], radius, boldness);
  }

  /** The coordinates that {@code move} leads to. */
  double[] aim(double[] move) {
    double[] aim = from.x.clone();
    for (int v = 0; v < variables.length; v++) {
      int i = variables[v];
      aim[i] = evaluator.geometry().stepped(i, aim[i], move[v] * scales[v]);
    }
    return aim;
  }

  /** A step's length in units that stay meaningful under generous bounds. */
  double fineLength(Step step) {
    double length = 0;
    for (int v = 0; v < variables.length; v++) {
      double fineUnit = evaluator.geometry().fineUnit(variables[v], from.x[variables[v]]);
      length = Math.max(length, Math.abs(step.move()[v]) * Math.max(1, scales[v] / fineUnit));
    }
    return length;
  }

  /** The rise that the curvature gives when each variable alone is off by its unscaled offset. */
  double riseOver(double[] offsets) {
    double rise = 0;
    for (int v = 0; v < variables.length; v++) {
      double scaled = offsets[v] / scales[v];
      rise += model.curvature(v) * scaled * scaled / 2;
    }
    return rise;
  }

  /** The point that {@code move} leads to, not evaluated yet. */
  Point locate(double[] move) {
    Point point = from.copy();
    double[] aim = aim(move);
    for (int v = 0; v < variables.length; v++) {
      int i = variables[v];
      boolean toLower = move[v] <= moveTo(v, walls.lower(i));
      boolean toUpper = move[v] >= moveTo(v, walls.upper(i));
      point.x[i] = toLower ? walls.lower(i) : toUpper ? walls.upper(i) : aim[i];
    }
    return point;
  }

  /** Whether {@code point} lies on a bound that the iteration's own point does not. */
  boolean reachesBound(Point point) {
    for (int i : variables) {
      boolean onBound = point.x[i] == walls.lower(i) || point.x[i] == walls.upper(i);
      if (onBound && point.x[i] != from.x[i]) {
        return true;
      }
    }
    return false;
  }

  private @Nullable Step solve(double[] values, double[] inside, double radius, double boldness) {
    return model.solve(values, inside, limits(-radius), limits(radius), boldness);
  }

  private double moveTo(int v, double value) {
    return evaluator.geometry().stepBetween(variables[v], from.x[variables[v]], value) / scales[v];
  }

  private double[] limits(double radius) {
    double[] limits = new double[variables.length];
    for (int v = 0; v < limits.length; v++) {
      int i = variables[v];
      double bound = radius < 0 ? walls.lower(i) : walls.upper(i);
      double toBound = fractionToBoundary * moveTo(v, bound);
      limits[v] = Math.abs(toBound) < Math.abs(radius) ? toBound : radius;
    }
    return limits;
  }
}
