package basins.internal.strategy;

import basins.internal.chain.Job;
import basins.internal.chain.MethodRegistry;
import basins.internal.settings.RunSettings;
import basins.internal.state.Change;
import basins.internal.state.SearchState;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Chooses which search to start where. It reads only what has been reduced, never a clock or an
 * early outcome, so timing can't change a result.
 */
public interface Strategy {
  /** What a strategy has learnt, as a checkpoint stores it. */
  sealed interface Memory permits Stateless, Auto.Accounts, Restarts.Doublings {}

  /** The memory of a strategy that learns nothing. */
  record Stateless() implements Memory {}

  /** The strategy of {@code --method}, which goes on from {@code memory} if that is its own. */
  static Strategy of(SearchState state, Memory memory) {
    return switch (state.settings.method()) {
      case RunSettings.AUTO -> new Auto(state, memory);
      case MethodRegistry.CMAES, MethodRegistry.DE -> new Restarts(state, memory);
      default -> new Multistart(state);
    };
  }

  /**
   * The next search, or null to wait for an outcome.
   *
   * @param startsWanted whether the stopping rule needs another random start
   * @param available the evaluations that no chain has spent or reserved
   */
  Job.@Nullable Search ask(SplittableRandom random, boolean startsWanted, long available);

  /** The search from a point that the user or a paper prescribes. */
  Job.Search from(Job.Start given);

  /** Takes in the outcome of one of its searches, which the state already holds. */
  default void tell(Job.Search job, Change change) {}

  /** Whether it has nothing left to try, so that the stopping rule may end the run. */
  default boolean isDone() {
    return true;
  }

  /** Whether later chains gain from earlier outcomes, so that fewer should be in flight. */
  boolean adapts();

  default Memory memory() {
    return new Stateless();
  }
}
