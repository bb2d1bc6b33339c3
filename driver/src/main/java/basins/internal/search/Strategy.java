package basins.internal.search;

import basins.internal.chain.Opening;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Chooses which search to start where. It reads only what has been reduced, never a clock or an
 * early outcome, so timing can't change a result.
 */
interface Strategy {
  /**
   * The next chain's opening, or null to wait for an outcome.
   *
   * @param searchWanted whether the stop rule needs another random start
   * @param available the evaluations that no chain has spent or reserved
   */
  @Nullable Opening ask(SplittableRandom random, boolean searchWanted, long available);

  /** The opening of a chain from a point that the user or a paper prescribes. */
  Opening from(Starts.Start given);

  /** Takes in an outcome that the state already holds. */
  default void tell(SearchState.Change change) {}

  /** Whether it has nothing left to try, so that the stop rule may end the run. */
  default boolean isSpent() {
    return true;
  }

  /** Whether later chains gain from earlier outcomes, so that fewer should be in flight. */
  default boolean adapts() {
    return false;
  }

  /** At least 1, and more while each chain builds on the one before. */
  default double momentum() {
    return 1;
  }

  /** Adds what it must remember to a checkpoint. */
  default void save(Map<String, Double> memory) {}

  default void restore(Map<String, Double> memory) {}
}
