package basins.internal.minima;

import basins.internal.algebra.Vectors;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Geometry;
import basins.internal.evaluation.Point;
import java.util.Comparator;
import java.util.List;

/**
 * Ursem's test of whether two points share a basin: no hill lies on the line between them. It needs
 * no slopes, but takes a bend in a valley for a hill.
 */
public final class HillValley {
  /** The ground beside an end is tried so many of its spreads away, and no further than a nudge. */
  private static final double SPREADS_AWAY = 10;

  private HillValley() {}

  /**
   * Whether the line to the nearest lower minimum leads down at once, so that {@code end} is none.
   * On a kink, nudged descents can all stall at the same place, and the way down is too narrow to
   * hit by chance.
   */
  public static boolean fallsToward(Evaluator evaluator, EndPoint end, List<KnownMinimum> known) {
    double[] x = end.point().x();
    double lower = end.point().f() - end.precision();
    Geometry geometry = evaluator.geometry();
    KnownMinimum nearest =
        known.stream()
            .filter(other -> other.f() < lower && evaluator.domain().sameCoarse(x, other.x()))
            .min(Comparator.comparingDouble(other -> geometry.distance(x, other.x())))
            .orElse(null);
    if (nearest == null) {
      return false;
    }
    double step =
        Math.min(
            SPREADS_AWAY * end.spread(),
            Confirmation.usualNudge(KnownMinimum.spacing(known, geometry)));
    double share = Math.min(0.5, step / geometry.distance(x, nearest.x()));
    double[] beside = x.clone();
    Vectors.addTo(beside, share, Vectors.difference(nearest.x(), x));
    Point trial = evaluator.evaluate(beside);
    return trial.feasible && trial.f < lower - end.slack().gain();
  }

  /**
   * Whether none of so many points between two is higher than the ceiling, or more violated than
   * {@code violation}. A failed point counts as a hill only if most of them fail.
   */
  public static boolean joins(
      Evaluator evaluator,
      double[] from,
      double[] to,
      int points,
      double ceiling,
      double violation) {
    List<Point> line = evaluator.newPoints(points);
    for (int k = 0; k < points; k++) {
      Vectors.addTo(line.get(k).x, 1, from);
      Vectors.addTo(line.get(k).x, (k + 1.0) / (points + 1), Vectors.difference(to, from));
    }
    evaluator.evaluateAll(line);
    List<Point> measured = line.stream().filter(Point::isMeasured).toList();
    return 2 * measured.size() > points
        && measured.stream()
            .allMatch(
                point -> point.f <= ceiling && (point.feasible || point.violation <= violation));
  }
}
