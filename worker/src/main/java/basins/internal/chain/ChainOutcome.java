package basins.internal.chain;

import basins.internal.evaluation.Bill;
import basins.internal.evaluation.Estimate;
import basins.internal.evaluation.Sample;
import basins.internal.evaluation.Trace;
import basins.internal.methods.fit.Assessment;
import basins.internal.minima.EndPoint;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one chain found.
 *
 * @param start where the search began, which differs from the task's start if that point failed
 * @param best null if every point failed
 * @param estimate of {@code best} if the problem is stochastic, and else null
 * @param assessment null unless that was the chain's job
 * @param varied whether the objective took two different values
 * @param ends minima that the chain was not told of
 * @param reached the ids of the known minima at which it ended
 * @param message the first failed point's cause, or for {@link Fate#FATAL} what stops the run
 */
public record ChainOutcome(
    long index,
    Opening.Kind kind,
    Fate fate,
    double[] start,
    Cost cost,
    @Nullable Sample best,
    @Nullable Estimate estimate,
    @Nullable Assessment assessment,
    boolean varied,
    List<EndPoint> ends,
    List<Integer> reached,
    @Nullable String message)
    implements Serializable {
  /** How a chain ended. */
  public enum Fate {
    FINISHED,
    /** Its start lay in a known region of attraction. */
    SKIPPED,
    /** It tells nothing of any basin: it never left level ground, or its method didn't apply. */
    UNRESPONSIVE,
    /** It went down to poor ground that is not worth listing as a minimum. */
    POOR,
    /** Its allowance ran out. */
    CUT,
    TARGET,
    /** Another chain of its heat met the target. */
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
   * @param toTarget the evaluations up to the first point that met the target, if one did
   * @param bill one item for each evaluation where repeats are free, and otherwise none
   */
  public record Cost(
      long evaluations, long failures, long toTarget, List<Trace.Step> trace, List<Bill.Item> bill)
      implements Serializable {}

  ChainOutcome with(Fate other, @Nullable String otherMessage) {
    return new ChainOutcome(
        index,
        kind,
        other,
        start,
        cost,
        best,
        estimate,
        assessment,
        varied,
        ends,
        reached,
        otherMessage);
  }
}
