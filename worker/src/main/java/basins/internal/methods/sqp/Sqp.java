package basins.internal.methods.sqp;

import basins.internal.algebra.Vectors;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Geometry;
import basins.internal.evaluation.Point;
import basins.internal.methods.sqp.Subproblem.Step;
import basins.internal.minima.Ending;
import basins.internal.minima.Ending.Status;
import basins.internal.minima.Resolution;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Sequential quadratic programming over the continuous variables; discrete ones keep their values.
 * One instance serves one chain, and holds what its descents have learnt of the problem.
 */
final class Sqp implements Resolution {
  /** Where a bound is undefined, a step may go this share of the way to it. */
  private static final double SHORT_OF_BOUNDS = 0.95;

  /** The square of a smaller norm underflows. */
  private static final double NO_GRADIENT = 1e-150;

  final Domain domain;
  final Differences differences;
  final Bfgs bfgs;
  final Walls walls;

  final Evaluator evaluator;

  private final int[] variables;
  private final Bands bands;
  private final Noise noise;
  private final Merit merit;
  private double[] multipliers;
  private double fractionToBoundary = 1;
  private boolean careful;
  private boolean trustsResiduals = true;
  private double steepness;
  private double graininess;
  private @Nullable Linearization latest;

  Sqp(Evaluator evaluator, SplittableRandom random) {
    this.evaluator = evaluator;
    domain = evaluator.domain();
    variables = IntStream.range(0, domain.dimension()).filter(i -> !domain.isCoarse(i)).toArray();
    bands = new Bands(evaluator);
    noise = new Noise(evaluator, variables, random);
    walls = new Walls(evaluator);
    differences = new Differences(evaluator, variables, noise, walls);
    bfgs = new Bfgs(variables);
    merit = new Merit(bands, domain.rows());
    multipliers = new double[domain.rows()];
  }

  /**
   * Descends from an evaluated point.
   *
   * @param radius the longest first step, as a share of each variable's range
   */
  Ending solve(Point start, double radius, Watcher watcher) {
    forget();
    trustsResiduals = true;
    Arrays.fill(multipliers, 0);
    return resume(start, radius, watcher);
  }

  /** Like {@link #solve}, from a point so near the last end that its curvature still holds. */
  Ending resume(Point start, double radius, Watcher watcher) {
    if (variables.length == 0 || start.failed()) {
      return new Ending(start, start.feasible ? Status.VERTEX : Status.INFEASIBLE);
    }
    differences.useCentral(careful);
    walls.clear();
    return new Descent(this, differences.first(start), radius, watcher).run();
  }

  /** The continuous variables. */
  @Override
  public int[] variables() {
    return variables;
  }

  Noise noise() {
    return noise;
  }

  /** The merit function as the last descent left it. */
  Merit merit() {
    return merit;
  }

  @Override
  public void takeMoreCare() {
    careful = true;
  }

  @Override
  public double relativeNoise() {
    return noise.relative();
  }

  @Override
  public double objectiveError(Point point) {
    return noise.level(0, point) + graininess;
  }

  @Override
  public double steepness() {
    return steepness;
  }

  /**
   * How much the steps of finely stepped variables blur the objective, where the last descent
   * ended.
   */
  double graininess() {
    return graininess;
  }

  /** How far below the last descent's end the objective can get by using up the tolerances. */
  double toleranceGain() {
    return IntStream.range(0, multipliers.length)
        .mapToDouble(j -> Math.abs(multipliers[j]) * bands.room(j))
        .sum();
  }

  /** The derivatives at or near the end of the last descent; null if it needed none. */
  @Nullable Linearization latest() {
    return latest;
  }

  /** The derivatives in the continuous variables. */
  Linearization linearize(Point point) {
    return differences.complete(point);
  }

  Iteration model(Linearization at, double radius) {
    Geometry geometry = evaluator.geometry();
    double[] scales = new double[variables.length];
    double[] coordinateScales = new double[variables.length];
    steepness = 0;
    for (int v = 0; v < variables.length; v++) {
      int i = variables[v];
      double value = at.point().x[i];
      scales[v] =
          geometry.hasRange(i) || geometry.isMagnified(i)
              ? geometry.unit(i, value)
              : Math.max(1, Math.abs(value));
      coordinateScales[v] = scales[v] / geometry.stretch(i, value);
      steepness += Math.abs(at.jacobian()[0][v]) * geometry.size(i, value);
    }
    bands.fitTo(at, variables);
    latest = at;
    graininess = at.grainError(0, variables, domain);
    for (int j = 0; j < multipliers.length; j++) {
      graininess += 2 * Math.abs(multipliers[j]) * at.grainError(j + 1, variables, domain);
    }
    // With no curvature seen yet, assume the one that makes the first step as long as the radius.
    double slope = Vectors.norm(Subproblem.scaled(at.jacobian()[0], scales));
    double prior = slope > NO_GRADIENT ? slope / Math.min(radius, 1) : 1;
    double[][] gaussNewton = careful || !trustsResiduals ? null : at.gaussNewton();
    double[][] hessian =
        gaussNewton == null
            ? bfgs.hessian(1, multipliers, coordinateScales, prior)
            : GaussNewton.addTo(
                bfgs.hessian(0, multipliers, coordinateScales, GaussNewton.DAMPING * prior),
                gaussNewton,
                scales);
    Subproblem model = new Subproblem(at.jacobian(), scales, hessian, bands);
    return new Iteration(
        evaluator, variables, at, scales, model, bands, noise, walls, fractionToBoundary);
  }

  /** Leaves a fit's curvature to BFGS, which also sees that of large residuals. */
  void distrustResiduals() {
    trustsResiduals = false;
  }

  void adoptMultipliers(Step step, Subproblem model) {
    if (!step.relaxed()) {
      multipliers = step.multipliers();
      merit.reweigh(multipliers, model);
    }
  }

  /** Makes later steps stop short of the bounds. Returns false if they did so already. */
  boolean keepOffBounds() {
    boolean changed = fractionToBoundary == 1;
    fractionToBoundary = SHORT_OF_BOUNDS;
    return changed;
  }

  void forget() {
    bfgs.forget();
    merit.forget();
  }
}
