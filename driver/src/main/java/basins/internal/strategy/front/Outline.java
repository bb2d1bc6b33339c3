package basins.internal.strategy.front;

import basins.internal.algebra.Vectors;
import basins.internal.front.Frame;
import basins.internal.front.FrontPoint;
import basins.internal.front.Hypervolume;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** The listed points of a front, in a frame, and the gaps between them. */
final class Outline {
  /** So many points compete to be a parent. Case: wfg4. */
  private static final int TOURNAMENT = 20;

  /** A place on or near the front, and the point that should lie there. */
  record Site(double[] place, double[] x) {}

  final Frame frame;
  final List<Site> sites;

  /** The hypervolume that each site alone dominates; NaN until it is needed. */
  private final double[] contributions;

  Outline(List<FrontPoint> listed, Frame frame) {
    this.frame = frame;
    sites =
        listed.stream().map(point -> new Site(frame.place(point.objectives()), point.x())).toList();
    contributions = Vectors.filled(sites.size(), Double.NaN);
  }

  static List<double[]> placesOf(List<Site> sites) {
    return sites.stream().map(Site::place).toList();
  }

  Site any(SplittableRandom random) {
    return sites.get(random.nextInt(sites.size()));
  }

  /** One that contributes much hypervolume: it is ahead of its neighbours, or far from them. */
  Site leader(SplittableRandom random) {
    int[] rivals = random.ints(TOURNAMENT, 0, sites.size()).toArray();
    double[] volumes = Arrays.stream(rivals).mapToDouble(this::contribution).toArray();
    return sites.get(rivals[Vectors.indexOfGreatest(volumes)]);
  }

  /** The variables of so many sites, spread evenly. */
  List<double[]> spread(int most) {
    return Frame.evenly(placesOf(sites), most).stream().map(k -> sites.get(k).x()).toList();
  }

  /** A site between each two neighbours, twice. */
  List<Site> between(SplittableRandom random) {
    return alongEdges(0.3, 0.5, random);
  }

  /** For each site a and each neighbour b, the site a + t·(b − a), with a random t. */
  List<Site> alongEdges(double leastT, double mostT, SplittableRandom random) {
    List<Site> found = new ArrayList<>();
    for (Site a : sites) {
      for (Site b : neighbors(a)) {
        double t = random.nextDouble(leastT, mostT);
        found.add(new Site(along(a.place(), b.place(), t), along(a.x(), b.x(), t)));
      }
    }
    return found;
  }

  /** At most so many candidates, each as far as can be from the others and from {@code taken}. */
  static List<Site> farthest(List<Site> candidates, List<double[]> taken, int most) {
    double[] gaps = Vectors.filled(candidates.size(), Double.MAX_VALUE);
    List<double[]> places = placesOf(candidates);
    taken.forEach(place -> Frame.narrow(gaps, places, place));
    List<Site> chosen = new ArrayList<>();
    while (chosen.size() < most && Vectors.largest(gaps) > 0) {
      Site next = candidates.get(Vectors.indexOfGreatest(gaps));
      chosen.add(next);
      Frame.narrow(gaps, places, next.place());
    }
    return chosen;
  }

  /** Those with no nearer neighbour in the ball between them, as in Gabriel's graph. */
  private List<Site> neighbors(Site site) {
    List<Site> rest = new ArrayList<>(sites);
    rest.removeIf(other -> Arrays.equals(other.place(), site.place()));
    List<Site> neighbors = new ArrayList<>();
    while (!rest.isEmpty()) {
      double[] nearness = new double[rest.size()];
      Arrays.setAll(nearness, k -> -Vectors.distance(site.place(), rest.get(k).place()));
      Site nearest = rest.remove(Vectors.indexOfGreatest(nearness));
      neighbors.add(nearest);
      rest.removeIf(other -> isBetween(nearest.place(), site.place(), other.place()));
    }
    return neighbors;
  }

  private double contribution(int k) {
    if (Double.isNaN(contributions[k])) {
      List<double[]> others = new ArrayList<>(placesOf(sites));
      contributions[k] = Hypervolume.added(List.of(others.remove(k)), others);
    }
    return contributions[k];
  }

  private static boolean isBetween(double[] c, double[] a, double[] b) {
    double product = 0;
    for (int i = 0; i < c.length; i++) {
      product += (a[i] - c[i]) * (b[i] - c[i]);
    }
    return product < 0;
  }

  private static double[] along(double[] a, double[] b, double t) {
    double[] point = a.clone();
    Vectors.addTo(point, t, Vectors.difference(b, a));
    return point;
  }
}
