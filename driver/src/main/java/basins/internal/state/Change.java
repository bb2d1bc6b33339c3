package basins.internal.state;

import basins.internal.chain.ChainOutcome;
import basins.internal.evaluation.Objectives;
import basins.internal.evaluation.Sample;
import java.util.List;

/**
 * What one outcome changed in the state.
 *
 * @param evaluations what it cost, without the points that earlier chains had counted
 * @param effort those, and as many more as its exact derivatives are worth
 * @param incumbent the best feasible objective before it
 * @param firstNewId entries of the set of minima from this id on are its own
 * @param ids the entries at which it ended
 * @param newBest whether it holds the best point now
 */
public record Change(
    ChainOutcome outcome,
    long evaluations,
    long effort,
    double incumbent,
    int firstNewId,
    List<Integer> ids,
    boolean newBest) {
  /** Whether the chain got as low as the best point before it, and no lower. */
  public boolean tiesIncumbent() {
    Sample end = outcome.best();
    return end != null
        && end.feasible()
        && Double.isFinite(incumbent)
        && Objectives.tie(end.f(), incumbent);
  }

  public List<Integer> newIds() {
    return ids.stream().filter(id -> id >= firstNewId).toList();
  }
}
