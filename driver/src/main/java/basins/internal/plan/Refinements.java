package basins.internal.plan;

import basins.internal.chain.ChainOutcome;
import basins.internal.chain.Job;
import basins.internal.minima.Interest;
import basins.internal.state.Change;
import basins.internal.state.SearchState;
import basins.internal.stopping.Stopping;
import basins.internal.strategy.starts.Jobs;

/**
 * Decides when the best point gets a chain that polishes and verifies it. On a hard landscape that
 * costs as much as dozens of searches, and most best points are soon beaten. So refinements get a
 * tenth of the run, and one more is afforded when it closes. Case: trajectories.
 */
final class Refinements {
  /** A refinement that only gets lower is followed by another this often, and then no more. */
  private static final int MOST_IN_A_ROW = 10;

  private static final double SHARE = 0.1;

  /**
   * On a small budget only the end of the run polishes and verifies. Improving comes first, so its
   * share is between these, in proportion to how near the budget is to an ample one.
   */
  private static final double LEAST_LAST_SHARE = 0.15;

  private static final double MOST_LAST_SHARE = 0.5;

  /** The next one may take so many times the evaluations of the longest so far. */
  private static final long HEADROOM = 2;

  /** How far the present best point has come. */
  enum Polish {
    /** Its chain was cut short or verifies no end, so it is refined once that is affordable. */
    UNVERIFIED,
    /** It is refined when the search is over, unless it is a listed minimum by then. */
    WAITING,
    DONE
  }

  /**
   * Their state.
   *
   * @param charged their evaluations, times the chains side by side that each held up
   * @param closedLimit the limit of evaluations that searches have used up, if any
   */
  record Memory(Polish polish, long inARow, long charged, long longest, long closedLimit) {
    static final Memory NEW = new Memory(Polish.WAITING, 0, 0, 0, 0);
  }

  private final SearchState state;
  private final Stopping stopping;
  private final InFlight inFlight;
  private final Jobs jobs;
  private Polish polish;
  private long inARow;
  private long charged;
  private long longest;
  private long closedLimit;

  Refinements(SearchState state, Stopping stopping, InFlight inFlight, Memory memory) {
    this.state = state;
    this.stopping = stopping;
    this.inFlight = inFlight;
    jobs = new Jobs(state);
    polish = memory.polish();
    inARow = memory.inARow();
    charged = memory.charged();
    longest = memory.longest();
    closedLimit = memory.closedLimit();
  }

  Memory memory() {
    return new Memory(polish, inARow, charged, longest, closedLimit);
  }

  /** The evaluations that searches must leave, to verify a point that one of the last finds. */
  long kept() {
    double limit = (double) stopping.evaluationLimit();
    if (jobs.verifiesOnlyTheBest()) {
      double share =
          Math.max(LEAST_LAST_SHARE, MOST_LAST_SHARE * limit / (double) state.ampleBudget());
      return isClosing() || stopping.isBestConfirmed() ? 0 : (long) (share * limit);
    }
    return isClosing() || state.settings.target().isPresent()
        ? 0
        : Math.min((long) (SHARE * limit), HEADROOM * longest);
  }

  /**
   * The allowance of a refinement that begins now; 0 if none is due.
   *
   * @param least what a search may need
   */
  long begin(long spendable, long least) {
    if (inFlight.size() == 0 && spendable < kept() + (jobs.verifiesOnlyTheBest() ? 1 : least)) {
      closedLimit = stopping.evaluationLimit();
    }
    if (spendable <= 0 || !isDue()) {
      return 0;
    }
    polish = Polish.DONE;
    inARow++;
    long usual = Math.max((long) (SHARE * (double) spendable), Math.max(least, HEADROOM * longest));
    return isClosing() || jobs.verifiesOnlyTheBest() ? spendable : Math.min(spendable, usual);
  }

  void tell(Job job, Change change) {
    boolean refined = change.outcome().isFrom(Job.Origin.BEST);
    if (refined) {
      charged += change.evaluations() * Math.max(1, Pace.abreast(state));
      longest = Math.max(longest, change.evaluations());
    }
    if (!change.newBest()) {
      return;
    }
    if (refined) {
      polish = inARow > MOST_IN_A_ROW ? Polish.DONE : Polish.WAITING;
    } else if (change.outcome().fate() == ChainOutcome.Fate.CUT
        || job instanceof Job.Profiling
        || (job instanceof Job.Search search && search.guidance().interest() == Interest.NO_END)) {
      polish = Polish.UNVERIFIED;
      inARow = 0;
    } else {
      polish = Polish.WAITING;
    }
  }

  private boolean isDue() {
    boolean affordable = (double) charged <= SHARE * (double) state.tally.evaluations;
    boolean early =
        (!state.goal.wantsSeveral() || state.settings.target().isPresent())
            && !jobs.verifiesOnlyTheBest()
            && polish == Polish.UNVERIFIED
            && (affordable || stopping.reason() != null);
    boolean late = isClosing() || stopping.isRuleMet();
    return (early || (late && polish != Polish.DONE))
        && inFlight.refinements() == 0
        && !stopping.isBestConfirmed();
  }

  /** A run that is resumed with a higher limit opens again. */
  private boolean isClosing() {
    return closedLimit == stopping.evaluationLimit();
  }
}
