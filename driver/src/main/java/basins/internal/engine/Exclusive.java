package basins.internal.engine;

import basins.internal.chain.ChainTask;
import basins.internal.evaluation.Backend;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lets the chains of a heat share one slot, by taking turns. */
record Exclusive(Backend backend) implements Backend {
  /** What serves {@code tasks}, which may be a single chain. */
  static Backend ifShared(Backend backend, List<ChainTask> tasks) {
    return tasks.size() > 1 ? new Exclusive(backend) : backend;
  }

  @Override
  public synchronized @Nullable String compute(double[] x, double[] outputs) {
    return backend.compute(x, outputs);
  }
}
