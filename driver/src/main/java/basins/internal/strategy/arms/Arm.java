package basins.internal.strategy.arms;

import basins.internal.chain.Job;
import java.util.SplittableRandom;

/**
 * One kind of chain that {@code auto} may run. It holds no state, so a checkpoint needs none of it.
 */
public interface Arm {
  /**
   * Its share of the evaluations before it has gained or failed to, where random starts have 1; 0
   * where it doesn't apply.
   */
  double prior(Survey survey);

  /** {@code available} are the evaluations that no chain has spent or reserved. */
  Job.Search next(Account account, long available, SplittableRandom random);

  /** What its next chain is expected to cost; by default, the mean of those so far. */
  default double expectedCost(Account account, long available) {
    return account.meanCost();
  }

  /** Whether it must wait for its chains in flight, whose outcomes decide on the next. */
  default boolean waits(Account account) {
    return false;
  }

  /**
   * Whether its chains owe nothing to earlier ones. One that only gets as low as the best point
   * then bears that out, and halves the arm's share.
   */
  default boolean startsAfresh() {
    return false;
  }

  /** How many of its chains must gain nothing before the stopping rule may end the run. */
  default long leastAttempts() {
    return 0;
  }
}
