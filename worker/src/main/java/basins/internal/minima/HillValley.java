package basins.internal.minima;

import basins.internal.algebra.Vectors;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import java.util.List;

/**
 * Ursem's test of whether two points share a basin: no hill lies on the line between them. It needs
 * no slopes, but takes a bend in a valley for a hill.
 */
public final class HillValley {
  private HillValley() {}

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
