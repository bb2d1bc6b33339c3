package basins.internal.local.trust;

import basins.internal.evaluation.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;

/**
 * What a point far from the best one promises, judged from all points of the run:
 *
 * <pre>E[max(0, f* − f)] · Π P(row holds) · P(it passes)²</pre>
 *
 * The outputs are kriged, and a {@link Forest} tells where points pass their flags and don't fail.
 */
final class Prospects {
  /** The cost of a regression grows with the cube of this. */
  private static final int MOST_SITES = 120;

  /** The crowds that descents leave would only make the trees deep. */
  private static final int MOST_EXAMPLES = 600;

  /** Sites keep this many half widths apart, and by this factor more until they are few enough. */
  private static final double LEAST_ROOM = 0.1;

  private static final double ROOM_GROWTH = 1.4;

  /** Far from the best point outputs grow huge, so they are cut off by this quantile of them. */
  private static final double QUANTILE = 0.75;

  /** A row is cut off at this multiple of that quantile of its size. */
  private static final double ROW_CEILING = 3;

  /** A share of the span that noise seldom reaches. */
  private static final double FAR_LOWER = 0.1;

  private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

  /** Spread out, and of each cluster the best. */
  final List<Site> sites;

  /** The objective that counts as poor. */
  private final double ceiling;

  private final double incumbent;
  private final int[] rows;
  private final Regressions regressions;
  private final Forest forest;

  /** The centre of the region is the best point, and feasible. */
  Prospects(Region region, List<Point> history, Kernel[] kernels, SplittableRandom random) {
    incumbent = region.centre.f;
    int count = region.centre.c.length;
    int[] flags = IntStream.range(0, count).filter(j -> Surrogate.isFlag(j, history)).toArray();
    rows = IntStream.range(0, count).filter(j -> Arrays.binarySearch(flags, j) < 0).toArray();
    List<Site> all = Site.around(region, history);
    sites = spreadOut(all);
    ceiling = quantile(point -> point.f);
    regressions = new Regressions(cutOff(), kernels, random);
    forest =
        new Forest(
            Site.thinned(all, point -> true, MOST_EXAMPLES, history).stream()
                .map(site -> new Forest.Example(site.s(), passes(site.point(), flags)))
                .toList(),
            random);
  }

  /** The objective's fall from a poor value to the best. */
  double span() {
    return ceiling - incumbent;
  }

  /** Sites that are far lower than the best point, and break nothing but flags. */
  List<Site> beyondFlags() {
    return sites.stream()
        .filter(site -> site.point().f < incumbent - FAR_LOWER * span())
        .filter(site -> IntStream.of(rows).allMatch(j -> site.point().c[j] <= 0))
        .toList();
  }

  double at(double[] s) {
    double[] values = regressions.values(s);
    double[] errors = regressions.errors(s);
    double gain = incumbent - values[0];
    double t = gain / Math.max(errors[0], Double.MIN_NORMAL);
    double promise = gain * NORMAL.cumulativeProbability(t) + errors[0] * NORMAL.density(t);
    for (int j : rows) {
      promise *=
          NORMAL.cumulativeProbability(-values[j + 1] / Math.max(errors[j + 1], Double.MIN_NORMAL));
    }
    // The trees are too hopeful where they disagree, and there the objective promises most.
    return promise * Math.pow(forest.chance(s), 2);
  }

  private static boolean passes(Point point, int[] flags) {
    return point.isMeasured() && IntStream.of(flags).allMatch(j -> point.c[j] <= 0);
  }

  private static List<Site> spreadOut(List<Site> all) {
    List<Site> ranked =
        all.stream()
            .filter(site -> site.point().isMeasured())
            .sorted(
                Comparator.comparingDouble(
                        (Site site) -> site.point().feasible ? 0 : site.point().violation)
                    .thenComparingDouble(site -> site.point().f))
            .toList();
    for (double room = LEAST_ROOM; ; room *= ROOM_GROWTH) {
      List<Site> kept = new ArrayList<>();
      for (int k = 0; k < ranked.size() && kept.size() <= MOST_SITES; k++) {
        if (!Site.anyWithin(room, ranked.get(k).s(), kept)) {
          kept.add(ranked.get(k));
        }
      }
      if (kept.size() <= MOST_SITES) {
        return kept;
      }
    }
  }

  /** A flag repeats the objective, so that it asks for no kernel of its own. */
  private List<Site> cutOff() {
    double[] limits =
        IntStream.of(rows)
            .mapToDouble(j -> ROW_CEILING * quantile(point -> Math.abs(point.c[j])))
            .toArray();
    List<Site> cut = new ArrayList<>();
    for (Site site : sites) {
      Point point = site.point().copy();
      point.f = Math.min(point.f, ceiling);
      Arrays.fill(point.c, point.f);
      for (int r = 0; r < rows.length; r++) {
        point.c[rows[r]] = Math.max(-limits[r], Math.min(limits[r], site.point().c[rows[r]]));
      }
      cut.add(new Site(point, site.s(), site.distance()));
    }
    return cut;
  }

  private double quantile(ToDoubleFunction<Point> value) {
    double[] sorted = sites.stream().map(Site::point).mapToDouble(value).sorted().toArray();
    return sorted[(int) (QUANTILE * (sorted.length - 1))];
  }
}
