package basins.internal.minima;

import basins.internal.algebra.Vectors;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Geometry;
import basins.internal.evaluation.Point;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a path between two points that stays feasible and under a ceiling, which is the only
 * evidence that they belong to one minimum. It steps toward the far point, and lets a descent pull
 * each step that leaves the valley back into it.
 */
public final class LevelPath {
  /** A descent in a narrow valley may stall this share of the objective above its floor. */
  public static final double STALL_HEIGHT = 1e-4;

  /** In fine units. A narrower gap far from both ends can go unseen. */
  private static final double STRIDE = 0.01;

  /**
   * A variable without a range may grow by a third in a step, or far points would take thousands.
   */
  private static final double OPEN_STRIDE = 0.1;

  /**
   * A step goes at most this share of the way, so it can't land in a neighbouring valley or root.
   */
  private static final double SHARE_OF_WAY = 1.0 / 3;

  /** A descent that moves a step by more than so many of its lengths has gone somewhere else. */
  private static final double MOST_PULL = 1.2;

  /** A path that gains less than this share of a step has met a wall head-on. */
  private static final double LEAST_HEADWAY = 0.02;

  /** A descent may slide along a level valley by chance, so a step that fails is halved. */
  private static final int HALVINGS = 3;

  /** A descent starts within this share of the step, since a wider radius lets it slide further. */
  private static final double RADIUS_SHARE = 0.25;

  /** Enough to go once around the box. */
  private static final int MOST_STEPS = 500;

  private final Evaluator evaluator;
  private final Domain domain;
  private final Confirmation.Descent descent;

  public LevelPath(Evaluator evaluator, Confirmation.Descent descent) {
    this.evaluator = evaluator;
    this.descent = descent;
    domain = evaluator.domain();
  }

  /**
   * Whether a path leads from {@code from} to within {@code closeEnough} of {@code to}. That and
   * the first step are in fine units.
   */
  public boolean connects(
      Point from, double firstStep, double[] to, double closeEnough, double ceiling) {
    Point here = from;
    for (int step = 0; here != null && step < MOST_STEPS; step++) {
      // No step outgrows the ground behind it, or it could leap from one small basin to the next.
      double longest = Math.max(firstStep, continuousDistance(here.x, from.x));
      boolean arrived = continuousDistance(here.x, to) <= closeEnough;
      if (domain.sameCoarse(here.x, to)) {
        if (arrived) {
          return true;
        }
        here = stride(here, to, longest, ceiling);
      } else {
        Point next = changeOneValue(here, to, ceiling);
        here = next != null || arrived ? next : stride(here, to, longest, ceiling);
      }
    }
    return false;
  }

  private @Nullable Point changeOneValue(Point here, double[] to, double ceiling) {
    for (int i = 0; i < to.length; i++) {
      if (domain.isCoarse(i) && here.x[i] != to[i]) {
        Point trial = here.copy();
        trial.x[i] = domain.variable(i).neighbor(here.x[i], to[i] > here.x[i] ? 1 : -1);
        Point settled = settle(trial, ceiling, OPEN_STRIDE);
        if (settled != null) {
          return settled;
        }
      }
    }
    return null;
  }

  private @Nullable Point stride(Point here, double[] to, double longest, double ceiling) {
    Geometry geometry = evaluator.geometry();
    double[] way = way(here.x, to);
    double share = Math.min(SHARE_OF_WAY, longest / Vectors.largest(way));
    for (int i = 0; i < way.length; i++) {
      boolean open = !geometry.hasRange(i) && !geometry.isMagnified(i);
      share = Math.min(share, (open ? OPEN_STRIDE : STRIDE) / Math.abs(way[i]));
    }
    Point next = null;
    for (int halvings = 0; next == null && halvings <= HALVINGS; halvings++) {
      next = advance(here, to, way, Math.scalb(share, -halvings), ceiling);
    }
    return next;
  }

  private @Nullable Point advance(
      Point here, double[] to, double[] way, double share, double ceiling) {
    Point trial = here.copy();
    for (int i = 0; i < way.length; i++) {
      trial.x[i] += way[i] == 0 ? 0 : share * (to[i] - here.x[i]);
    }
    double length = share * Vectors.largest(way);
    Point settled = settle(trial, ceiling, RADIUS_SHARE * length);
    if (settled == null || evaluator.geometry().distance(trial.x, settled.x) > MOST_PULL * length) {
      return null;
    }
    double[] left = Vectors.difference(way, way(here.x, settled.x));
    return Vectors.norm(left) <= (1 - LEAST_HEADWAY * share) * Vectors.norm(way) ? settled : null;
  }

  /** Evaluates the trial, and descends from it unless it is low enough as it is. */
  private @Nullable Point settle(Point trial, double ceiling, double radius) {
    evaluator.evaluate(trial);
    if (trial.feasible && trial.f <= ceiling) {
      return trial;
    }

    Ending ending = descent.from(trial, radius);
    Point settled = ending.point();
    // A ridge shows by pulling a descent back. One that merely ends a little high has stalled.
    double slack = ending.status() == Ending.Status.VERTEX ? 0 : STALL_HEIGHT * Math.abs(ceiling);
    return settled.feasible && settled.f <= ceiling + slack ? settled : null;
  }

  private double continuousDistance(double[] from, double[] to) {
    return Vectors.largest(way(from, to));
  }

  /** The gap in the variables that a descent moves. */
  private double[] way(double[] from, double[] to) {
    double[] way = evaluator.geometry().gap(from, to);
    Arrays.setAll(way, i -> domain.isCoarse(i) ? 0 : way[i]);
    return way;
  }
}
