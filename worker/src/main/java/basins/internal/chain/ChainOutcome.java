package basins.internal.chain;

import basins.internal.evaluation.ChainLog;
import basins.internal.evaluation.CountedPoints;
import basins.internal.evaluation.Estimate;
import basins.internal.evaluation.Sample;
import basins.internal.evaluation.Trace;
import basins.internal.source.Failure;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How one chain ended, what it spent and what it found.
 *
 * @param best null if every point failed
 * @param estimate of {@code best} if the problem is stochastic, and else null
 * @param varied whether the objective took two different values
 * @param failure of the first failed point, or for {@link Fate#FATAL} what stops the run
 * @param log empty unless the run is traced
 */
public record ChainOutcome(
    long index,
    Fate fate,
    Finding finding,
    Cost cost,
    @Nullable Sample best,
    @Nullable Estimate estimate,
    boolean varied,
    @Nullable Failure failure,
    List<ChainLog.Entry> log)
    implements Serializable {
  /** How a chain ended. */
  public enum Fate {
    FINISHED,
    /** Its start lay in a known region of attraction. */
    SKIPPED,
    /** It tells nothing of any basin: it never left level ground, or its method didn't apply. */
    UNRESPONSIVE,
    /**
     * A descent of a fit or a large problem that ended above the best point, and was not worth
     * verifying.
     */
    POOR,
    /** Its allowance ran out. */
    CUT,
    TARGET,
    /** Another chain of its race met the target. */
    OVERTAKEN,
    /** Its best point ran off to infinity. */
    UNBOUNDED,
    /** The user or the clock stopped it, so this outcome can't be repeated. */
    HALTED,
    /** The problem can't be evaluated at all. */
    FATAL;

    /** Whether running the chain again would end the same way. */
    public boolean isRepeatable() {
      return this != HALTED && this != FATAL;
    }
  }

  /**
   * What a chain spent.
   *
   * @param derivatives the points at which it took exact derivatives
   * @param toTarget the evaluations up to the first point that met the target, if one did
   * @param counted one item for each evaluation where repeats are free, and otherwise none
   */
  public record Cost(
      long evaluations,
      long derivatives,
      long failures,
      long toTarget,
      List<Trace.Step> trace,
      List<CountedPoints.Item> counted)
      implements Serializable {}

  /** Whether it is a search from a start of this origin. */
  public boolean isFrom(Job.Origin origin) {
    return finding instanceof Finding.Searched searched && searched.origin() == origin;
  }

  /** Whether it looked for new minima or a front, and so counts as one of the run's chains. */
  public boolean explored() {
    return finding instanceof Finding.Harvested
        || (finding instanceof Finding.Searched && !isFrom(Job.Origin.BEST));
  }

  public ChainOutcome withoutLog() {
    return new ChainOutcome(index, fate, finding, cost, best, estimate, varied, failure, List.of());
  }

  ChainOutcome with(Fate otherFate, @Nullable Failure otherFailure) {
    return new ChainOutcome(
        index, otherFate, finding, cost, best, estimate, varied, otherFailure, log);
  }
}
