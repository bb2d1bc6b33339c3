package basins.internal.local.lbfgs;

import basins.internal.algebra.Vectors;
import basins.internal.derivatives.Derivatives;
import basins.internal.derivatives.OutputNoise;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.ExactDerivatives;
import basins.internal.evaluation.Geometry;
import basins.internal.evaluation.Point;
import basins.internal.local.Accuracy;
import basins.internal.local.Ending;
import basins.internal.local.Ending.Status;
import basins.internal.local.GradientSolver;
import basins.internal.local.Iterate;
import basins.internal.local.Request;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * L-BFGS-B of Byrd, Lu, Nocedal and Zhu (1995), with exact derivatives or with differences. A step
 * takes time and memory in proportion to the variables. It works in variables that are divided by
 * their scales.
 */
public final class Lbfgsb implements GradientSolver {
  /** A step must gain this share of what its slope promises. */
  private static final double ARMIJO = 1e-4;

  /**
   * One that gains more than this share has seen no curvature, and is tried so many times longer.
   */
  private static final double STRAIGHT = 0.95;

  private static final double EXTENSION = 4;

  private static final int MOST_TRIALS = 20;

  /**
   * It has converged when a step promises less than this share of the objective, or is this short.
   */
  private static final double OBJECTIVE_TOLERANCE = 1e-14;

  private static final double STEP_TOLERANCE = 1e-10;

  /** A step that fails though it is this short is explained by the error of the slopes. */
  private static final double SLOPE_ERROR = 1e-5;

  /**
   * With second derivatives at hand, Newton's method takes over after so many iterations. Without,
   * so many more are allowed for each variable.
   */
  private static final int BASE_ITERATIONS = 2000;

  private static final int ITERATIONS_PER_VARIABLE = 20;

  private final Evaluator evaluator;
  private final Domain domain;
  private final int[] variables;
  private final OutputNoise noise;
  private final Derivatives derivatives;
  private final Secants secants = new Secants();
  private final double[] scales;
  private boolean careful;

  public Lbfgsb(Evaluator evaluator, SplittableRandom random) {
    this.evaluator = evaluator;
    domain = evaluator.domain();
    variables = domain.continuous();
    noise = new OutputNoise(evaluator, random);
    derivatives = new Derivatives(evaluator, noise);
    scales = new double[variables.length];
  }

  /** Whether Newton's method can take over. The answer takes planning its factors. */
  public static boolean hasRelief(Domain domain) {
    ExactDerivatives exact = domain.exact();
    return domain.traits().boundsOnly() && exact != null && exact.kkt() != null;
  }

  @Override
  public String name() {
    return "l-bfgs-b";
  }

  @Override
  public Derivatives derivatives() {
    return derivatives;
  }

  /** Takes central differences from now on. */
  @Override
  public void tighten() {
    careful = true;
  }

  @Override
  public Ending descend(Point start, Request request) {
    if (start.failed()) {
      return new Ending(start, Status.INFEASIBLE, Accuracy.of(0, 0));
    }
    secants.forget();
    derivatives.useCentral(careful);
    chooseScales(start);
    Point point = start;
    double[] slopes = derivatives.gradient(point);
    for (int iteration = 0;
        iteration < BASE_ITERATIONS
            || (!hasRelief(domain)
                && iteration < BASE_ITERATIONS + ITERATIONS_PER_VARIABLE * variables.length);
        iteration++) {
      evaluator.log().iteration(name(), point);
      if (request.monitor().test(new Iterate(point, Double.NEGATIVE_INFINITY))) {
        return end(point, slopes, Status.STOPPED);
      }
      double[] gradient = Vectors.product(scales, slopes);
      double[] step = plan(point, gradient, request.radius());
      double promise = -Vectors.dot(gradient, step);
      boolean negligible =
          promise <= OBJECTIVE_TOLERANCE * Math.abs(point.f) + noise.level(0, point)
              || isWithin(STEP_TOLERANCE, point, step);
      Point next = negligible || !(promise > 0) ? null : search(point, step, promise);
      if (next != null) {
        double[] nextSlopes = derivatives.gradient(next);
        secants.learn(
            between(point, next), Vectors.product(scales, Vectors.difference(nextSlopes, slopes)));
        point = next;
        slopes = nextSlopes;
        if (evaluator.geometry().isAtInfinity(point.x)) {
          break;
        }
      } else if (derivatives.areForward()) {
        derivatives.useCentral(true);
        slopes = derivatives.gradient(point);
      } else if (negligible || isWithin(SLOPE_ERROR, point, step)) {
        return end(point, slopes, Status.STATIONARY);
      } else if (secants.count() > 0) {
        secants.forget();
      } else if (!domain.traits().exact() && noise.tabulate(point)) {
        slopes = derivatives.gradient(point);
      } else {
        return end(point, slopes, Status.STALLED);
      }
    }
    return end(point, slopes, Status.UNFINISHED);
  }

  /**
   * A range gives a variable's scale. Those without one share a scale, or a random start would
   * distort the problem.
   */
  private void chooseScales(Point start) {
    Geometry geometry = domain.geometry();
    double shared =
        Math.max(
            1,
            IntStream.of(variables)
                .filter(i -> !geometry.hasRange(i))
                .mapToDouble(i -> Math.abs(start.x[i]))
                .average()
                .orElse(0));
    Arrays.setAll(
        scales, v -> geometry.hasRange(variables[v]) ? geometry.unit(variables[v], 0) : shared);
  }

  private double[] plan(Point point, double[] gradient, double radius) {
    double[] least = new double[variables.length];
    double[] most = new double[variables.length];
    for (int v = 0; v < variables.length; v++) {
      least[v] = (domain.lower(variables[v]) - point.x[variables[v]]) / scales[v];
      most[v] = (domain.upper(variables[v]) - point.x[variables[v]]) / scales[v];
    }
    if (secants.count() == 0) {
      // With no curvature seen yet, assume the one that makes the step as long as the radius.
      secants.theta = Math.max(Double.MIN_NORMAL, Vectors.norm(gradient) / Math.min(1, radius));
    }
    double[] step =
        Vectors.largest(gradient) == 0 ? gradient : BoxModel.step(secants, gradient, least, most);
    if (secants.count() > 0 && !(Vectors.dot(gradient, step) <= 0)) {
      secants.forget();
      return plan(point, gradient, radius);
    }
    return step;
  }

  /**
   * Backtracks to the minimum of a parabola, within a tenth and a half of the last trial. Null if
   * no trial gains.
   */
  private @Nullable Point search(Point from, double[] step, double promise) {
    double share = 1;
    for (int trial = 0; trial < MOST_TRIALS && share * promise > noise.level(0, from); trial++) {
      Point point = along(from, step, share);
      double gain = from.f - point.f;
      if (gain >= ARMIJO * share * promise) {
        return trial == 0 ? extend(from, step, promise, point) : point;
      }
      share *= Math.max(0.1, Math.min(0.5, share * promise / (2 * (share * promise - gain))));
    }
    return null;
  }

  private Point extend(Point from, double[] step, double promise, Point whole) {
    Point best = whole;
    for (double share = 1;
        from.f - best.f > STRAIGHT * share * promise && !evaluator.geometry().isAtInfinity(best.x);
        share *= EXTENSION) {
      Point further = along(from, step, EXTENSION * share);
      if (!(further.f < best.f)) {
        break;
      }
      best = further;
    }
    return best;
  }

  private Point along(Point from, double[] step, double share) {
    Point point = from.copy();
    for (int v = 0; v < variables.length; v++) {
      int i = variables[v];
      // A step that was cut at a bound must end exactly on it.
      point.x[i] += Math.nextUp(Math.nextUp(share)) * step[v] * scales[v];
    }
    evaluator.evaluate(point);
    return point;
  }

  private double[] between(Point from, Point to) {
    double[] step = new double[variables.length];
    for (int v = 0; v < step.length; v++) {
      step[v] = (to.x[variables[v]] - from.x[variables[v]]) / scales[v];
    }
    return step;
  }

  /** Whether no variable moves further than {@code length}, in local scales. */
  private boolean isWithin(double length, Point from, double[] step) {
    for (int v = 0; v < step.length; v++) {
      int i = variables[v];
      if (!(Math.abs(step[v]) * scales[v]
          <= length * evaluator.geometry().localScale(i, from.x[i]))) {
        return false;
      }
    }
    return true;
  }

  private Ending end(Point point, double[] slopes, Status status) {
    var accuracy =
        new Accuracy(
            noise.relative(),
            noise.level(0, point),
            evaluator.geometry().steepness(point.x, variables, slopes),
            0,
            0,
            new double[0]);
    return new Ending(point, status, accuracy);
  }
}
