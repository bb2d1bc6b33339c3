package basins.internal.front;

import java.util.List;
import java.util.function.Function;

/** Pareto's order, on objectives in minimisation form. */
public final class Dominance {
  private Dominance() {}

  /** Whether {@code a} is nowhere above {@code b}. */
  static boolean covers(double[] a, double[] b) {
    for (int i = 0; i < a.length; i++) {
      if (a[i] > b[i]) {
        return false;
      }
    }
    return true;
  }

  /**
   * Adds a point to a set in which none covers another, and keeps it so. Returns whether the point
   * got in.
   */
  public static <T> boolean insert(List<T> set, T point, Function<T, double[]> objectives) {
    double[] own = objectives.apply(point);
    // The latest points are the likeliest to cover it.
    for (int k = set.size() - 1; k >= 0; k--) {
      if (covers(objectives.apply(set.get(k)), own)) {
        return false;
      }
    }
    set.removeIf(other -> covers(own, objectives.apply(other)));
    return set.add(point);
  }
}
