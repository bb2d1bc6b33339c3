package basins.internal.front;

import basins.internal.algebra.Vectors;
import basins.internal.evaluation.Geometry;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Points of which none dominates another. It changes the list that it is given. */
public record Front(Geometry geometry, List<FrontPoint> points) {
  /** The most points of a result, which is also the finest that the search aims at. */
  public static final int MOST_LISTED = 500;

  /** Beyond so many points, or so many numbers in them, every second point goes. */
  private static final int MOST_KEPT = 3000;

  private static final int MOST_NUMBERS = 10_000_000;

  /**
   * A gain in one objective is taken for a tie if it costs over 1/this times as much in the others.
   * Such points come from rounding, and would lie far off. Case: dtlz3.
   */
  private static final double LEAST_TRADE_OFF = 1e-6;

  /** A descent locates a minimum no better than to this, in local scales. */
  private static final double SAME_DESIGN = 1e-5;

  public void offer(FrontPoint point) {
    int numbers = 1 + point.x().length + point.sample().c().length;
    if (Dominance.insert(points, point, FrontPoint::objectives)
        && points.size() > Math.min(MOST_KEPT, MOST_NUMBERS / numbers)) {
      List<FrontPoint> kept = evenly(points, points.size() / 2);
      points.clear();
      points.addAll(kept);
    }
  }

  /** The front as a result shows it: thinned evenly, and by rising first objective. */
  public List<FrontPoint> listed() {
    if (points.isEmpty()) {
      return List.of();
    }
    List<FrontPoint> proper = proper();
    double[] first = proper.get(0).x();
    boolean oneDesign =
        proper.stream().allMatch(point -> geometry.distance(first, point.x()) < SAME_DESIGN);
    return evenly(proper, oneDesign ? 1 : MOST_LISTED).stream()
        .sorted(Comparator.comparing(FrontPoint::objectives, Arrays::compare))
        .toList();
  }

  /** See {@link Frame#evenly}. */
  public static List<FrontPoint> evenly(List<FrontPoint> among, int most) {
    return Frame.evenly(FrontPoint.objectivesOf(among), most).stream().map(among::get).toList();
  }

  /** Those with bounded trade-offs, by Ikeda, Kita and Kobayashi's α-dominance (2001). */
  private List<FrontPoint> proper() {
    Frame frame = Frame.around(FrontPoint.objectivesOf(points));
    double[][] tilted = new double[points.size()][];
    for (int k = 0; k < tilted.length; k++) {
      double[] place = frame.place(points.get(k).objectives());
      double tilt = LEAST_TRADE_OFF * Vectors.absoluteSum(place);
      Arrays.setAll(place, i -> place[i] + tilt);
      tilted[k] = place;
    }
    // Only the tilt can make one point beat another, so in some objective they are this near.
    double reach = LEAST_TRADE_OFF * tilted[0].length;
    var beaten = new BitSet();
    for (int i = 0; i < tilted[0].length; i++) {
      int objective = i;
      int[] order =
          IntStream.range(0, tilted.length)
              .boxed()
              .sorted(Comparator.comparingDouble(k -> tilted[k][objective]))
              .mapToInt(k -> k)
              .toArray();
      for (int a = 0; a < order.length; a++) {
        double[] own = tilted[order[a]];
        for (int b = a - 1;
            b >= 0 && own[i] - tilted[order[b]][i] <= reach && !beaten.get(order[a]);
            b--) {
          if (Dominance.covers(tilted[order[b]], own) && !Arrays.equals(tilted[order[b]], own)) {
            beaten.set(order[a]);
          }
        }
      }
    }
    return IntStream.range(0, tilted.length)
        .filter(k -> !beaten.get(k))
        .mapToObj(points::get)
        .toList();
  }
}
