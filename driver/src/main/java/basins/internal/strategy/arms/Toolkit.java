package basins.internal.strategy.arms;

import basins.internal.chain.MethodRegistry;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Traits;
import basins.internal.global.ValleyWalk;
import basins.internal.methods.Parameters;
import basins.internal.state.SearchState;
import basins.internal.strategy.starts.Jobs;
import basins.internal.strategy.starts.Starts;
import java.util.Map;

/** What an arm makes its searches from. */
record Toolkit(SearchState state, Starts starts, Parents parents, Elites elites, Jobs jobs) {
  /**
   * Few of a large problem's variables can be moved by themselves, so its round is that of one with
   * so many.
   */
  private static final int HOPPED_WHEN_LARGE = 20;

  Domain domain() {
    return state.domain;
  }

  Traits traits() {
    return state.domain.traits();
  }

  /** Whether walks apply. They then do the work of sweeps and of most hops. Case: gears. */
  boolean suitsWalks(Survey survey) {
    return survey.isNovel() && ValleyWalk.suits(domain()) && !state.goal.wantsSeveral();
  }

  /**
   * Whether to search by populations. They never meet an equality, and a fit's residuals or a walk
   * do their work for far less.
   */
  boolean suitsPopulations(Survey survey) {
    return survey.isRugged()
        && !traits().fit()
        && !traits().large()
        && !traits().equalities()
        && !state.hasSmallBudget()
        && !ValleyWalk.suits(domain());
  }

  /** What few chains of a method exceed at the least effort, polish included. */
  double reserve(String method) {
    return (double)
        MethodRegistry.evaluationsToReserve(
            MethodRegistry.create(method, new Parameters(Map.of())), domain());
  }

  /** So many hops move each variable several times, and visit each wanted minimum. */
  long fullRoundOfHops() {
    return 10L
            * (Math.min(
                    domain().dimension(), traits().large() ? HOPPED_WHEN_LARGE : Integer.MAX_VALUE)
                + 1)
        + state.goal.extraHops(state.minima);
  }
}
