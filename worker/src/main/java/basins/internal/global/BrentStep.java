package basins.internal.global;

import basins.problem.Variable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The global minimum along one variable, after Baudiš and Pošík's Brent-STEP (2015). It steps to
 * the bottom of a parabola where that promises a new lowest value, and else into the gap that STEP
 * finds easiest.
 */
final class BrentStep {
  /** With fewer points, one valley may still be several. */
  private static final int LEAST_POINTS = 7;

  /** A value to try. The lower its rank, the sooner. */
  private record Guess(double value, double rank) {}

  private final TreeMap<Double, Double> tried = new TreeMap<>();
  private final Variable variable;
  private final double lower;
  private final double upper;
  private final double leastGain;
  private double[] x = {};
  private double[] f = {};
  private int best;

  BrentStep(Variable variable, double lower, double upper, double leastGain) {
    this.variable = variable;
    this.lower = variable.nearest(lower);
    this.upper = variable.nearest(upper);
    this.leastGain = leastGain;
  }

  void tell(double value, double objective) {
    // A tie leaves the best value as it is.
    double kept = x.length == 0 || objective < f[best] ? value : x[best];
    tried.put(value, objective);
    x = tried.keySet().stream().mapToDouble(Double::doubleValue).toArray();
    f = tried.values().stream().mapToDouble(Double::doubleValue).toArray();
    best = tried.headMap(kept).size();
  }

  double best() {
    return x[best];
  }

  int points() {
    return x.length;
  }

  long valleys() {
    return IntStream.range(0, x.length).filter(this::isValley).count();
  }

  /**
   * At most so many new values. Once it has {@code enough} points, only the bottoms of parabolas
   * are left.
   */
  List<Double> ask(int most, double enough, SplittableRandom random) {
    List<Double> values = new ArrayList<>(List.of(lower, upper));
    boolean isSparse = x.length < LEAST_POINTS;
    if (!isSparse) {
      IntStream.range(0, x.length)
          .filter(this::isValley)
          .mapToObj(k -> bottom(Math.max(1, Math.min(x.length - 2, k))))
          .filter(guess -> guess.rank() < f[best] - leastGain)
          .sorted(Comparator.comparingDouble(Guess::rank))
          .forEach(guess -> values.add(guess.value()));
    }
    if (isSparse || x.length < enough) {
      double goal = AxisSearch.goal(f) - leastGain;
      // Not the very middle, or every search would try the same values.
      double share = random.nextDouble(0.4, 0.6);
      IntStream.range(1, x.length)
          .mapToObj(
              k ->
                  new Guess(
                      x[k - 1] + share * (x[k] - x[k - 1]),
                      isSparse ? x[k - 1] - x[k] : AxisSearch.difficulty(x, f, k, goal)))
          .sorted(Comparator.comparingDouble(Guess::rank))
          .forEach(guess -> values.add(guess.value()));
      // A wide round has room for more points than there are gaps.
      random
          .doubles(Math.max(0, most - x.length - 1))
          .forEach(t -> values.add(lower + t * (upper - lower)));
    }
    return values.stream()
        .map(value -> variable.nearest(value) + 0.0)
        .filter(value -> !tried.containsKey(value))
        .distinct()
        .limit(most)
        .toList();
  }

  private boolean isValley(int k) {
    return (k == 0 || f[k] < f[k - 1]) && (k == x.length - 1 || f[k] <= f[k + 1]);
  }

  /**
   * Of the parabola through point k and its neighbours, ranked by its height; +∞ if it has none.
   */
  private Guess bottom(int k) {
    double left = (f[k] - f[k - 1]) / (x[k] - x[k - 1]);
    double right = (f[k + 1] - f[k]) / (x[k + 1] - x[k]);
    double bend = (right - left) / (x[k + 1] - x[k - 1]);
    double slope = left + bend * (x[k] - x[k - 1]);
    double step = -slope / (2 * bend);
    boolean inside = bend > 0 && x[k] + step > x[k - 1] && x[k] + step < x[k + 1];
    return new Guess(x[k] + step, inside ? f[k] + slope * step / 2 : Double.POSITIVE_INFINITY);
  }
}
