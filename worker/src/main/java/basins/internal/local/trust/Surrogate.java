package basins.internal.local.trust;

import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Point;
import basins.internal.evaluation.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** All that the evaluated points say about a region. */
final class Surrogate {
  /** The cost of a regression grows with the cube of this. */
  private static final int MOST_SITES = 120;

  private static final int SITES_PER_VARIABLE = 8;

  /** A pass or a fail says far less than a value, so a boundary needs more sites. */
  private static final int MOST_BOUNDARY_SITES = 200;

  /** Of a boundary, for a region as wide as the variables' units. */
  private static final double[] CURVATURES = {0.01, 0.1, 0.5};

  /** How many half widths beyond its boundary a flag may take the median of its excesses. */
  private static final double[] DEPTHS = {0.05, 0.2, 0.8, 3};

  /** A row that has this many satisfied values, all alike, shows only pass or fail. */
  private static final int ALIKE = 2;

  /** An equality counts as met within this share of its change across the region. */
  private static final double BARRIER = 0.1;

  private final Domain domain;
  final Region region;
  final Regressions regressions;

  /** The rows whose values have a regression. */
  final List<Integer> rows = new ArrayList<>();

  final List<Boundary> boundaries = new ArrayList<>();
  final List<Site> sites;
  private final List<Integer> flags = new ArrayList<>();

  /** The points of {@code sidesOnly} tell the boundaries where they lie, and no regression. */
  Surrogate(
      Domain domain,
      Region region,
      List<Point> history,
      List<Point> sidesOnly,
      Kernel[] kernels,
      SplittableRandom random) {
    this.domain = domain;
    this.region = region;
    List<Site> all = Site.around(region, history);
    sites =
        Site.thinned(
            all,
            Point::isMeasured,
            domain.traits().stochastic()
                ? MOST_SITES
                : Math.min(MOST_SITES, SITES_PER_VARIABLE * (region.dimension() + 1)),
            history);
    regressions = new Regressions(sites, kernels, random);
    for (int j = 0; j < domain.rows(); j++) {
      (!isEquality(j) && isFlag(j, history) ? flags : rows).add(j);
    }
    List<Site> near =
        Stream.concat(all.stream(), Site.around(region, sidesOnly).stream())
            .sorted(Comparator.comparingDouble(Site::distance))
            .limit(MOST_BOUNDARY_SITES)
            .toList();
    for (int j : flags) {
      addFlag(j, near.stream().filter(site -> site.point().has(j + 1)).toList());
    }
    addCrashes(
        near.stream().filter(site -> site.point().isMeasured() || isCrash(site.point())).toList());
  }

  boolean isEquality(int row) {
    return row >= domain.inequalities();
  }

  /**
   * A point's violation and, if it has none, its objective, to compare in that order. Equalities
   * have a barrier that closes with the region, as in Audet and Dennis (2009). Under noise the
   * models judge, not one call.
   */
  double[] standing(Point point, Tolerances tolerances) {
    double[] outputs = new double[1 + domain.rows()];
    Arrays.setAll(outputs, point::output);
    if (domain.traits().stochastic()) {
      double[] values = regressions.values(region.coordinates(point.x));
      outputs[0] = values[0];
      rows.forEach(
          j ->
              outputs[j + 1] = values[j + 1] + (isEquality(j) ? 0 : regressions.of(j + 1).noise()));
    }
    double violation = 0;
    for (int j = 0; j < domain.rows(); j++) {
      double barrier = Math.max(tolerances.equality(), BARRIER * regressions.of(j + 1).amplitude());
      double excess =
          isEquality(j)
              ? Math.abs(outputs[j + 1]) - barrier
              : outputs[j + 1] - tolerances.inequality();
      violation += Math.max(0, excess) / regressions.scale(j + 1);
    }
    return new double[] {violation, violation > 0 ? 0 : outputs[0]};
  }

  /** Whether an inequality has one value wherever it holds. */
  static boolean isFlag(int row, List<Point> history) {
    var satisfied =
        history.stream()
            .filter(point -> point.has(row + 1))
            .mapToDouble(point -> point.c[row])
            .filter(value -> value <= 0)
            .summaryStatistics();
    return satisfied.getCount() >= ALIKE && satisfied.getMin() == satisfied.getMax();
  }

  /** Whether a point lacks outputs although no flag says why. */
  private boolean isCrash(Point point) {
    return !point.isMeasured() && flags.stream().noneMatch(j -> point.c[j] > 0 && point.has(j + 1));
  }

  /** A shortfall is 0 where it holds, but elsewhere says how far off a point is. Case: mirrors. */
  private void addFlag(int row, List<Site> known) {
    double[] excesses =
        known.stream()
            .mapToDouble(site -> site.point().c[row])
            .filter(c -> c > 0)
            .sorted()
            .toArray();
    if (excesses.length == 0) {
      return;
    }
    double median = excesses[excesses.length / 2];
    List<ToDoubleFunction<Point>> readings = new ArrayList<>();
    if (excesses[0] < excesses[excesses.length - 1]) {
      DoubleStream.of(DEPTHS)
          .forEach(depth -> readings.add(point -> depth * point.c[row] / median));
    } else {
      readings.add(point -> Boundary.side(point.c[row] > 0));
    }
    boundaries.add(likeliest(known, readings));
  }

  /** Failures that no plane explains better than chance does get none. */
  private void addCrashes(List<Site> known) {
    double crashes = (double) known.stream().map(Site::point).filter(this::isCrash).count();
    if (crashes == 0) {
      return;
    }
    double rate = crashes / known.size();
    double byChance = crashes * Math.log(rate) + (known.size() - crashes) * Math.log1p(-rate);
    Boundary boundary = likeliest(known, List.of(point -> Boundary.side(isCrash(point))));
    if (boundary.score() > byChance) {
      boundaries.add(boundary);
    }
  }

  private Boundary likeliest(List<Site> known, List<ToDoubleFunction<Point>> readings) {
    return readings.stream()
        .flatMap(
            depth ->
                DoubleStream.of(CURVATURES)
                    .mapToObj(curvature -> new Boundary(known, depth, curvature * region.radius)))
        .max(Comparator.comparingDouble(Boundary::score))
        .orElseThrow();
  }
}
