package basins.internal.minima;

import basins.internal.algebra.Vectors;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import basins.internal.evaluation.Sample;
import basins.internal.minima.Ending.Status;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tests the end of a descent by nudging it and descending again. A minimum draws the second descent
 * back, a saddle or a stall lets it fall further, and a level valley leaves it beside the first.
 */
public final class Confirmation {
  private static final double NUDGE = 1e-3;
  private static final double FAR_NUDGE = 0.03;
  private static final double STAGE = 8;
  private static final int MOST_ROUNDS = 6;

  /** A second descent from a nudged point. */
  @FunctionalInterface
  public interface Descent {
    Ending from(Point nudged, double radius);
  }

  /** The minimum, if the descents agreed on one, and the lowest point that they reached. */
  public record Verdict(@Nullable EndPoint end, Point lowest) {}

  /**
   * One nudge and the descent from it.
   *
   * @param pushed how far the nudge went, in fine units
   * @param apart how far from the first end the second is
   * @param rise how much the nudge changed the objective
   * @param error what the objective can't be trusted to
   */
  private record Retry(
      Point point, Ending second, double pushed, double apart, double rise, double error) {
    double change() {
      return second.point().f - point.f;
    }

    Point better() {
      return second.point().beats(point) ? second.point() : point;
    }

    boolean returned() {
      return apart <= 0.02 * pushed && Math.abs(change()) <= error + 1e-3 * rise;
    }

    /** Objectives this close are level. Only one near zero borrows its scale from the rise. */
    double level() {
      double size = Math.abs(point.f);
      return error + (size < 1e-8 * rise ? 1e-8 * rise : Math.min(1e-8 * rise, 1e-6 * size));
    }

    /** Where error or a kink hides the bottom of the bowl, another descent may end further off. */
    double spread() {
      double blur = 1000 * error < rise ? 10 * Math.sqrt(error / rise) : 6;
      return Math.max(
          10 * apart, pushed * Math.max(blur, second.status() == Status.STATIONARY ? 0 : 0.2));
    }
  }

  private final Evaluator evaluator;
  private final Domain domain;
  private final Resolution solver;
  private final SplittableRandom random;
  private final boolean[] upward;

  public Confirmation(Evaluator evaluator, Resolution solver, SplittableRandom random) {
    this.evaluator = evaluator;
    this.domain = evaluator.domain();
    this.solver = solver;
    this.random = random;
    upward = new boolean[domain.dimension()];
  }

  public Verdict confirm(Ending ending, Descent descent) {
    Ending first = ending;
    double shrunk = 1;
    int lostFeasibility = 0;
    int returns = 0;
    for (int round = 0; round < MOST_ROUNDS && first.point().feasible; round++) {
      Point point = first.point();
      double noise = solver.relativeNoise();
      if (first.status() == Status.VERTEX) {
        return isolated(point, 30 * noise, error(point) + 1e-8 * solver.steepness());
      }
      double nudge = shrunk * Math.max(NUDGE, Math.min(0.05, 10 * Math.sqrt(noise)));
      Retry retry = retry(point, nudge, returns > 0, descent);
      Ending second = retry.second();
      if (!second.point().feasible) {
        if (++lostFeasibility == 3
            && (first.status() == Status.STATIONARY || first.status() == Status.CUSP)) {
          // No other feasible point is near, as where constraints meet in a cusp.
          return isolated(point, nudge, retry.level());
        }
        shrunk /= 4;
      } else if (retry.returned()) {
        // A nudge straight across a valley comes back by chance, so only a close return counts at
        // once.
        boolean close =
            retry.apart() <= 0.001 * retry.pushed() && first.converged() && second.converged();
        if ((close && first.status() != Status.CUSP) || ++returns == 2) {
          return isolated(
              retry.better(), retry.spread(), retry.level() + 2 * Math.abs(retry.change()));
        }
        first = retry.change() < 0 ? second : first;
      } else if (retry.change() < -retry.level()) {
        first = second;
        returns = 0;
      } else if (retry.change() > retry.level() || hasRidge(retry)) {
        // The nudge crossed into another basin, or the way back is hard to find.
        shrunk /= 5;
      } else {
        Verdict explored = explore(retry, descent);
        if (explored.end() != null) {
          return explored;
        }
        first = new Ending(explored.lowest(), Status.STALLED);
      }
    }
    return new Verdict(null, first.point());
  }

  private Retry retry(Point point, double nudge, boolean opposite, Descent descent) {
    Point nudged = nudge(point, nudge, opposite);
    Ending second = descent.from(nudged, 4 * nudge);
    double rise = nudged.failed() ? 0 : Math.abs(nudged.f - point.f);
    return new Retry(
        point,
        second,
        distance(point, nudged),
        distance(point, second.point()),
        rise,
        error(point));
  }

  /**
   * Follows two level points outward, in stages so as not to leap into another basin. A valley lets
   * each descent stay where it starts, and a flat-bottomed bowl such as x⁴ draws one back.
   */
  private Verdict explore(Retry retry, Descent descent) {
    Point point = retry.point();
    double level = retry.level();
    Point outermost = retry.second().point();
    double width = retry.apart();
    for (int stage = 0; stage < MOST_ROUNDS && (stage == 0 || width < FAR_NUDGE / 2); stage++) {
      Point beyond = along(point, outermost, Math.max(2, Math.min(STAGE, FAR_NUDGE / width)));
      double out = distance(point, beyond);
      Point settled = descent.from(beyond, Math.max(out, 1e-9)).point();
      if (settled.feasible && settled.f < point.f - level) {
        return new Verdict(null, settled);
      }
      double left = distance(point, settled);
      boolean stayedLevel = settled.feasible && settled.f <= point.f + 10 * level;
      if (!stayedLevel || left <= 0.6 * out) {
        return isolated(
            retry.better(),
            Math.min(FAR_NUDGE, Math.max(3 * out, stayedLevel ? 8 * left : 0)),
            level);
      }
      outermost = settled;
      width = left;
    }
    double[] way = domain.geometry().gap(point.x, outermost.x);
    int[] flat =
        IntStream.range(0, way.length)
            .filter(i -> Math.abs(way[i]) > 1e-2 * Vectors.largest(way))
            .toArray();
    return new Verdict(
        new EndPoint(Sample.of(retry.better()), Math.max(NUDGE, retry.apart()), level, flat),
        retry.better());
  }

  private boolean hasRidge(Retry retry) {
    // Among periodic minima, the point halfway may be another one.
    for (double share : new double[] {0.5, 0.382, 0.29}) {
      Point between = along(retry.point(), retry.second().point(), share);
      if (between.feasible && between.f > retry.point().f + 3 * retry.level()) {
        return true;
      }
    }
    return false;
  }

  private static Verdict isolated(Point point, double spread, double precision) {
    return new Verdict(EndPoint.isolated(Sample.of(point), spread, precision), point);
  }

  private double error(Point point) {
    return 4 * solver.objectiveError(point) + 1e-10 * Math.abs(point.f) + 1e-9 * solver.steepness();
  }

  private double distance(Point from, Point to) {
    return Vectors.largest(domain.geometry().gap(from.x, to.x));
  }

  /** The point {@code factor} times as far from {@code point} as {@code toward} is. */
  private Point along(Point point, Point toward, double factor) {
    Point moved = point.copy();
    Vectors.addTo(moved.x, factor, Vectors.difference(toward.x, point.x));
    evaluator.evaluate(moved);
    return moved;
  }

  /** With {@code opposite}, it goes against the last one, to try the other side of the point. */
  private Point nudge(Point point, double size, boolean opposite) {
    Point nudged = point.copy();
    for (int attempt = 0; attempt < 8 && (attempt == 0 || nudged.failed()); attempt++) {
      for (int i : solver.variables()) {
        upward[i] = (opposite && attempt == 0) ? !upward[i] : random.nextBoolean();
        double step =
            size
                * domain.geometry().fineUnit(i, point.x[i])
                * random.nextDouble(0.3, 1)
                * (upward[i] ? 1 : -1);
        double moved = point.x[i] + step;
        nudged.x[i] =
            moved <= domain.lower(i) || moved >= domain.upper(i) ? point.x[i] - step : moved;
      }
      evaluator.evaluate(nudged);
    }
    return nudged;
  }
}
