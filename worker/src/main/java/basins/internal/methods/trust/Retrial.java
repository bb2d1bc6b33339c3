package basins.internal.methods.trust;

import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import basins.internal.evaluation.Sample;
import basins.internal.minima.EndPoint;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Confirms the end of a {@link TrustRegion}. Further descents start a little way off, and know
 * nothing of the first one's values. A minimum draws them back, and a slope lets them get lower.
 */
final class Retrial {
  /** Ends this near each other, in fine units, are one: rough outputs place a minimum no better. */
  static final double SPREAD = 0.01;

  /** A descent starts up to this far off, with half of it as its radius. */
  static final double NUDGE = 0.04;

  /** One descent comes back by chance if it was nudged straight across a valley. */
  private static final int AGREEMENTS = 2;

  private static final int MOST_DESCENTS = 6;

  /** A nudged point that lacks outputs is drawn again so often. */
  private static final int NUDGE_ATTEMPTS = 12;

  private final Evaluator evaluator;
  private final Domain domain;
  private final SplittableRandom random;

  Retrial(Evaluator evaluator, SplittableRandom random) {
    this.evaluator = evaluator;
    this.random = random;
    domain = evaluator.domain();
  }

  /** The minimum at or below {@code end}, or null if the descents don't agree on one. */
  @Nullable EndPoint confirm(Point end, double precision) {
    // Failures say nothing of the objective, and save learning again where they begin.
    List<Point> failures =
        evaluator.history().around(end.x).stream().filter(point -> !point.isMeasured()).toList();
    Point lowest = end;
    EndPoint.Shape shape = EndPoint.Shape.ISOLATED;
    double scatter = 0;
    double blur = SPREAD;
    int agreements = 0;
    for (int round = 0; round < MOST_DESCENTS; round++) {
      var descent = new TrustRegion(evaluator, nudged(lowest), NUDGE / 2, failures, random);
      while (descent.advance()) {}
      Point again = descent.centre();
      double change = Math.abs(again.f - lowest.f);
      double apart = evaluator.geometry().distance(lowest.x, again.x);
      boolean returned = apart <= SPREAD;
      if ((again.feasible || domain.isStochastic()) && (returned || change <= precision)) {
        agreements++;
        scatter = Math.max(scatter, change);
        blur = descent.isDrowned() ? Math.max(blur, apart) : blur;
        shape =
            descent.isDrowned()
                ? EndPoint.Shape.NOISY
                : returned || shape == EndPoint.Shape.NOISY ? shape : EndPoint.Shape.LEVEL;
      } else if (again.beats(lowest)) {
        agreements = 0;
      }
      lowest = again.beats(lowest) ? again : lowest;
      if (agreements == AGREEMENTS && lowest.feasible) {
        return EndPoint.of(Sample.of(lowest), 2 * blur, precision + 2 * scatter, shape);
      }
    }
    return null;
  }

  /** Steps away from a bound that the point lies on. */
  private Point nudged(Point point) {
    Point nudged = point.copy();
    for (int attempt = 0; attempt < NUDGE_ATTEMPTS; attempt++) {
      for (int i = 0; i < point.x.length; i++) {
        double length =
            domain.isCoarse(i)
                ? 0
                : NUDGE * evaluator.geometry().fineUnit(i, point.x[i]) * random.nextDouble(0.5, 1);
        boolean up =
            point.x[i] == domain.lower(i) || (point.x[i] < domain.upper(i) && random.nextBoolean());
        nudged.x[i] = point.x[i] + (up ? length : -length);
      }
      evaluator.evaluate(nudged);
      if (nudged.isMeasured()) {
        return nudged;
      }
    }
    return point;
  }
}
