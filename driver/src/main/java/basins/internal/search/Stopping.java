package basins.internal.search;

import basins.internal.search.RunResult.StopReason;
import org.jspecify.annotations.Nullable;

/** Weighs the stop rule and the user's limits against the state of a run. */
final class Stopping {
  /** A problem that fails at this many points in a row from the start is taken to be broken. */
  private static final int HOPELESS_FAILURES = 2000;

  /** No archive holds more points, so a larger problem need not be counted. */
  private static final long MOST_POINTS = 10_000_000;

  /**
   * Skipped starts are no searches, so more are drawn: this share of the expected number is safe.
   */
  private static final double SAFE_SHARE_OF_SKIPS = 0.5;

  private final SearchState state;
  private final Tally tally;
  private final Strategy strategy;
  private final StopRule rule;
  private final long evaluationLimit;

  /** How many points there are, where repeats are free and so can't use up a limit. */
  private final long points;

  Stopping(SearchState state, Strategy strategy, boolean waivesRepeats) {
    this.state = state;
    this.strategy = strategy;
    tally = state.tally;
    rule = StopRule.of(state.settings);
    evaluationLimit = state.settings.maxEvaluations(state.domain);
    points = waivesRepeats ? state.domain.points(MOST_POINTS) : MOST_POINTS;
  }

  long evaluationLimit() {
    return evaluationLimit;
  }

  /** Why no more chains are wanted, or null while some are. */
  @Nullable StopReason reason() {
    if (tally.evaluationsToTarget != null) {
      return StopReason.TARGET;
    }
    if (tally.unbounded || hasNothingLeft() || (rule.holds(state.evidence) && strategy.isSpent())) {
      return StopReason.RULE;
    }
    if (tally.evaluations >= evaluationLimit
        || (tally.best == null && tally.failures >= HOPELESS_FAILURES)) {
      return StopReason.EVALUATIONS;
    }
    return tally.chains >= state.settings.maxChains() ? StopReason.CHAINS : null;
  }

  /** How many more randomly started chains the rule is expected to need. */
  long startsWanted() {
    if (rule.holds(state.evidence)) {
      return 0;
    }
    double skipsPerSearch = (double) tally.skipped / (double) (state.evidence.searches + 1);
    long needed = Math.max(1, rule.searchesNeeded(state.evidence));
    return (long) ((double) needed * (1 + SAFE_SHARE_OF_SKIPS * skipsPerSearch));
  }

  boolean hasSeenEveryPoint() {
    return state.domain.dimension() == 0
        ? tally.chains > 0
        : points < MOST_POINTS && state.ledger.size() >= points;
  }

  /** A rule that can hold goes on over the known points, at no cost, to list their minima. */
  private boolean hasNothingLeft() {
    return hasSeenEveryPoint()
        && (state.domain.dimension() == 0
            || state.settings.stop() == RunSettings.Stop.NONE
            || Double.isInfinite(tally.incumbent()));
  }
}
