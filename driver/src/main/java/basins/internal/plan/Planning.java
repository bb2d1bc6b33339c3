package basins.internal.plan;

import basins.internal.chain.ChainTask;
import basins.internal.chain.Job;
import basins.internal.state.Change;
import java.util.List;

/** Decides which chains a run starts, from the outcomes that are reduced. */
public interface Planning {
  /**
   * Puts the next chain in flight, or the next few if they race. Returns none if nothing should
   * start before another outcome is reduced.
   */
  List<ChainTask> next();

  /** Takes in the outcome of a job, which the state already holds. */
  void tell(Job job, Change change);

  Planner.Memory memory();
}
