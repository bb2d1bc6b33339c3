package basins.internal.strategy.arms;

import basins.internal.chain.Job;
import basins.internal.chain.MethodRegistry;
import basins.internal.strategy.starts.Populations;
import java.util.SplittableRandom;

/**
 * CMA-ES over the whole box, with 1, 4, 16, ... times the usual population, which sees past ever
 * wider ripples. Cases: BBOB's f7, f15 to f18 and f23, and fenced.
 */
record Evolutions(Toolkit kit) implements Arm {
  private static final double PRIOR = 120;

  /** With constraints or discrete variables, hops and differential evolution mostly do better. */
  private static final double CONSTRAINED = 0.25;

  @Override
  public double prior(Survey survey) {
    return kit.suitsPopulations(survey)
        ? PRIOR * survey.ruggedness() * (kit.traits().boundsOnly() ? 1 : CONSTRAINED)
        : 0;
  }

  @Override
  public Job.Search next(Account account, long available, SplittableRandom random) {
    return kit.jobs()
        .roam(MethodRegistry.CMAES, kit.starts().random(random), factor(account, available), null);
  }

  @Override
  public double expectedCost(Account account, long available) {
    return (double) populations().cost(factor(account, available));
  }

  @Override
  public boolean startsAfresh() {
    return true;
  }

  @Override
  public boolean waits(Account account) {
    return account.inFlight() > 0;
  }

  /** A run that only meets the best value again was large enough, so the next is no larger. */
  private int factor(Account account, long available) {
    long growths = (account.finished() - account.ties()) % (Populations.CYCLE / 2);
    return populations().factor(2 * growths, available);
  }

  private Populations populations() {
    return new Populations(kit.domain().dimension());
  }
}
