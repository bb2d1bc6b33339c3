package basins.internal.engine;

import basins.internal.source.Outputs;
import basins.problem.Problem;
import java.util.List;
import java.util.function.Consumer;

/** Slots that run batches in the background. */
public interface Workers extends AutoCloseable {
  /** Starts batches, each in a slot of its own. {@code arrived} is called from any thread. */
  void start(List<Batch> batches, Consumer<Batch.Done> arrived);

  int slots();

  /** How long a batch should run for the cost of sending it not to matter. */
  double worthwhileSeconds();

  /** Evaluations that take this long are worth sending one by one. */
  double slowSeconds();

  /** Likewise for one problem. Each output that must be sent and kept adds about a microsecond. */
  default double slowSeconds(Problem problem) {
    return slowSeconds() + 1e-6 * Outputs.searched(problem);
  }

  /** Slots for points that take less than {@link #worthwhileSeconds}, if there are nearer ones. */
  default Workers forQuickPoints() {
    return this;
  }

  /** Throws if a batch was lost for good. */
  void check();

  /** Asks running batches to end with what they have. It may be called repeatedly. */
  void halt();

  /** Abandons whatever still runs. */
  @Override
  void close();
}
