package basins.internal.descent;

import basins.internal.algebra.Vectors;
import basins.internal.derivatives.Derivatives;
import basins.internal.derivatives.Linearization;
import basins.internal.derivatives.StepRule;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import basins.internal.local.sqp.Projection;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a start for a simulator that computes its objective only where its constraints hold, by
 * Newton steps on the constraints that it does compute. Case: RestorationTest.
 */
public final class Restoration {
  /** Enough to find a start where a tenth of the box is defined, nine times in ten. */
  public static final int ATTEMPTS = 20;

  /** Wide enough for outputs of six digits. Like the steps, it is in the variables' units. */
  private static final double DIFFERENCE = 1e-3;

  /** A step aims so far inside each inequality, or it would only ever near a convex one. */
  private static final double DEPTH = 0.01;

  private static final int MOST_STEPS = 20;
  private static final int MOST_HALVINGS = 4;

  private final Evaluator evaluator;
  private final Domain domain;
  private @Nullable Point nearest;
  private boolean graded;

  public Restoration(Evaluator evaluator) {
    this.evaluator = evaluator;
    domain = evaluator.domain();
  }

  /** An evaluated start, or where that lacks outputs, another point. It may change the start. */
  public static Point defined(
      Evaluator evaluator, Point start, IntSupplier attempts, SplittableRandom random) {
    boolean needsAllOutputs = evaluator.domain().traits().modelled();
    var restoration = new Restoration(evaluator);
    for (int attempt = 1;
        (needsAllOutputs ? !start.isMeasured() : start.failed())
            && start.x.length > 0
            && attempt < attempts.getAsInt();
        attempt++) {
      restoration.consider(start);
      // By now, samples have cost as much as a step would.
      if (restoration.isGuided() && attempt > Math.min(start.x.length, ATTEMPTS / 2)) {
        return restoration.run();
      }
      evaluator.box().sample(random, start.x);
      evaluator.evaluate(start);
    }
    return start;
  }

  /** Takes note of a sample that lacks outputs. */
  public void consider(Point sample) {
    double miss = miss(sample);
    if (sample.failed() || miss == 0) {
      return;
    }
    Point other = nearest;
    graded |=
        other != null
            && rows(sample)
                .anyMatch(
                    j ->
                        other.has(j + 1)
                            && Math.min(other.c[j], sample.c[j]) > 0
                            && other.c[j] != sample.c[j]);
    nearest = other == null || isNearer(sample, other) ? sample.copy() : other;
  }

  /** Whether a broken constraint has shown how far off a point is, and not just that it is. */
  public boolean isGuided() {
    return graded;
  }

  /** A point with all of its outputs, or else the nearest that was found. */
  public Point run() {
    Point point = Objects.requireNonNull(nearest);
    for (int k = 0; k < MOST_STEPS && !point.isMeasured(); k++) {
      Point next = stepFrom(point);
      if (next == null) {
        break;
      }
      point = next;
    }
    return point;
  }

  private @Nullable Point stepFrom(Point point) {
    Linearization at = new Derivatives(evaluator, StepRule.fixed(evaluator, DIFFERENCE)).at(point);
    double[] units =
        IntStream.of(at.variables())
            .mapToDouble(i -> evaluator.geometry().unit(i, point.x[i]))
            .toArray();
    double[] values = new double[domain.rows()];
    for (int j : rows(point).toArray()) {
      double[] slope = at.jacobian()[j + 1];
      double norm =
          Vectors.norm(
              IntStream.range(0, units.length).mapToDouble(v -> slope[v] * units[v]).toArray());
      // A row without a slope can't be helped, and is left out.
      values[j] =
          norm == 0
              ? 0
              : point.c[j] + (j < domain.inequalities() && point.c[j] > 0 ? DEPTH * norm : 0);
    }
    double[] step = Projection.step(evaluator, at, units, values);
    for (int halvings = 0; step != null && halvings < MOST_HALVINGS; halvings++) {
      double[] x = point.x.clone();
      Vectors.addTo(x, Math.scalb(1.0, -halvings), step);
      Point trial = evaluator.evaluate(x);
      if (trial.isMeasured() || (!trial.failed() && isNearer(trial, point))) {
        return trial;
      }
    }
    return null;
  }

  /** A simulator that checks its constraints in turn computes more of them as it gets nearer. */
  private boolean isNearer(Point a, Point b) {
    long more = rows(a).count() - rows(b).count();
    return more != 0 ? more > 0 : miss(a) < miss(b);
  }

  private double miss(Point point) {
    return rows(point)
        .mapToDouble(
            j -> j < domain.inequalities() ? Math.max(0, point.c[j]) : Math.abs(point.c[j]))
        .sum();
  }

  /** Those that were computed. */
  private IntStream rows(Point point) {
    return IntStream.range(0, domain.rows()).filter(j -> !Point.isStandIn(point.c[j]));
  }
}
