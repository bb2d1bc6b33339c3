package basins.internal.search;

import basins.internal.chain.ChainOutcome;
import basins.internal.chain.Opening;
import java.util.Map;

/** When the best point gets a chain of its own, to be polished and confirmed. */
final class Refinements {
  /** A refinement that only gets lower is followed by another this often, and then no more. */
  private static final int MOST = 10;

  /** Confirming the best point matters most, so it may take one part in so many of what is left. */
  private static final int SHARERS = 10;

  /** On a scarce limit, the best point is confirmed once this share is spent. */
  private static final double SCOUTING_SHARE = 0.5;

  private final SearchState state;
  private final Stopping stopping;
  private final InFlight inFlight;
  private final boolean scouting;

  /** Whether the best point comes from a chain that was cut short, and awaits its polish. */
  private boolean bestIsRough;

  /** Whether a chain has set out to confirm the present best point. */
  private boolean bestWasRefined;

  /** How many have, in all. */
  private long count;

  Refinements(SearchState state, Stopping stopping, InFlight inFlight) {
    this.state = state;
    this.stopping = stopping;
    this.inFlight = inFlight;
    scouting = Strategies.scouts(state);
  }

  boolean isDue() {
    boolean awaited =
        !bestWasRefined && (stopping.isRuleMet() || (isLate() && inFlight.size() == 0));
    return (bestIsRough || awaited)
        && inFlight.count(Opening.Kind.REFINE) == 0
        && !stopping.isBestConfirmed();
  }

  /** Whether other chains must leave the rest of a scarce limit to a confirmation. */
  boolean holdsOthersBack() {
    return isLate() && !stopping.isBestConfirmed();
  }

  /** Notes that one is planned, and returns its share of the evaluations that are not reserved. */
  long begin(long unreserved) {
    bestIsRough = false;
    bestWasRefined = true;
    count++;
    return scouting ? unreserved : unreserved / SHARERS;
  }

  void tell(SearchState.Change change) {
    ChainOutcome outcome = change.outcome();
    if (change.newBest()) {
      boolean refined = outcome.kind() == Opening.Kind.REFINE;
      bestWasRefined &= refined && count > MOST;
      bestIsRough = outcome.fate() == ChainOutcome.Fate.CUT && !refined;
    }
  }

  void save(Map<String, Double> memory) {
    memory.put("bestIsRough", bestIsRough ? 1.0 : 0.0);
    memory.put("bestWasRefined", bestWasRefined ? 1.0 : 0.0);
    memory.put("refinements", (double) count);
  }

  void restore(Map<String, Double> memory) {
    bestIsRough = memory.getOrDefault("bestIsRough", 0.0) > 0;
    bestWasRefined = memory.getOrDefault("bestWasRefined", 0.0) > 0;
    count = memory.getOrDefault("refinements", 0.0).longValue();
  }

  private boolean isLate() {
    return scouting
        && (double) (state.tally.evaluations + inFlight.reserved())
            >= SCOUTING_SHARE * (double) stopping.evaluationLimit();
  }
}
