package basins.internal.strategy.arms;

import basins.internal.chain.Job;
import basins.internal.chain.MethodRegistry;
import basins.internal.evaluation.Traits;
import basins.internal.state.Tally;
import java.util.SplittableRandom;

/**
 * Runs {@link Hopping} where descents are cheap beside a population's search: half of the time from
 * a good point, and otherwise from a random one, which may lie in another funnel. Case: clusters.
 */
record Hoppings(Toolkit kit) implements Arm {
  private static final double PRIOR = 200;

  /** The effort grows by one with each so many chains, up to the next figure. */
  private static final int CHAINS_PER_EFFORT = 2;

  private static final int MOST_EFFORT = 4;

  /** The first is taken to cost as much as so many of the run's other chains. */
  private static final double FIRST_COST = 100;

  /** Chains in flight can't go on from each other, so there is one for each so many ended. */
  private static final int LAG = 3;

  /** The lowest funnel is often one of ten, though not in few variables. Case: easom. */
  private static final int LEAST_CHAINS = 10;

  private static final int VARIABLES_PER_CHAIN = 3;

  @Override
  public double prior(Survey survey) {
    Traits traits = kit.traits();
    boolean cheap = traits.large() || (traits.exact() && traits.boundsOnly());
    boolean suits = cheap && !traits.fit() && !traits.discrete() && survey.isRugged();
    return suits && kit.parents().areWorthLeaving(survey) ? PRIOR * survey.ruggedness() : 0;
  }

  @Override
  public Job.Search next(Account account, long available, SplittableRandom random) {
    Job.Start start =
        random.nextBoolean() ? kit.starts().random(random) : kit.parents().startAtGood(random);
    int effort = (int) Math.min(MOST_EFFORT, 1 + account.finished() / CHAINS_PER_EFFORT);
    return kit.jobs().roam(MethodRegistry.HOPPING, start, effort, null);
  }

  @Override
  public double expectedCost(Account account, long available) {
    Tally tally = kit.state().tally;
    return account.finished() > 0
        ? account.meanCost()
        : FIRST_COST * (double) tally.evaluations / (double) (tally.chains + 1);
  }

  @Override
  public boolean waits(Account account) {
    return account.inFlight() > account.finished() / LAG;
  }

  @Override
  public long leastAttempts() {
    return Math.min(LEAST_CHAINS, kit.domain().dimension() / VARIABLES_PER_CHAIN);
  }
}
