package basins.internal.strategy.front;

import basins.internal.algebra.Vectors;
import basins.internal.chain.Job;
import basins.internal.front.Frame;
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

  /** The models see a frame so many times as wide as the front, so that widening it gains. */
  private static final double ROOM = 2;

  /** Their regions have radii from this to 1, in local scales. */
  private static final double LEAST_RADIUS = 0.15;

  private static final int POINTS_PER_REGION = 4;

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

  /** Asks the models of a slow problem, in regions of all sizes around the leaders. */
  static Wave model(Outlook outlook) {
    Outline outline = outlook.outline();
    SplittableRandom random = outlook.random();
    var frame = new Frame(outline.frame.ideal(), Vectors.times(ROOM, outline.frame.units()));
    List<double[]> places =
        outline.sites.stream().map(site -> Vectors.times(1 / ROOM, site.place())).toList();
    List<Job> jobs = new ArrayList<>();
    for (int k = 0; k < outlook.trials(); k += POINTS_PER_REGION) {
      double radius = Math.pow(LEAST_RADIUS, random.nextDouble());
      jobs.add(new Job.Modelling(outlook.arm(), frame, places, outline.leader(random).x(), radius));
    }
    return new Wave(jobs, POINTS_PER_REGION, List.of());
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
