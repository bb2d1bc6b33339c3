package basins.internal.search;

import basins.internal.chain.ChainOutcome;
import basins.internal.chain.ChainTask;
import basins.internal.evaluation.Trace;
import basins.internal.search.RunResult.Discovery;
import basins.internal.search.RunResult.Start;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Everything that the rest of a run depends on, beside the problem, the settings and the archive.
 * Its parts go on changing with the run: store it before the observer returns.
 *
 * @param agenda null if another version wrote it; the run then goes on from the facts
 */
public record Snapshot(Facts facts, @Nullable Agenda agenda) {
  /**
   * What has been found, which holds whatever the strategy. Checkpoints store it field by field, so
   * a change here or in a part of it needs a new format and a migration.
   *
   * @param finished the outcomes of chains that are waiting for an earlier one
   */
  public record Facts(
      Tally tally,
      Evidence evidence,
      List<Minimum> minima,
      List<Integer> globals,
      Ledger.Entries ledger,
      List<Trace.Step> trace,
      List<Discovery> discoveries,
      List<Start> starts,
      List<ChainOutcome> finished,
      double seconds) {}

  /**
   * What the search meant to do next. Tuning may change it freely, along with {@link #VERSION}.
   *
   * @param inFlight the chains that are not reduced yet, in order
   * @param memory the planner's and the strategy's own figures
   */
  public record Agenda(List<ChainTask> inFlight, Map<String, Double> memory) {
    public static final int VERSION = 2;
  }
}
