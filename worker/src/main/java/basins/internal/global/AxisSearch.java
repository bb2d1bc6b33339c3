package basins.internal.global;

import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.DoubleStream;

/** The global minimum along one variable, by STEP (Swarzberg, Seront and Bersini, 1994) . */
final class AxisSearch {
  /** Only a fall by this share of the usual rise is sought, as a descent finishes the work. */
  private static final double WANTED_FALL = 0.03;

  /** The objective at each value tried, in order. */
  private final TreeMap<Double, Double> tried = new TreeMap<>();

  private final double lower;
  private final double upper;
  private double best;
  private double lowest = Double.POSITIVE_INFINITY;

  AxisSearch(double lower, double upper) {
    this.lower = lower;
    this.upper = upper;
  }

  void tell(double value, double objective) {
    tried.put(value, objective);
    if (objective < lowest) {
      best = value;
      lowest = objective;
    }
  }

  double best() {
    return best;
  }

  double ask(SplittableRandom random) {
    if (tried.firstKey() > lower || tried.lastKey() < upper) {
      return tried.firstKey() > lower ? lower : upper;
    }
    double[] x = tried.keySet().stream().mapToDouble(Double::doubleValue).toArray();
    double[] f = tried.values().stream().mapToDouble(Double::doubleValue).toArray();
    return inEasiestGap(x, f, goal(f), random);
  }

  /** The objective that STEP aims at. */
  static double goal(double[] f) {
    double[] sorted = DoubleStream.of(f).sorted().toArray();
    return sorted[0] - WANTED_FALL * (sorted[f.length / 4] - sorted[0]);
  }

  /** The root of the curvature that takes the objective down to the goal, before point k. */
  static double difficulty(double[] x, double[] f, int k, double goal) {
    return (Math.sqrt(f[k - 1] - goal) + Math.sqrt(f[k] - goal)) / (x[k] - x[k - 1]);
  }

  /** The gap in which the least curvature would let the objective reach the goal. */
  private static double inEasiestGap(double[] x, double[] f, double goal, SplittableRandom random) {
    int easiest = 1;
    double least = Double.POSITIVE_INFINITY;
    for (int k = 1; k < x.length; k++) {
      double difficulty = difficulty(x, f, k, goal);
      if (difficulty < least) {
        least = difficulty;
        easiest = k;
      }
    }
    // Not the very middle, or every search would try the same values.
    return x[easiest - 1] + (x[easiest] - x[easiest - 1]) * random.nextDouble(0.4, 0.6);
  }
}
