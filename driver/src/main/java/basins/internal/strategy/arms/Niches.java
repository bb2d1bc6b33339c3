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
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Many small runs of CMA-ES that look for another global minimum on rugged ground, away from the
 * known ones. Case: composition.
 */
record Niches(Toolkit kit) implements Arm {
  private static final double PRIOR = 200;

  /** With constraints or discrete variables, hops mostly do better. */
  private static final double CONSTRAINED = 0.01;

  /** Each run has a random population factor up to 1.1^runs, and at most this. */
  private static final double GROWTH = 1.1;

  private static final int LARGEST_FACTOR = 8;

  /** Where more are global, random starts and hops find them. */
  private static final int GLOBALS_KNOWN = 32;

  /** The share of runs that go on from one of the {@link Elites} outside the known funnels. */
  private static final double DEEPENING = 0.5;

  /** A funnel reaches this share of the way between the two nearest global minima. */
  private static final double FUNNEL = 0.4;

  /** The best elites may be dead ends, so the mean rank grows by one with each so many runs. */
  private static final double RUNS_PER_RANK = 30;

  /** Runs in flight would mostly find the same minimum, so there is one for each so many ended. */
  private static final int LAG = 3;

  /** The start is the farthest from the global minima of up to so many. */
  private static final int CANDIDATES = 8;

  /** σ is log-uniform between these shares of the way to the nearest global minimum. */
  private static final double WIDEST = 0.4;

  private static final double NARROWEST = 0.1;
  private static final double NARROWEST_AT_ELITE = 0.004;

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
    double[] elite =
        random.nextDouble() < DEEPENING ? outlyingElite(account, globals, random) : null;
    Job.Start start =
        elite != null
            ? new Job.Start(elite, Scales.NONE)
            : Stream.generate(() -> kit.starts().random(random))
                .limit(random.nextInt(1, CANDIDATES + 1))
                .max(Comparator.comparingDouble(candidate -> clearance(candidate.x(), globals)))
                .orElseThrow();
    double narrowest = elite != null ? NARROWEST_AT_ELITE : NARROWEST;
    double share = WIDEST * Math.pow(narrowest / WIDEST, random.nextDouble());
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

  @Override
  public boolean waits(Account account) {
    return account.inFlight() > account.finished() / LAG;
  }

  private static int largestFactor(Account account) {
    return (int) Math.min(LARGEST_FACTOR, Math.pow(GROWTH, (double) account.planned()));
  }

  private double @Nullable [] outlyingElite(
      Account account, List<KnownMinimum> globals, SplittableRandom random) {
    double spacing =
        IntStream.range(0, globals.size())
            .mapToDouble(k -> clearance(globals.get(k).x(), globals.subList(0, k)))
            .min()
            .orElse(0);
    double meanRank = 1 + (double) account.finished() / RUNS_PER_RANK;
    return IntStream.range(0, kit.elites().size())
        .mapToObj(kit.elites()::x)
        .filter(x -> clearance(x, globals) > FUNNEL * spacing)
        .skip((long) (meanRank * random.nextExponential()))
        .findFirst()
        .orElse(null);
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
