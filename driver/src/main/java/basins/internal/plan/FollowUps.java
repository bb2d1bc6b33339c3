package basins.internal.plan;

import basins.internal.chain.ChainOutcome;
import basins.internal.chain.Finding;
import basins.internal.chain.Job;
import basins.internal.descent.Link;
import basins.internal.evaluation.Objectives;
import basins.internal.evaluation.Sample;
import basins.internal.local.leastsquares.Assessor;
import basins.internal.minima.EndPoint;
import basins.internal.minima.KnownMinimum;
import basins.internal.minima.set.Minimum;
import basins.internal.state.BestPoint;
import basins.internal.state.Change;
import basins.internal.state.SearchState;
import basins.internal.stopping.StopReason;
import basins.internal.stopping.Stopping;
import basins.internal.strategy.starts.Jobs;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * The queue of jobs that follow up on what searches found. They go before any new search, in this
 * order: a fit's standard errors, a stochastic problem's final mean, the polish of the best point,
 * the links that settle whether new ends are new minima, and a fit's profiles.
 */
final class FollowUps {
  /** They give a standard error of a tenth of the noise. */
  private static final int MOST_REPEATS = 100;

  /** The repeats or a link get this share of the limit. */
  private static final double SHARE = 0.1;

  /** Links in flight don't know of each other, so there is one for each 16 that have ended. */
  private static final int LINK_LAG = 16;

  /**
   * The queue's state.
   *
   * @param repeated whether no chain has searched since the repeats were planned
   * @param assessed likewise, for the standard errors
   * @param nextLink the entries of the set of minima before this one need no further link
   */
  record Memory(Refinements.Memory refinements, boolean repeated, boolean assessed, int nextLink) {
    static final Memory NEW = new Memory(Refinements.Memory.NEW, false, false, 0);
  }

  /** A job, and the most evaluations that it may spend. */
  record Order(Job job, long allowance) {}

  private final SearchState state;
  private final InFlight inFlight;
  private final Jobs jobs;
  private final long forRepeats;
  private final long forAssessment;
  private final long forLink;
  private final long forProfiles;
  private final Refinements refinements;
  private final Profiles profiles;

  /** The planner takes them all before any checkpoint. */
  private final Queue<Order> dueProfiles = new ArrayDeque<>();

  private boolean repeated;
  private boolean assessed;
  private int nextLink;

  FollowUps(SearchState state, Stopping stopping, InFlight inFlight, Memory memory) {
    this.state = state;
    this.inFlight = inFlight;
    jobs = new Jobs(state);
    long limit = stopping.evaluationLimit();
    long share = (long) (SHARE * (double) limit);
    long assessment = Math.min(limit / 4, Assessor.usualEvaluations(state.domain));
    forRepeats = state.domain.traits().stochastic() ? Math.min(MOST_REPEATS, share) : 0;
    forAssessment =
        state.domain.traits().fit() && assessment >= Assessor.leastEvaluations(state.domain)
            ? assessment
            : 0;
    forLink = Math.min(Link.evaluationsToReserve(state.domain), share);
    refinements = new Refinements(state, stopping, inFlight, memory.refinements());
    profiles = new Profiles(state);
    forProfiles = profiles.kept(limit);
    repeated = memory.repeated();
    assessed = memory.assessed();
    nextLink = memory.nextLink();
  }

  Memory memory() {
    return new Memory(refinements.memory(), repeated, assessed, nextLink);
  }

  /** Of so many evaluations that no chain has reserved, those that the last measurements leave. */
  long spendable(long left) {
    // What they have left over goes to a last search.
    return inFlight.size() == 0 && left <= kept() ? left : left - kept();
  }

  /**
   * The next job, or null if none is due.
   *
   * @param stop why the run stops, if it does
   * @param left the evaluations that no chain has spent or reserved
   * @param chain what a search may need, which is the least that a refinement or a link gets
   * @param polishing what was kept back for a refinement
   */
  @Nullable Order next(@Nullable StopReason stop, long left, long chain, long polishing) {
    Sample best = state.tally.best;
    if (best == null || !dueProfiles.isEmpty()) {
      return dueProfiles.poll();
    }
    boolean last = inFlight.size() == 0 && (stop != null || left <= kept());
    if (isAssessmentDue(last, left)) {
      assessed = true;
      return new Order(new Job.Assess(reported(best)), forAssessment);
    }
    if (stop == StopReason.TARGET) {
      return null;
    }
    // The mean that made a point the best was partly luck, so the last evaluations measure it anew.
    if (last && forRepeats > 0 && left > 0 && !repeated) {
      repeated = true;
      return new Order(new Job.Repeat(reported(best)), Math.min(left, forRepeats));
    }
    long spendable = spendable(left);
    long forRefinement = refinements.begin(spendable, Math.max(polishing, chain));
    if (forRefinement > 0) {
      return new Order(jobs.refinement(best), forRefinement);
    }
    long wanted = Math.max(chain, forLink);
    if (spendable > 0 && isLinkDue() && (inFlight.size() == 0 || spendable >= wanted)) {
      Minimum entry = state.minima.get(nextLink++);
      state.tally.links++;
      List<KnownMinimum> others =
          state.minima.linkTargets(entry).stream().map(Minimum::asLinkTarget).toList();
      return new Order(new Job.Link(entry.known(), others), Math.min(spendable, wanted));
    }
    if (last) {
      dueProfiles.addAll(profiles.due(left));
    }
    return dueProfiles.poll();
  }

  /** Of those, the ones that a search may have. */
  long forSearches(long left) {
    return spendable(left) - refinements.kept();
  }

  /** Whether searches must wait, or they would take the evaluations that a job here waits for. */
  boolean holdsSearchesBack() {
    return isLinkDue();
  }

  void tell(Job job, Change change) {
    ChainOutcome outcome = change.outcome();
    if (outcome.finding() instanceof Finding.Searched
        || outcome.finding() instanceof Finding.Linked
        || outcome.finding() instanceof Finding.Profiled) {
      repeated = false;
      assessed &= inFlight.assessments() > 0 && !change.newBest();
    }
    refinements.tell(job, change);
  }

  private long kept() {
    return state.tally.planned > 0 && state.tally.best == null
        ? 0
        : forRepeats + forAssessment + forProfiles;
  }

  private double[] reported(Sample best) {
    return Objects.requireNonNullElse(BestPoint.of(state).sample(), best).x();
  }

  /**
   * A chain assesses its own best minimum, unless it lacks the evaluations. That is then done at
   * once.
   */
  private boolean isAssessmentDue(boolean last, long left) {
    boolean early =
        state.settings.target().isEmpty()
            && left >= kept() + forAssessment
            && inFlight.assessments() == 0;
    if (forAssessment == 0 || assessed || left < forAssessment || !(last || early)) {
      return false;
    }
    BestPoint best = BestPoint.of(state);
    Sample point = best.sample();
    return point != null
        && point.feasible()
        && state.assessmentOf(point) == null
        && (last || best.confirmed());
  }

  /** On a small budget there are no links, as one could take most of it. */
  private boolean isLinkDue() {
    if (state.hasSmallBudget() || inFlight.links() > state.tally.links / LINK_LAG) {
      return false;
    }
    List<Minimum> entries = state.minima.all();
    while (nextLink < entries.size() && !needsLink(entries.get(nextLink))) {
      nextLink++;
    }
    // Neighbours take turns, or both could be listed. Case: MinimaTest's many plateaus.
    return nextLink < entries.size()
        && (inFlight.links() == 0 || !state.minima.hasUnsettledNeighbor(entries.get(nextLink)));
  }

  private boolean needsLink(Minimum entry) {
    if (entry.isListed()) {
      return entry.end().shape() == EndPoint.Shape.NOISY
          && !state.minima.linkTargets(entry).isEmpty();
    }
    Minimum top = state.minima.top();
    boolean lowest =
        top == null || Objectives.isWorse(top.f(), entry.f() + entry.end().precision());
    boolean courtesy = state.affordsCourtesyLink() && state.settings.target().isEmpty();
    return entry.parent() == Minimum.UNSETTLED
        && (lowest || courtesy || state.goal.wants(entry, state.minima));
  }
}
