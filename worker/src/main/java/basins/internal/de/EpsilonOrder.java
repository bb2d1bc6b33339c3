package basins.internal.de;

import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Point;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Takahama and Sakai's ε constrained order: violations up to ε count as none, and the objective
 * decides among equal violations. After the share t of a run,
 *
 * <pre>ε = ε₀·max(0, 1 − t/0.8)⁵</pre>
 *
 * where a fifth of the first population lies within ε₀. A violation is the sum over the rows, each
 * divided by its median size in that population, so no unit matters.
 */
final class EpsilonOrder implements Comparator<Point> {
  private static final double FIRST_SHARE = 0.2;
  private static final double CLOSING = 0.8;
  private static final int POWER = 5;

  private final int inequalities;
  private final double[] sizes;
  private final double firstEpsilon;
  private double epsilon;

  EpsilonOrder(Domain domain, List<Point> population) {
    inequalities = domain.inequalities();
    sizes = new double[domain.rows()];
    Arrays.setAll(sizes, j -> quantile(population, point -> Math.abs(point.c[j]), 0.5));
    Arrays.setAll(sizes, j -> sizes[j] > 0 ? sizes[j] : 1);
    firstEpsilon = quantile(population, this::violation, FIRST_SHARE);
    epsilon = firstEpsilon;
  }

  void advanceTo(double progress) {
    epsilon = firstEpsilon * Math.pow(Math.max(0, 1 - progress / CLOSING), POWER);
  }

  @Override
  public int compare(Point a, Point b) {
    int byViolation = Double.compare(excess(a), excess(b));
    return byViolation != 0 ? byViolation : Double.compare(a.f, b.f);
  }

  private double excess(Point point) {
    return Math.max(0, violation(point) - epsilon);
  }

  private double violation(Point point) {
    if (point.feasible || point.failed()) {
      return point.feasible ? 0 : Double.POSITIVE_INFINITY;
    }
    double sum = 0;
    for (int j = 0; j < sizes.length; j++) {
      sum += Math.max(point.c[j], j < inequalities ? 0 : -point.c[j]) / sizes[j];
    }
    return sum;
  }

  /** Over the points that have not failed; 0 if all have. */
  private static double quantile(List<Point> points, ToDoubleFunction<Point> value, double share) {
    double[] sorted =
        points.stream().mapToDouble(value).filter(Double::isFinite).sorted().toArray();
    return sorted.length == 0 ? 0 : sorted[(int) (share * sorted.length)];
  }
}
