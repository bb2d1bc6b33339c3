package basins.internal.front;

import basins.internal.algebra.Vectors;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Coordinates in which a front reaches from 0 to 1 in every objective, so that objectives of any
 * size compare. A point's coordinates are its <em>place</em>.
 */
public record Frame(double[] ideal, double[] units) implements Serializable {
  /** A range below this share of an objective's size is rounding, and gives no unit. */
  private static final double ROUNDING = 1e-10;

  /** Places this near are one, as those of the probes of a gradient are. */
  private static final double SAME = 1e-4;

  /** Around at least one point. An objective without a range is measured by its size. */
  public static Frame around(List<double[]> points) {
    double[] ideal = new double[points.get(0).length];
    double[] units = new double[ideal.length];
    for (int i : IntStream.range(0, ideal.length).toArray()) {
      var values = points.stream().mapToDouble(point -> point[i]).summaryStatistics();
      double range = values.getMax() - values.getMin();
      double size = Math.abs(values.getMin());
      ideal[i] = values.getMin();
      units[i] = range > ROUNDING * size ? range : size > 0 ? size : 1;
    }
    return new Frame(ideal, units);
  }

  public double[] place(double[] objectives) {
    double[] place = new double[ideal.length];
    Arrays.setAll(place, i -> (objectives[i] - ideal[i]) / units[i]);
    return place;
  }

  public List<double[]> places(List<double[]> objectives) {
    return objectives.stream().map(this::place).toList();
  }

  /** The inverse of {@link #place}. */
  public double[] objectives(double[] place) {
    double[] objectives = new double[ideal.length];
    Arrays.setAll(objectives, i -> ideal[i] + place[i] * units[i]);
    return objectives;
  }

  /**
   * The indices of at most so many points: the best in each objective, and then always the one that
   * is farthest from those chosen (Gonzalez, 1985).
   */
  public static List<Integer> evenly(List<double[]> points, int most) {
    List<double[]> places = around(points).places(points);
    List<Integer> chosen = new ArrayList<>();
    double[] gaps = Vectors.filled(places.size(), Double.POSITIVE_INFINITY);
    for (int turn = 0; chosen.size() < most && Vectors.largest(gaps) > SAME; turn++) {
      int next =
          turn < places.get(0).length ? lowestIn(turn, places) : Vectors.indexOfGreatest(gaps);
      if (gaps[next] > SAME) {
        chosen.add(next);
        narrow(gaps, places, places.get(next));
      }
    }
    return chosen;
  }

  /** Lowers the gap of each of {@code places} to its distance from one that is taken. */
  public static void narrow(double[] gaps, List<double[]> places, double[] taken) {
    for (int k = 0; k < gaps.length; k++) {
      double[] place = places.get(k);
      // Most are too far off in their first coordinate alone.
      if (Math.abs(place[0] - taken[0]) < gaps[k]) {
        gaps[k] = Math.min(gaps[k], Vectors.distance(place, taken));
      }
    }
  }

  /** The index of the best place in an objective. The others break a tie. */
  public static int lowestIn(int objective, List<double[]> places) {
    return IntStream.range(0, places.size())
        .boxed()
        .min(
            Comparator.<Integer>comparingDouble(k -> places.get(k)[objective])
                .thenComparingDouble(k -> Vectors.absoluteSum(places.get(k))))
        .orElseThrow();
  }
}
