package basins.internal.strategy.front;

import basins.internal.strategy.front.Outline.Site;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.Supplier;

/** The arms that guess points from those of the front, at one evaluation each. */
final class TrialArms {
  /** An extrapolation goes from half the length of an edge to so many times that length. */
  private static final double REACH = 4;

  /** The deviation of an inherited value, as a share of the parents' difference. */
  private static final double BLUR = 0.3;

  /** Storn and Price's F. */
  private static final double DIFFERENCE_WEIGHT = 0.5;

  private TrialArms() {}

  /** Interpolates between neighbours. The error falls with the square of their distance. */
  static Wave fill(Outlook outlook) {
    return at(outlook, outlook.outline().between(outlook.random()));
  }

  /** Extrapolates beyond the edges of what is known. */
  static Wave extend(Outlook outlook) {
    return at(outlook, outlook.outline().alongEdges(-REACH, -0.5, outlook.random()));
  }

  /** Takes each variable from one of two leaders. */
  static Wave cross(Outlook outlook) {
    SplittableRandom random = outlook.random();
    return offspring(
        outlook,
        () -> {
          double[] x = outlook.outline().leader(random).x().clone();
          double[] other = outlook.outline().leader(random).x();
          other = Arrays.equals(x, other) ? outlook.outline().any(random).x() : other;
          for (int i = 0; i < x.length; i++) {
            if (random.nextBoolean()) {
              x[i] = other[i] + (x[i] - other[i]) * BLUR * random.nextGaussian();
            }
          }
          return x;
        });
  }

  /** Differential evolution's step from a leader, in anything from one variable to all. */
  static Wave differ(Outlook outlook) {
    SplittableRandom random = outlook.random();
    return offspring(
        outlook,
        () -> {
          double[] x = outlook.outline().leader(random).x().clone();
          double[] to = outlook.outline().any(random).x();
          double[] from = outlook.outline().any(random).x();
          double share = Math.pow(x.length, -random.nextDouble());
          int surely = random.nextInt(x.length);
          for (int i = 0; i < x.length; i++) {
            if (i == surely || random.nextDouble() < share) {
              x[i] += DIFFERENCE_WEIGHT * (to[i] - from[i]);
            }
          }
          return x;
        });
  }

  private static Wave at(Outlook outlook, List<Site> candidates) {
    List<Site> sites = outlook.inLargestGaps(candidates, outlook.trials());
    return Wave.ofTrials(
        outlook.arm(), sites.stream().map(Site::x).toList(), Outline.placesOf(sites));
  }

  /** Without those that equal a point of the front, or each other. */
  private static Wave offspring(Outlook outlook, Supplier<double[]> child) {
    var known = new TreeSet<double[]>(Arrays::compare);
    outlook.outline().sites.forEach(site -> known.add(site.x()));
    List<double[]> points = new ArrayList<>();
    for (int attempt = 0;
        attempt < 3 * outlook.trials() && points.size() < outlook.trials();
        attempt++) {
      double[] x = child.get();
      Arrays.setAll(x, i -> outlook.domain().variable(i).nearest(x[i]));
      if (known.add(x)) {
        points.add(x);
      }
    }
    return Wave.ofTrials(outlook.arm(), points, List.of());
  }
}
