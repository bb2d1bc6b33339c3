package basins.internal.strategy;

import basins.internal.chain.ChainOutcome;
import basins.internal.chain.Job;
import basins.internal.chain.MethodRegistry;
import basins.internal.state.Change;
import basins.internal.state.SearchState;
import basins.internal.strategy.starts.Jobs;
import basins.internal.strategy.starts.Populations;
import basins.internal.strategy.starts.Starts;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * CMA-ES or differential evolution alone, from random starts. The effort doubles after each run
 * that ends at another value than the best so far, as in IPOP-CMA-ES, and halves after one that
 * agrees with it.
 */
final class Restarts implements Strategy {
  record Doublings(int count) implements Memory {}

  private final String method;
  private final Starts starts;
  private final Jobs jobs;
  private final Populations populations;
  private int doublings;

  Restarts(SearchState state, Memory memory) {
    method = state.settings.method();
    starts = new Starts(state);
    jobs = new Jobs(state);
    populations = new Populations(state.domain.dimension());
    doublings = memory instanceof Doublings stored ? stored.count() : 0;
  }

  @Override
  public Job.@Nullable Search ask(SplittableRandom random, boolean startsWanted, long available) {
    return startsWanted
        ? jobs.evolution(Job.Origin.RANDOM, method, starts.random(random), effort(available))
        : null;
  }

  /** Differential evolution shortens a run to fit by itself, and CMA-ES can't. */
  private int effort(long available) {
    return method.equals(MethodRegistry.DE)
        ? 1 << doublings
        : populations.factor(doublings, available);
  }

  @Override
  public Job.Search from(Job.Start given) {
    return jobs.evolution(Job.Origin.GIVEN, method, given, 1);
  }

  @Override
  public void tell(Job.Search job, Change change) {
    if (change.tiesIncumbent()) {
      doublings = Math.max(0, doublings - 1);
    } else if (change.outcome().fate() != ChainOutcome.Fate.SKIPPED) {
      doublings = (doublings + 1) % Populations.CYCLE;
    }
  }

  @Override
  public boolean adapts() {
    return true;
  }

  @Override
  public Memory memory() {
    return new Doublings(doublings);
  }
}
