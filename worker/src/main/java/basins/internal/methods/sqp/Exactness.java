package basins.internal.methods.sqp;

import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import basins.internal.evaluation.Sample;
import basins.internal.methods.sqp.Subproblem.Step;
import basins.internal.minima.EndPoint;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves equalities in proportion to the size of their terms. A tolerance of 1e-6 says nothing of
 * an equation such as H·OH = 1e-14, which nearly every small H and OH meet.
 */
final class Exactness {
  /** A residual of this share of its row's terms is as exact as differences allow. */
  private static final double EXACT = 1e-9;

  /** One of more than this share no longer solves the equation in any useful sense. */
  private static final double LOOSE = 1e-3;

  /** Newton's method gains many digits a step, but first may have to find the magnitude. */
  private static final int MOST_STEPS = 8;

  /** A variable at zero has no magnitude, and moves on this share of its size. */
  private static final double SCALE_AT_ZERO = 1e-6;

  private final Evaluator evaluator;
  private final Domain domain;
  private final Sqp sqp;
  private final int[] variables;
  private final Bands bands;

  Exactness(Evaluator evaluator, Sqp sqp) {
    this.evaluator = evaluator;
    this.sqp = sqp;
    domain = evaluator.domain();
    variables = sqp.variables();
    bands = new Bands(evaluator);
  }

  /**
   * The minimum, moved by Newton's method onto its equalities, and with its {@link EndPoint.Slack}.
   * Null if it owes its existence to the tolerance.
   */
  @Nullable EndPoint finish(EndPoint end, EndPoint.Shape shape, double precision) {
    Linearization near = sqp.latest();
    Point point = end.point().toPoint();
    double[] rows = {};
    if (near != null
        && domain.inequalities() < domain.rows()
        && bands.areEqualitiesTight()
        && sqp.relativeNoise() == 0) {
      Linearization at = sharpen(new Linearization(point, near.jacobian(), false));
      if (equalities().anyMatch(j -> ignoresLimit(at, j))) {
        return null;
      }
      point = at.point();
      rows = swampedRows(at);
    }
    return new EndPoint(
        Sample.of(point),
        end.spread(),
        precision + Math.abs(point.f - end.point().f()),
        shape,
        evaluator.geometry().floors(),
        new EndPoint.Slack(sqp.toleranceGain(), rows));
  }

  private Linearization sharpen(Linearization start) {
    Linearization best = start;
    Point point = start.point();
    for (int step = 0; step < MOST_STEPS && worstResidual(best) > EXACT; step++) {
      Linearization at = sqp.linearize(point);
      best = worstResidual(at) < worstResidual(best) ? at : best;
      point = worstResidual(at) > EXACT ? newtonStep(at) : null;
      if (point == null || !point.feasible) {
        break;
      }
    }
    return best;
  }

  /** The least relative change of the variables that meets the linearised rows. */
  private @Nullable Point newtonStep(Linearization at) {
    int n = variables.length;
    double[] x = at.point().x;
    double[] scales = new double[n];
    double[] least = new double[n];
    double[] most = new double[n];
    double[][] identity = new double[n][n];
    for (int v = 0; v < n; v++) {
      int i = variables[v];
      scales[v] = x[i] != 0 ? Math.abs(x[i]) : SCALE_AT_ZERO * evaluator.geometry().size(i, 0);
      least[v] = (domain.lower(i) - x[i]) / scales[v];
      most[v] = (domain.upper(i) - x[i]) / scales[v];
      identity[v][v] = 1;
    }
    double[][] jacobian = at.jacobian().clone();
    jacobian[0] = new double[n];
    bands.fitTo(at, variables);
    Step step =
        new Subproblem(jacobian, scales, identity, bands)
            .solve(at.point().c, new double[domain.rows()], least, most, 1);
    if (step == null) {
      return null;
    }
    Point next = at.point().copy();
    for (int v = 0; v < n; v++) {
      next.x[variables[v]] += step.move()[v] * scales[v];
    }
    evaluator.evaluate(next);
    return next;
  }

  private double worstResidual(Linearization at) {
    return equalities().mapToDouble(j -> residual(at, j)).max().orElse(0);
  }

  private double residual(Linearization at, int j) {
    double miss = Math.abs(at.point().c[j]);
    return miss == 0 ? 0 : miss / (miss + at.terms(j + 1, variables));
  }

  /** As 0·0 does that of H·OH = 1e-14. Rounding may excuse a miss where the terms are large. */
  private boolean ignoresLimit(Linearization at, int j) {
    double limit = Math.abs(domain.limit(j));
    return limit > 0 && Math.abs(at.point().c[j]) > limit / 2 && residual(at, j) > LOOSE;
  }

  private double[] swampedRows(Linearization at) {
    double[] allowed = new double[domain.rows()];
    Arrays.fill(allowed, Double.POSITIVE_INFINITY);
    for (int j : equalities().toArray()) {
      double loose = LOOSE * at.terms(j + 1, variables);
      if (loose > 0
          && loose < evaluator.tolerances().equality()
          && residual(at, j) < LOOSE * LOOSE) {
        allowed[j] = loose;
      }
    }
    return Arrays.stream(allowed).anyMatch(Double::isFinite) ? allowed : new double[0];
  }

  private IntStream equalities() {
    return IntStream.range(domain.inequalities(), domain.rows());
  }
}
