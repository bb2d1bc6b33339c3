package basins.internal.global;

import basins.internal.evaluation.Objectives;
import basins.internal.evaluation.Point;
import basins.internal.local.Iterate;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Predicate;

/**
 * Ends the descent of a hop once its fate is plain. It is taken to fall by at most 100 times as
 * much as in its last 5 iterations. With 10, it loses the slow descents that rebuild a cluster, and
 * those gain most.
 */
final class Headway implements Predicate<Iterate> {
  private static final int LAG = 5;
  private static final double FALLS_AHEAD = 100;

  /** An end that is not the chain's lowest is needed only to this share of the temperature. */
  private static final double LOOSE = 0.2;

  /** Such ends seldom stay higher above their minimum than this share. */
  private static final double LEVEL = 0.05;

  private final double ceiling;
  private final double lowest;
  private final double temperature;
  private final Deque<Double> recent = new ArrayDeque<>();

  /** The hop is refused above {@code ceiling}, and a gain below {@code lowest}. */
  Headway(double ceiling, double lowest, double temperature) {
    this.ceiling = ceiling;
    this.lowest = lowest;
    this.temperature = temperature;
  }

  @Override
  public boolean test(Iterate iterate) {
    Point point = iterate.point();
    if (!point.feasible) {
      recent.clear();
    }
    recent.addLast(point.f);
    double ahead =
        recent.size() > LAG
            ? FALLS_AHEAD * Math.abs(recent.removeFirst() - point.f)
            : Double.POSITIVE_INFINITY;
    return iterate.staysAbove(ceiling)
        || point.f - ahead > ceiling
        || (point.f > lowest && ahead < LOOSE * temperature);
  }

  /** Whether such loose ends are one minimum, or copies of it by rotation or exchange. */
  boolean areLevel(Point a, Point b) {
    return a.feasible == b.feasible
        && !Objectives.isWorse(Math.max(a.f, b.f) - LEVEL * temperature, Math.min(a.f, b.f));
  }
}
