package basins.internal.local.sqp;

import basins.internal.algebra.Vectors;
import basins.internal.derivatives.Derivatives;
import basins.internal.derivatives.Linearization;
import basins.internal.derivatives.OutputNoise;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Geometry;
import basins.internal.evaluation.Point;
import basins.internal.local.Accuracy;
import basins.internal.local.Bands;
import basins.internal.local.Ending;
import basins.internal.local.Ending.Status;
import basins.internal.local.GradientSolver;
import basins.internal.local.Request;
import basins.internal.local.sqp.Subproblem.Step;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Sequential quadratic programming in the continuous variables; discrete ones keep their values.
 * Each iteration solves
 *
 * <pre>min ∇fᵀd + ½ dᵀBd   subject to   c + ∇cᵀd within its band,  |dᵢ| ≤ radius,  the bounds</pre>
 *
 * where B is a {@link Bfgs} matrix, and searches along d on an exact penalty. This class holds what
 * the descents of one chain have learnt, and {@link SqpLoop} runs one of them.
 */
public final class Sqp implements GradientSolver {
  /** Where a bound is undefined, a step may go this share of the way to it. */
  private static final double SHORT_OF_BOUNDS = 0.95;

  /** The square of a smaller norm underflows. */
  private static final double NO_GRADIENT = 1e-150;

  /** The share of the objective's steepness that multipliers may leave. */
  private static final double UNBALANCED = 1e-3;

  final Domain domain;
  final Derivatives derivatives;
  final OutputNoise noise;
  final Merit merit;
  final Bfgs bfgs;
  final Walls walls;

  final Evaluator evaluator;

  final int[] variables;
  final Bands bands;

  private double[] multipliers;

  /** The share of the way to a bound that a step may go: below 1 where bounds are undefined. */
  double fractionToBoundary = 1;

  private boolean careful;
  private boolean trustsResiduals = true;

  public Sqp(Evaluator evaluator, SplittableRandom random) {
    this.evaluator = evaluator;
    domain = evaluator.domain();
    variables = domain.continuous();
    bands = new Bands(evaluator);
    noise = new OutputNoise(evaluator, random);
    derivatives = new Derivatives(evaluator, noise);
    walls = new Walls(evaluator, derivatives.limits());
    bfgs = new Bfgs(variables);
    merit = new Merit(bands, domain.rows());
    multipliers = new double[domain.rows()];
  }

  @Override
  public String name() {
    return "sqp";
  }

  @Override
  public Ending descend(Point start, Request request) {
    forget();
    trustsResiduals = true;
    noise.followScales();
    Arrays.fill(multipliers, 0);
    return run(start, request);
  }

  /** Keeps the curvature of the last descent. */
  @Override
  public Ending restart(Point start, double radius) {
    return run(start, Request.within(radius));
  }

  /** Takes central differences from now on. */
  @Override
  public void tighten() {
    careful = true;
  }

  @Override
  public Derivatives derivatives() {
    return derivatives;
  }

  private Ending run(Point start, Request request) {
    if (variables.length == 0 || start.failed()) {
      return new Ending(
          start,
          start.feasible ? Status.VERTEX : Status.INFEASIBLE,
          Accuracy.of(0, Math.ulp(start.f)));
    }
    derivatives.useCentral(careful);
    walls.clear();
    if (request.stopsIfRough() && noise.mayBeRounded(start) && derivatives.isRoughAt(start)) {
      return new Ending(start, Status.ROUGH, Accuracy.of(noise.relative(), noise.level(0, start)));
    }
    return new SqpLoop(this, derivatives.first(start), request).run();
  }

  /**
   * Empty unless they balance the slopes of all variables off their bounds. On a kink, the model's
   * curvature does that instead.
   */
  double[] multipliers(Linearization at) {
    double[] forces = at.gradient().clone();
    for (int j = 0; j < multipliers.length; j++) {
      Vectors.addTo(forces, multipliers[j], at.jacobian()[j + 1]);
    }
    double[] x = at.point().x;
    for (int v = 0; v < forces.length; v++) {
      int i = variables[v];
      forces[v] = x[i] == domain.lower(i) || x[i] == domain.upper(i) ? 0 : forces[v];
    }
    boolean balanced =
        Vectors.largest(multipliers) == 0
            || evaluator.geometry().steepness(x, variables, forces) <= UNBALANCED * steepness(at);
    return balanced ? multipliers.clone() : new double[0];
  }

  Accuracy accuracy(Linearization at) {

    double graininess = graininess(at);
    return new Accuracy(
        noise.relative(),
        noise.level(0, at.point()) + graininess,
        steepness(at),
        graininess,
        bands.gain(multipliers),
        new double[0]);
  }

  /** See {@link Accuracy#steepness}. */
  double steepness(Linearization at) {
    return evaluator.geometry().steepness(at.point().x, variables, at.gradient());
  }

  /** See {@link Accuracy#graininess}. */
  double graininess(Linearization at) {
    double graininess = at.grainError(0, domain);
    for (int j = 0; j < multipliers.length; j++) {
      graininess +=
          multipliers[j] == 0 ? 0 : 2 * Math.abs(multipliers[j]) * at.grainError(j + 1, domain);
    }
    return graininess;
  }

  Iteration model(Linearization at, double radius) {
    Geometry geometry = evaluator.geometry();
    double[] scales = new double[variables.length];
    double[] coordinateScales = new double[variables.length];

    for (int v = 0; v < variables.length; v++) {
      int i = variables[v];
      double value = at.point().x[i];
      scales[v] =
          geometry.hasRange(i) || geometry.isLogScaled(i) || geometry.isNarrow(i)
              ? geometry.unit(i, value)
              : Math.max(1, Math.abs(value));
      coordinateScales[v] = scales[v] / geometry.stretch(i, value);
    }
    bands.fitTo(at);
    // With no curvature seen yet, assume the one that makes the first step as long as the radius.
    double slope = Vectors.norm(Subproblem.scaled(at.jacobian()[0], scales));
    double prior = slope > NO_GRADIENT ? slope / Math.min(radius, 1) : 1;
    double[][] hessian =
        !careful && trustsResiduals && GaussNewton.applies(domain, at.point())
            ? GaussNewton.addTo(
                bfgs.hessian(0, multipliers, coordinateScales, GaussNewton.DAMPING * prior),
                at.normalMatrix(domain.loss()),
                scales)
            : bfgs.hessian(1, multipliers, coordinateScales, prior);
    Subproblem model = new Subproblem(at.jacobian(), scales, hessian, bands);
    return new Iteration(this, at, scales, model);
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

  /**
   * Makes later steps stop short of the bounds. Returns false if they did so already. Case:
   * well_near_zero.
   */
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
