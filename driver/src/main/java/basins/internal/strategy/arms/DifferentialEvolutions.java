package basins.internal.strategy.arms;

import basins.internal.chain.Job;
import basins.internal.chain.MethodRegistry;
import java.util.SplittableRandom;

/**
 * Differential evolution over the whole box, twice as long each time. Cases: g02, and BBOB's f20.
 */
record DifferentialEvolutions(Toolkit kit) implements Arm {
  private static final double PRIOR = 20;

  /**
   * After so many it begins again, as a longer run would hold up a wide one. Case: Trajectories.
   */
  private static final int LENGTHS = 5;

  /** A limit that affords fewer of the shortest runs is better spent on hops. */
  private static final int LEAST_RUNS = 4;

  @Override
  public double prior(Survey survey) {
    return kit.suitsPopulations(survey) && fitsTheLimit() ? PRIOR * survey.ruggedness() : 0;
  }

  @Override
  public Job.Search next(Account account, long available, SplittableRandom random) {
    return kit.jobs().roam(MethodRegistry.DE, kit.starts().random(random), effort(account), null);
  }

  @Override
  public double expectedCost(Account account, long available) {
    return Math.min((double) available, effort(account) * kit.reserve(MethodRegistry.DE));
  }

  @Override
  public boolean startsAfresh() {
    return true;
  }

  @Override
  public boolean waits(Account account) {
    return account.inFlight() > 0;
  }

  private boolean fitsTheLimit() {
    return LEAST_RUNS * kit.reserve(MethodRegistry.DE)
        <= (double) kit.state().settings.maxEvaluations(kit.domain());
  }

  private static int effort(Account account) {
    return 1 << ((account.finished() - account.ties()) % LENGTHS);
  }
}
