package basins.internal.local.trust;

import basins.internal.algebra.Vectors;
import basins.internal.evaluation.Point;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/**
 * An evaluated point as a {@link Region} sees it.
 *
 * @param s its coordinates
 * @param distance from the centre
 */
record Site(Point point, double[] s, double distance) {
  /** A point adds little within this share of its distance from a nearer one. */
  private static final double CROWDED = 0.05;

  /** The newest points are kept even so, as they correct the last steps. */
  private static final int NEWEST = 6;

  /** The points, the nearest first. */
  static List<Site> around(Region region, List<Point> history) {
    List<Site> sites = new ArrayList<>();
    for (Point point : history) {
      double[] s = region.coordinates(point.x);
      sites.add(new Site(point, s, Vectors.norm(s)));
    }
    sites.sort(Comparator.comparingDouble(Site::distance));
    return sites;
  }

  /** Up to {@code most} of the first sites that are wanted and don't crowd each other. */
  static List<Site> thinned(
      List<Site> sites, Predicate<Point> wanted, int most, List<Point> history) {
    List<Point> newest = history.subList(Math.max(0, history.size() - NEWEST), history.size());
    List<Site> kept = new ArrayList<>();
    for (Site site : sites) {
      if (kept.size() < most
          && wanted.test(site.point)
          && (newest.contains(site.point) || !site.crowds(kept))) {
        kept.add(site);
      }
    }
    return kept;
  }

  static boolean anyWithin(double room, double[] s, List<Site> sites) {
    return sites.stream().anyMatch(site -> Vectors.distance(site.s, s) < room);
  }

  private boolean crowds(List<Site> nearer) {
    double room = CROWDED * Math.max(1, distance);
    for (int k = nearer.size() - 1; k >= 0 && distance - nearer.get(k).distance < room; k--) {
      if (Vectors.distance(s, nearer.get(k).s) < room) {
        return true;
      }
    }
    return false;
  }
}
