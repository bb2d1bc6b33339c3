package basins.internal.local.trust;

import basins.internal.algebra.Vectors;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The poll of a direct search: a step each way along each variable. It needs no model, so neither a
 * curved border nor a flat constraint misleads it.
 */
final class Poll {
  private Poll() {}

  /**
   * The first better point on the faces of the region, or else its centre. A move that gains is
   * doubled for as long as it does.
   *
   * @param stepped the variables to step
   */
  static Point of(Evaluator evaluator, Region region, IntPredicate stepped) {
    List<double[]> moves = new ArrayList<>();
    for (int i : IntStream.range(0, region.dimension()).filter(stepped).toArray()) {
      for (double side : new double[] {region.upper(i), region.lower(i)}) {
        double[] s = new double[region.dimension()];
        s[i] = side;
        moves.add(s);
      }
    }
    for (int from = 0; from < moves.size(); from += evaluator.batchSize()) {
      List<Point> round =
          moves.stream()
              .skip(from)
              .limit(evaluator.batchSize())
              .map(s -> region.point(s, evaluator.newPoint()))
              .toList();
      evaluator.evaluateAll(round);
      Point best = round.stream().reduce(region.centre, (a, b) -> gains(b, a) ? b : a);
      if (gains(best, region.centre)) {
        return extended(evaluator, region, best);
      }
    }
    return region.centre;
  }

  private static Point extended(Evaluator evaluator, Region region, Point reached) {
    double[] s = region.coordinates(reached.x);
    Vectors.addTo(s, 1, s);
    Point further = evaluator.evaluate(region.point(s, evaluator.newPoint()).x);
    return gains(further, reached) ? extended(evaluator, region, further) : reached;
  }

  /** A lower objective is no gain where it is infeasible. */
  private static boolean gains(Point point, Point other) {
    return point.isMeasured()
        && point.beats(other)
        && (point.feasible || point.violation < other.violation);
  }
}
