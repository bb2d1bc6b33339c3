package basins.internal.strategy.arms;

import basins.internal.algebra.Vectors;
import basins.internal.evaluation.Geometry;
import basins.internal.evaluation.Objectives;
import basins.internal.evaluation.Point;
import basins.internal.evaluation.Sample;
import java.util.ArrayList;
import java.util.List;

/**
 * The best ends of a run that differ from each other, verified or not. An end near a better one is
 * left out, so that one funnel can't crowd out the others.
 */
public final class Elites {
  private static final int CAPACITY = 300;

  /**
   * Two ends are near if their n variables differ by less than 0.2·n/(n + 6) of their ranges, as a
   * root mean square. In few variables, a fixed share would leave room for only a few.
   */
  private static final double NEAR = 0.2;

  private static final double HALFWAY_VARIABLES = 6;

  private record Elite(Point point, double[] place) {}

  private final Geometry geometry;
  private final boolean keepsLevelEnds;

  /** The best first. */
  private final List<Elite> ranked = new ArrayList<>();

  /**
   * Takes back what {@link #all} gave.
   *
   * @param keepsLevelEnds whether ends with one objective differ. Mostly they are copies by
   *     symmetry, or lie on one plateau. Case: easom
   */
  public Elites(Geometry geometry, boolean keepsLevelEnds, List<Sample> stored) {
    this.keepsLevelEnds = keepsLevelEnds;
    this.geometry = geometry;
    stored.forEach(end -> ranked.add(elite(end)));
  }

  public void offer(Sample end) {
    Elite newcomer = elite(end);
    int rank = 0;
    for (; rank < ranked.size() && !newcomer.point().beats(ranked.get(rank).point()); rank++) {
      if (areAlike(newcomer, ranked.get(rank))) {
        return;
      }
    }
    ranked.subList(rank, ranked.size()).removeIf(worse -> areAlike(newcomer, worse));
    ranked.add(rank, newcomer);
    ranked.subList(Math.min(CAPACITY, ranked.size()), ranked.size()).clear();
  }

  public List<Sample> all() {
    return ranked.stream().map(elite -> Sample.of(elite.point())).toList();
  }

  int size() {
    return ranked.size();
  }

  /** The variables of the one with this rank, from 0. */
  double[] x(int rank) {
    return ranked.get(rank).point().x;
  }

  private Elite elite(Sample end) {
    return new Elite(end.toPoint(), geometry.normalize(end.x()));
  }

  private boolean areAlike(Elite a, Elite b) {
    Point one = a.point();
    Point other = b.point();
    boolean level = one.feasible && other.feasible && Objectives.tie(one.f, other.f);
    return (level && !keepsLevelEnds) || areNear(a, b);
  }

  private static boolean areNear(Elite a, Elite b) {
    int n = a.place().length;
    return Vectors.distance(a.place(), b.place()) / Math.sqrt(n)
        < NEAR * n / (n + HALFWAY_VARIABLES);
  }
}
