package basins.internal.strategy.front;

import basins.internal.algebra.Vectors;
import basins.internal.chain.Job;
import basins.internal.evaluation.Aim;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Scales;
import basins.internal.global.AxisSweep;
import basins.internal.strategy.front.Outline.Site;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** The arms that give the solvers of one objective an {@link Aim}. */
final class SubproblemArms {
  /** A descent that needs more iterations is left for a later one to finish. */
  private static final int ITERATIONS = 8;

  /** The first step from a point of the front, and from one in a gap, as shares of each range. */
  private static final double STRIDE = 0.3;

  private static final double CORRECTION = 0.1;

  /**
   * The weight of an objective that only breaks ties. More would hide an end. Case: speed-reducer.
   */
  private static final double SLIGHT = 1e-6;

  /** A gain is passed on to so many points for each variable, and to no more than the next. */
  private static final int COMPANIONS_PER_VARIABLE = 2;

  private static final int MOST_COMPANIONS = 50;

  private SubproblemArms() {}

  static long allowance(Domain domain) {
    return ITERATIONS * (domain.dimension() + 2L) + companionCount(domain);
  }

  /** Lowers all objectives at points of the front: first in its middle, and then evenly. */
  static Wave push(Outlook outlook) {
    int count = outlook.domain().objectiveCount();
    List<Site> sites =
        Outline.farthest(fromTheMiddle(outlook), outlook.tried(), outlook.descents());
    return descents(
        outlook,
        sites,
        site ->
            from(
                outlook,
                site,
                aim(outlook, site, Vectors.filled(count, 1), all(count)),
                STRIDE,
                companions(outlook)));
  }

  /** Likewise along each variable's whole range, which gets past local fronts. */
  static Wave sweep(Outlook outlook) {
    Outline outline = outlook.outline();
    Site site =
        outlook.tried().isEmpty()
            ? fromTheMiddle(outlook).get(0)
            : outline.leader(outlook.random());
    Aim aim = Aim.beyond(outline.frame.objectives(site.place()), outline.frame.units());
    return new Wave(
        List.of(from(outlook, site, aim, 1, companions(outlook))),
        AxisSweep.mostEvaluations(outlook.domain()) + companionCount(outlook.domain()),
        List.of(site.place()));
  }

  /** Minimises each objective alone, or all but that one, which leads to the front's corners. */
  static Wave ends(Outlook outlook) {
    int count = outlook.domain().objectiveCount();
    List<Job> jobs = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      boolean alone = count == 2 || outlook.random().nextBoolean();
      double[] weights = Vectors.filled(count, alone ? SLIGHT : 1);
      weights[i] = alone ? 1 : SLIGHT;
      Site site =
          outlook.outline().sites.stream()
              .min(Comparator.comparingDouble(each -> Vectors.dot(weights, each.place())))
              .orElseThrow();
      jobs.add(
          from(outlook, site, aim(outlook, site, weights, new boolean[count]), STRIDE, List.of()));
    }
    return new Wave(jobs, allowance(outlook.domain()), List.of());
  }

  /** Descends in the largest gaps, from between the points around them. */
  static Wave gaps(Outlook outlook) {
    return descents(
        outlook,
        outlook.inLargestGaps(outlook.outline().between(outlook.random()), outlook.descents()),
        site -> from(outlook, site, intoGap(outlook, site), CORRECTION, List.of()));
  }

  /**
   * Descends from random starts, for pieces that are not known yet. They aim at the largest gaps,
   * or past an end.
   */
  static Wave restart(Outlook outlook) {
    List<Site> sites =
        new ArrayList<>(
            outlook.inLargestGaps(outlook.outline().between(outlook.random()), outlook.descents()));
    while (sites.size() < outlook.descents()) {
      sites.add(outlook.outline().any(outlook.random()));
    }
    return descents(
        outlook,
        sites,
        site -> {
          Aim aim = intoGap(outlook, site);
          if (outlook.random().nextBoolean()) {
            Arrays.fill(aim.limited(), false);
          }
          return new Job.Subproblem(
              outlook.arm(),
              aim,
              outlook.starts().random(outlook.random()),
              1,
              outlook.leastGain(),
              List.of());
        });
  }

  /** The ε-constraint method: one objective is minimised, and the site limits the others. */
  private static Aim intoGap(Outlook outlook, Site site) {
    int count = outlook.domain().objectiveCount();
    int minimised = outlook.random().nextInt(count);
    double[] weights = Vectors.filled(count, SLIGHT);
    weights[minimised] = 1;
    boolean[] limited = all(count);
    limited[minimised] = false;
    return aim(outlook, site, weights, limited);
  }

  private static Aim aim(Outlook outlook, Site site, double[] weights, boolean[] limited) {
    var frame = outlook.outline().frame;
    return new Aim(frame.objectives(site.place()), frame.units(), weights, limited);
  }

  private static Job from(
      Outlook outlook, Site site, Aim aim, double radius, List<double[]> companions) {
    return new Job.Subproblem(
        outlook.arm(),
        aim,
        new Job.Start(site.x(), Scales.NONE),
        radius,
        outlook.leastGain(),
        companions);
  }

  private static Wave descents(Outlook outlook, List<Site> sites, Function<Site, Job> job) {
    return new Wave(
        sites.stream().map(job).toList(), allowance(outlook.domain()), Outline.placesOf(sites));
  }

  private static List<double[]> companions(Outlook outlook) {
    return outlook.outline().spread(companionCount(outlook.domain()));
  }

  private static int companionCount(Domain domain) {
    return Math.min(MOST_COMPANIONS, COMPANIONS_PER_VARIABLE * domain.dimension());
  }

  private static List<Site> fromTheMiddle(Outlook outlook) {
    return outlook.outline().sites.stream()
        .sorted(Comparator.comparingDouble(site -> Vectors.largest(site.place())))
        .toList();
  }

  private static boolean[] all(int count) {
    boolean[] all = new boolean[count];
    Arrays.fill(all, true);
    return all;
  }
}
