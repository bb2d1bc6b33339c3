package basins.internal.strategy.arms;

import basins.internal.chain.Job;
import basins.internal.chain.MethodRegistry;
import basins.internal.evaluation.Box;
import basins.internal.evaluation.Domain;
import java.util.SplittableRandom;

/**
 * Runs a brief {@link DifferentialEvolution} in the box that two {@link Elites} span, or in the
 * whole box, as in the coordinated retry of Wolz's fcmaes. Case: trajectories.
 */
record Recombinations(Toolkit kit) implements Arm {
  private static final double PRIOR = 250;

  /** Its prior grows to that over so many evaluations for each variable and one more. */
  private static final double MATURE_PER_VARIABLE = 30_000;

  /**
   * And with the elites up to so many, which a landscape with few minima never has. Case: basins.
   */
  private static final int MATURE_ELITES = 100;

  /**
   * And with the square of the variables up to so many. In few, two elites have no part in common
   * to build on, and hops soon try every minimum. Case: shubert.
   */
  private static final double MATURE_VARIABLES = 10;

  /** With fewer elites, every chain searches the whole box. */
  private static final int LEAST_ELITES = 10;

  /** After that, this share of them searches between two elites. */
  private static final double SPANNED = 0.6;

  /** A parent has an exponential rank, whose mean is up to this share of the elites. */
  private static final double MOST_MEAN_RANK = 0.2;

  /** The box reaches between 1 and this many times as far from one parent as the other is. */
  private static final double WIDEST_REACH = 3;

  /** The effort grows by one with each so many chains. */
  private static final int CHAINS_PER_EFFORT = 100;

  @Override
  public double prior(Survey survey) {
    boolean suits = kit.suitsPopulations(survey) && !kit.traits().stochastic();
    return suits ? PRIOR * survey.ruggedness() * maturity() : 0;
  }

  @Override
  public Job.Search next(Account account, long available, SplittableRandom random) {
    int effort = (int) (1 + account.finished() / CHAINS_PER_EFFORT);
    Job.Start start = kit.starts().random(random);
    Box span = null;
    if (kit.elites().size() >= LEAST_ELITES && random.nextDouble() < SPANNED) {
      span = span(random);
      span.sample(random, start.x());
    }
    return kit.jobs().roam(MethodRegistry.RECOMBINATION, start, effort, span);
  }

  @Override
  public double expectedCost(Account account, long available) {
    return account.finished() > 0 ? account.meanCost() : kit.reserve(MethodRegistry.RECOMBINATION);
  }

  @Override
  public long leastAttempts() {
    return (long) (maturity() * kit.elites().size());
  }

  /** Elites take hundreds of chains to gather, which a short run is better without. Case: bbob. */
  private double maturity() {
    return Math.min(
            1,
            (double) kit.state().tally.evaluations
                / (MATURE_PER_VARIABLE * (kit.domain().dimension() + 1)))
        * Math.min(1, kit.elites().size() / (double) MATURE_ELITES)
        * Math.pow(Math.min(1, kit.domain().dimension() / MATURE_VARIABLES), 2);
  }

  private Box span(SplittableRandom random) {
    Elites elites = kit.elites();
    double meanRank = Math.max(1, random.nextDouble(MOST_MEAN_RANK * elites.size()));
    int first = (int) (meanRank * random.nextExponential()) % elites.size();
    int further = 1 + (int) (meanRank * random.nextExponential()) % (elites.size() - 1);
    double[] centre = elites.x(first);
    double[] other = elites.x((first + further) % elites.size());
    double reach = random.nextDouble(1, WIDEST_REACH);
    Domain domain = kit.domain();
    double[] lower = new double[centre.length];
    double[] upper = new double[centre.length];
    for (int i = 0; i < centre.length; i++) {
      double way = reach * Math.abs(other[i] - centre[i]);
      lower[i] = Math.max(domain.lower(i), centre[i] - way);
      upper[i] = Math.min(domain.upper(i), centre[i] + way);
    }
    return new Box(lower, upper);
  }
}
