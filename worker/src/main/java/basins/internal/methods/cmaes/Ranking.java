package basins.internal.methods.cmaes;

import basins.internal.evaluation.Point;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** Gives each point of a generation a value to rank it by. Lower is better, and +∞ is a failure. */
@FunctionalInterface
public interface Ranking {
  double[] values(List<Point> generation);

  static Ranking by(ToDoubleFunction<Point> merit) {
    return generation -> generation.stream().mapToDouble(merit).toArray();
  }
}
