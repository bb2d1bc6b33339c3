package basins.internal.strategy.arms;

import basins.internal.chain.Job;
import basins.internal.evaluation.Sample;
import basins.internal.evaluation.Traits;
import basins.internal.minima.MinimumMatcher;
import basins.internal.minima.set.Minimum;
import basins.internal.state.BestPoint;
import java.util.Objects;
import java.util.SplittableRandom;

/**
 * An {@link basins.internal.global.Escape} from the best point of a slow, rough problem. Random
 * starts there seldom get feasible, and a hop costs too much to be made blindly. Case: plant.
 */
record Escapes(Toolkit kit) implements Arm {
  private static final double PRIOR = 3;

  @Override
  public double prior(Survey survey) {
    Traits traits = kit.traits();
    boolean suits =
        traits.modelled() && !traits.stochastic() && !traits.equalities() && !traits.fit();
    return suits && isBestRough() ? PRIOR : 0;
  }

  @Override
  public Job.Search next(Account account, long available, SplittableRandom random) {
    Sample best = Objects.requireNonNull(kit.state().tally.best);
    return kit.jobs().escape(new Job.Start(best.x(), kit.state().scales()));
  }

  /** Whether it is feasible, and no solver by derivatives has placed it exactly. */
  private boolean isBestRough() {
    Minimum top = kit.state().minima.top();
    return Double.isFinite(kit.state().tally.incumbent())
        && (top == null
            || top.end().spread() >= MinimumMatcher.MODEL_SPREAD
            || !BestPoint.of(kit.state()).confirmed());
  }
}
