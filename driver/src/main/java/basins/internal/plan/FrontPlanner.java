package basins.internal.plan;

import basins.internal.chain.ChainTask;
import basins.internal.chain.Job;
import basins.internal.chain.Streams;
import basins.internal.state.Change;
import basins.internal.state.SearchState;
import basins.internal.state.Tally;
import basins.internal.stopping.Stopping;
import basins.internal.strategy.front.Wave;
import basins.internal.strategy.front.Waves;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;

/** Plans the search for a front: one of the {@link Waves} whenever no chain is in flight. */
public final class FrontPlanner implements Planning {
  /** No chain takes more of the limit, as its gain must still be spread along the front. */
  private static final double MOST_SHARE = 0.5;

  private final SearchState state;
  private final Tally tally;
  private final Stopping stopping;
  private final InFlight inFlight;
  private final Waves waves;

  /** The search takes them all before any checkpoint. */
  private final Queue<ChainTask> due = new ArrayDeque<>();

  public FrontPlanner(
      SearchState state, Stopping stopping, InFlight inFlight, Planner.Memory memory) {
    this.state = state;
    this.stopping = stopping;
    this.inFlight = inFlight;
    tally = state.tally;
    waves = new Waves(state, memory.waves());
  }

  @Override
  public List<ChainTask> next() {
    if (inFlight.size() == 0 && stopping.reason() == null) {
      plan();
    }
    return due.isEmpty() ? List.of() : List.of(due.remove());
  }

  @Override
  public void tell(Job job, Change change) {
    waves.tell(change);
    if (inFlight.size() == 0) {
      waves.close();
    }
  }

  @Override
  public Planner.Memory memory() {
    return Planner.Memory.of(waves.memory());
  }

  private void plan() {
    long first = tally.planned;
    long left = stopping.evaluationLimit() - tally.evaluations;
    int width = state.settings.hasWidth() ? state.settings.width() : 1;
    Wave wave = waves.open(width, Streams.planning(state.settings.seed(), first));
    long most =
        Math.min(
            wave.allowance(),
            Math.max(1, (long) (MOST_SHARE * (double) stopping.evaluationLimit())));
    for (Job job : wave.jobs()) {
      long allowance =
          Math.min(left, job instanceof Job.Trials trials ? trials.points().size() : most);
      if (allowance > 0 && tally.chains + inFlight.size() < stopping.chainLimit()) {
        long index = tally.planned++;
        var task =
            new ChainTask(
                index, job, allowance, Math.max(1, width / wave.jobs().size()), index, first);
        inFlight.add(task);
        due.add(task);
        left -= allowance;
      }
    }
  }
}
