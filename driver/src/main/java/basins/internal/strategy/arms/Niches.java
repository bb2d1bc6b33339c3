package basins.internal.strategy.arms;

import basins.internal.chain.Job;
import basins.internal.chain.MethodRegistry;
import basins.internal.evaluation.Geometry;
import basins.internal.evaluation.Scales;
import basins.internal.methods.Guidance;
import basins.internal.minima.Interest;
import basins.internal.minima.KnownMinima;
import basins.internal.minima.KnownMinimum;
import basins.internal.minima.set.Minima;
import basins.internal.minima.set.Minimum;
import basins.internal.strategy.starts.Populations;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Many small runs of CMA-ES that look for another global minimum on rugged ground, away from the
 * known ones. Case: composition.
 */
record Niches(Toolkit kit) implements Arm {
  private static final double PRIOR = 60;

  /** With constraints or discrete variables, hops mostly do better. */
  private static final double CONSTRAINED = 0.01;

  /** Each run has a random population factor up to 1.1^runs, and at most this. */
  private static final double GROWTH = 1.1;

  private static final int LARGEST_FACTOR = 16;

  /** Where more are global, random starts and hops find them. */
  private static final int GLOBALS_KNOWN = 32;

  /** The share of runs that go on from the bottom of a funnel that has no global minimum yet. */
  private static final double DEEPENING = 0.4;

  /** A minimum is the bottom of its funnel if none of so many neighbours is lower. */
  private static final int NEIGHBORS = 6;

  /** The start is the farthest from the global minima of up to so many. */
  private static final int CANDIDATES = 8;

  /** σ is log-uniform between these shares of the way to the nearest global minimum. */
  private static final double WIDEST = 0.4;

  private static final double NARROWEST = 0.1;
  private static final double NARROWEST_AT_BOTTOM = 0.01;

  /** A bottom nearer than this to a global minimum is that minimum. */
  private static final double LEAST_CLEARANCE = 0.01;

  @Override
  public double prior(Survey survey) {
    return kit.suitsPopulations(survey)
        ? PRIOR * survey.variety() * (kit.traits().boundsOnly() ? 1 : CONSTRAINED)
        : 0;
  }

  @Override
  public Job.Search next(Account account, long available, SplittableRandom random) {
    Minima minima = kit.state().minima;
    List<KnownMinimum> globals =
        minima.best(GLOBALS_KNOWN).stream().filter(minima::isGlobal).map(Minimum::known).toList();
    boolean deepen = minima.size() > 0 && random.nextDouble() < DEEPENING;
    Job.Start start =
        Stream.generate(
                () ->
                    deepen
                        ? new Job.Start(bottom(minima, random), Scales.NONE)
                        : kit.starts().random(random))
            .limit(random.nextInt(1, CANDIDATES + 1))
            .max(Comparator.comparingDouble(candidate -> clearance(candidate.x(), globals)))
            .filter(farthest -> clearance(farthest.x(), globals) >= LEAST_CLEARANCE)
            .orElseGet(() -> kit.starts().random(random));
    double share =
        WIDEST * Math.pow((deepen ? NARROWEST_AT_BOTTOM : NARROWEST) / WIDEST, random.nextDouble());
    int factor = (int) Math.pow(largestFactor(account) + 1, random.nextDouble());
    // A run is polished only if it ends as low as the best point, so every such end is wanted.
    var guidance =
        new Guidance(
            new KnownMinima(globals, true, false),
            Interest.EVERY_END,
            kit.state().tally.incumbent(),
            Double.POSITIVE_INFINITY,
            share * clearance(start.x(), globals),
            factor);
    return new Job.Search(Job.Origin.GUIDED, "", MethodRegistry.NICHE, start, guidance);
  }

  @Override
  public double expectedCost(Account account, long available) {
    return account.finished() > 0
        ? account.meanCost()
        : (double) new Populations(kit.domain().dimension()).cost(1);
  }

  private static int largestFactor(Account account) {
    return (int) Math.min(LARGEST_FACTOR, Math.pow(GROWTH, (double) account.planned()));
  }

  /** From a random minimum, down through its lowest neighbours. */
  private static double[] bottom(Minima minima, SplittableRandom random) {
    Minimum lowest = minima.get(random.nextInt(minima.all().size()));
    for (Minimum from = null; from == null || lowest.f() < from.f(); ) {
      from = lowest;
      lowest =
          Collections.min(
              minima.nearest(from.anchor(), NEIGHBORS), Comparator.comparingDouble(Minimum::f));
    }
    return lowest.end().point().x();
  }

  /** The way to the nearest global minimum, as the root mean square over the variables. */
  private double clearance(double[] x, List<KnownMinimum> globals) {
    Geometry geometry = kit.domain().geometry();
    return globals.stream()
        .mapToDouble(known -> geometry.normalizedDistance(x, known.x()) / Math.sqrt(x.length))
        .min()
        .orElse(0.5);
  }
}
