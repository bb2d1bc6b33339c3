package basins.internal.search;

import basins.internal.chain.ChainTask;
import basins.internal.plan.Planner;
import basins.internal.state.Facts;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everything that the rest of a run depends on, beside the problem, the settings and the archive.
 * Its parts go on changing with the run: store it before the observer returns.
 *
 * @param agenda null if another version wrote it; the run then goes on from the facts
 */
public record Snapshot(Facts facts, @Nullable Agenda agenda) {

  /**
   * What the search meant to do next. Tuning may change it freely, along with {@link #VERSION}.
   *
   * @param inFlight the chains that are not reduced yet, in order
   * @param memory the planner's and the strategy's own state
   */
  public record Agenda(List<ChainTask> inFlight, Planner.Memory memory) {
    public static final int VERSION = 6;
  }
}
