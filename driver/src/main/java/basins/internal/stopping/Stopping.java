package basins.internal.stopping;

import basins.internal.evaluation.Tolerances;
import basins.internal.settings.RunSettings;
import basins.internal.source.FileProblem;
import basins.internal.state.BestPoint;
import basins.internal.state.SearchState;
import basins.internal.state.Tally;
import basins.problem.Problem;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Weighs the stop rule and the user's limits against the state of a run. */
public final class Stopping {
  /** A problem that fails at this many points in a row from the start is taken to be broken. */
  private static final int HOPELESS_FAILURES = 2000;

  /** Answers that can't even be read are a mistake in the set-up much sooner. */
  private static final int HOPELESS_MALFORMED = 10;

  /** No archive holds more points, so a larger problem need not be counted. */
  private static final long MOST_POINTS = 10_000_000;

  /**
   * Skipped starts are no searches, so more are drawn: this share of the expected number is safe.
   */
  private static final double SAFE_SHARE_OF_SKIPS = 0.5;

  /** Enough to report a point that is about as little infeasible as any. */
  private static final int CHAINS_WHEN_INFEASIBLE = 3;

  private final SearchState state;
  private final Tally tally;
  private final BooleanSupplier strategyIsDone;
  private final StopRule rule;
  private final long evaluationLimit;

  /** Looser tolerances than the default may well make a contradictory model feasible. */
  private final boolean contradictory;

  /** How many points there are, where repeats are free and so can't use up a limit. */
  private final long points;

  public Stopping(
      Problem problem, SearchState state, BooleanSupplier strategyIsDone, boolean waivesRepeats) {
    Tolerances tolerances = state.settings.tolerances();
    contradictory =
        problem instanceof FileProblem file
            && file.isKnownInfeasible()
            && Math.max(tolerances.equality(), tolerances.inequality())
                <= Tolerances.DEFAULT.equality();
    this.state = state;
    this.strategyIsDone = strategyIsDone;
    tally = state.tally;
    rule = StopRule.of(state.settings);
    evaluationLimit = state.settings.maxEvaluations(state.domain);
    points = waivesRepeats ? state.domain.points(MOST_POINTS) : MOST_POINTS;
  }

  public long evaluationLimit() {
    return evaluationLimit;
  }

  /** Why no more chains are wanted, or null while some are. */
  public @Nullable StopReason reason() {
    if (tally.evaluationsToTarget != null) {
      return StopReason.TARGET;
    }
    if (tally.unbounded
        || hasNothingLeft()
        || isKnownInfeasible()
        || (isRuleMet() && isBestConfirmed())) {
      return StopReason.RULE;
    }
    if (tally.evaluations >= evaluationLimit || isHopeless()) {
      return StopReason.EVALUATIONS;
    }
    return tally.chains >= state.settings.maxChains() ? StopReason.CHAINS : null;
  }

  private boolean isHopeless() {
    return isUnreadable() || (tally.best == null && tally.failures >= HOPELESS_FAILURES);
  }

  public boolean isUnreadable() {
    return tally.failures >= HOPELESS_MALFORMED && tally.isAllMalformed();
  }

  /** Whether only the best point's confirmation may still be missing. */
  public boolean isRuleMet() {
    return rule.holds(state.evidence) && strategyIsDone.getAsBoolean();
  }

  public boolean isBestConfirmed() {
    return !state.settings.polish()
        || state.settings.wantsFront()
        || BestPoint.of(state).confirmed();
  }

  /**
   * Whether the model contradicts itself, and a few chains have not slipped through a tolerance.
   */
  boolean isKnownInfeasible() {
    return contradictory
        && tally.chains >= CHAINS_WHEN_INFEASIBLE
        && Double.isInfinite(tally.incumbent());
  }

  /** The most chains that the run may have, as far as is known. */
  public long chainLimit() {
    boolean hopeless = contradictory && Double.isInfinite(tally.incumbent());
    return Math.min(state.settings.maxChains(), hopeless ? CHAINS_WHEN_INFEASIBLE : Long.MAX_VALUE);
  }

  /** How many more randomly started chains the rule is expected to need. */
  public long startsWanted() {
    if (rule.holds(state.evidence) && (!strategyIsDone.getAsBoolean() || isBestConfirmed())) {
      return 0;
    }
    long needed = Math.max(1, rule.searchesNeeded(state.evidence));
    double skipsPerSearch = (double) tally.skipped / (double) (state.evidence.searches + 1);
    long wanted = (long) ((double) needed * (1 + SAFE_SHARE_OF_SKIPS * skipsPerSearch));
    // While the rule can't end the run, there is no end
    // in sight, so the chains in flight grow with it.
    boolean endless = state.evidence.minima == 0 || rule.holds(state.evidence);
    return endless ? Math.max(wanted, tally.chains / 2 + 1) : wanted;
  }

  /**
   * By what factor the run will have grown at its nearest limit, or when the rule holds if no new
   * minimum turns up. The double-box rule can't be foreseen.
   */
  public double growthToEnd(long evaluations, long chains) {
    double growth =
        Math.min(
            (double) evaluationLimit / (double) evaluations,
            (double) state.settings.maxChains() / (double) chains);
    long needed = rule.searchesNeeded(state.evidence);
    return needed > 0 && state.evidence.minima > 0 && !(rule instanceof DoubleBox)
        ? Math.min(growth, 1 + (double) needed / (double) state.evidence.searches)
        : growth;
  }

  public boolean hasSeenEveryPoint() {
    return state.domain.dimension() == 0
        ? tally.chains > 0
        : points < MOST_POINTS && state.ledger.size() >= points;
  }

  /** A rule that can hold goes on over the known points, at no cost, to list their minima. */
  private boolean hasNothingLeft() {
    return hasSeenEveryPoint()
        && (state.domain.dimension() == 0
            || state.settings.wantsFront()
            || state.settings.stop() == RunSettings.Stop.NONE
            || Double.isInfinite(tally.incumbent()));
  }
}
