package basins.internal.state;

import basins.internal.archive.Archive;
import basins.internal.archive.Ledger;
import basins.internal.archive.WarmStart;
import basins.internal.chain.ChainOutcome;
import basins.internal.chain.ChainOutcome.Fate;
import basins.internal.chain.Finding;
import basins.internal.chain.Job;
import basins.internal.chain.Streams;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluation;
import basins.internal.evaluation.Point;
import basins.internal.evaluation.Sample;
import basins.internal.evaluation.Scales;
import basins.internal.evaluation.Trace;
import basins.internal.front.Front;
import basins.internal.front.FrontPoint;
import basins.internal.goal.Goal;
import basins.internal.local.leastsquares.Assessment;
import basins.internal.minima.EndPoint;
import basins.internal.minima.MinimumMatcher;
import basins.internal.minima.set.Minima;
import basins.internal.minima.set.Minimum;
import basins.internal.profile.Profile;
import basins.internal.settings.RunSettings;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The facts of a run, and how each outcome, taken in chain order, adds to them. */
public final class SearchState {
  /** As many as the report's map can show. */
  private static final int MOST_STARTS_KEPT = 1500;

  /** The report's curve of discoveries has a point for each such growth in chains. */
  private static final double DISCOVERY_GROWTH = 1.02;

  /** Standard errors hold within this share of each parameter's size, or of its error. */
  private static final double SAME_FIT = 1e-4;

  /** An exact Jacobian takes about as long as so many evaluations. Case: clusters. */
  private static final int JACOBIAN_COST = 2;

  /** A budget is small below this many times what is reserved for a descent. */
  private static final int FEW_DESCENTS = 10;

  public final Domain domain;
  public final RunSettings settings;
  public final Goal goal;
  public final WarmStart warm;
  public final Hints hints;
  public final Tally tally;
  public final Evidence evidence;
  public final Minima minima;
  public final Front front;
  public final Ledger ledger;
  public final Trace trace;
  public final List<Discovery> discoveries = new ArrayList<>();

  /** Their {@code minimum} is an id here. */
  public final List<MapStart> starts = new ArrayList<>();

  public SearchState(Domain domain, RunSettings settings, Archive archive, @Nullable Facts stored) {
    this.domain = domain;
    this.settings = settings;
    warm = WarmStart.of(archive, domain, settings.tolerances());
    hints = new Hints(domain, settings.tolerances(), !settings.ignoreStart());
    tally = stored == null ? new Tally() : stored.tally();
    evidence = stored == null ? new Evidence() : stored.evidence();
    ledger = new Ledger(stored == null ? Ledger.Entries.NONE : stored.ledger());
    trace = Trace.of(stored == null ? List.of() : stored.trace());
    front = new Front(domain.geometry(), tally.front);
    goal = Goal.of(settings.find());
    minima = new Minima(domain, goal.wantsSeveral());
    if (stored != null) {
      minima.restore(stored.minima(), stored.globals());
      discoveries.addAll(stored.discoveries());
      starts.addAll(stored.starts());
    } else if (archive.waivesRepeats()) {
      believeWarmStart();
    }
  }

  public Facts facts(List<ChainOutcome> finished, double seconds) {
    return new Facts(
        tally,
        evidence,
        minima.all(),
        minima.globals(),
        ledger.entries(),
        trace.steps(),
        discoveries,
        starts,
        finished,
        seconds);
  }

  /**
   * Takes in a point that was told though no chain asked for it. Doing so again changes nothing.
   */
  public void believe(Evaluation unasked) {
    ledger.addUncounted(unasked.x(), unasked.draw());
    offer(unasked, front);
    Point point = domain.pointOf(unasked, settings.tolerances());
    if (point != null
        && !point.failed()
        && (tally.best == null || Sample.of(point).beats(tally.best))) {
      believeAsBest(Sample.of(point));
    }
  }

  public Change add(ChainOutcome outcome) {
    ChainOutcome.Cost cost = ledger.settle(outcome.index(), outcome.cost());
    boolean newBest = tally.isBeatenBy(outcome);
    double incumbent = tally.incumbent();
    int firstNewId = minima.all().size();
    count(outcome, cost, newBest);
    List<Integer> ids = List.of();
    if (outcome.finding() instanceof Finding.Searched searched) {
      ids = addMinima(outcome, searched);
      tally.keepWitness(searched.first());
      keepAssessment(searched);
      keepForReport(outcome, searched, ids.isEmpty() ? -1 : ids.get(0));
    } else if (outcome.finding() instanceof Finding.Linked linked && !linked.ids().isEmpty()) {
      ids = linked.ids();
      minima.join(ids);
    } else if (outcome.finding() instanceof Finding.Assessed assessed
        && assessed.assessment() != null) {
      tally.assessment = assessed.assessment();
      tally.assessed = null;
    } else if (outcome.finding() instanceof Finding.Harvested harvested) {
      harvested.points().forEach(front::offer);
      tally.unbounded |= outcome.fate() == Fate.UNBOUNDED;
    } else if (outcome.finding() instanceof Finding.Profiled profiled) {
      tally.profiles.removeIf(earlier -> earlier.terms().isSideOf(profiled.profile().terms()));
      tally.profiles.add(profiled.profile());
    }
    if (newBest && outcome.estimate() != null) {
      minima.remeasure(Objects.requireNonNull(outcome.best()));
    }
    evidence.minima = minima.sampled();
    long effort = cost.evaluations() + cost.derivatives() * JACOBIAN_COST;
    return new Change(outcome, cost.evaluations(), effort, incumbent, firstNewId, ids, newBest);
  }

  /** Enters a search's ends and its evidence, and returns the ids of those entries. */
  private List<Integer> addMinima(ChainOutcome outcome, Finding.Searched searched) {
    boolean random = searched.origin() == Job.Origin.RANDOM;
    Minimum top = minima.top();
    Set<Integer> ids = new LinkedHashSet<>(searched.reached());
    searched.ends().forEach(end -> ids.add(minima.merge(end)));
    ids.forEach(id -> minima.hit(id, searched.start(), random));
    // The rule that asks only for a better minimum need not know where the worse ones are.
    boolean poor = outcome.fate() == Fate.POOR && settings.stop() == RunSettings.Stop.NO_BETTER;
    evidence.unlisted += random && poor ? 1 : 0;
    if (random && (poor || (!ids.isEmpty() && isEvidence(outcome.fate())))) {
      evidence.countSearch(
          minima.sampled() > evidence.minima,
          Streams.planning(settings.seed(), outcome.index()).split());
    }
    if (top != null && !minima.isGlobal(top)) {
      evidence.searchesAtLastGain = evidence.searches;
    }
    return List.copyOf(ids);
  }

  private void keepAssessment(Finding.Searched searched) {
    if (searched.assessment() != null) {
      EndPoint end = searched.ends().get(searched.ends().size() - 1);
      // Among equally good fits the first stays, which is the one nearest to the user's start.
      if (tally.assessed == null
          || (end.point().f() < tally.assessed.f()
              && !MinimumMatcher.areLevel(end, end.at(tally.assessed)))) {
        tally.assessment = searched.assessment();
        tally.assessed = end.point();
      }
    }
  }

  /** A fit's assessment, if it is one of this point. */
  public @Nullable Assessment assessmentOf(@Nullable Sample point) {
    Assessment made = tally.assessment;
    boolean near =
        made != null
            && point != null
            && IntStream.range(0, made.x().length)
                .allMatch(
                    i ->
                        Math.abs(made.x()[i] - point.x()[i])
                            <= SAME_FIT
                                * Math.max(
                                    Math.min(
                                        Math.abs(point.x()[i]),
                                        domain.geometry().with(scales()).size(i, point.x()[i])),
                                    errorOf(made, i, point)));
    return near ? made : null;
  }

  /** The profiles that hold for a fit. */
  public List<Profile> profilesOf(@Nullable Sample best) {
    return tally.profiles.stream().filter(each -> best != null && each.describes(best)).toList();
  }

  private double errorOf(Assessment made, int i, Sample point) {
    double error = made.standardErrors()[domain.position(i)] / domain.stretch(i, point.x()[i]);
    return Double.isNaN(error) ? 0 : error;
  }

  /** Whether the limit allows only a few descents of a slow problem, so that none may be wasted. */
  public boolean hasSmallBudget() {
    return domain.traits().modelled() && settings.maxEvaluations(domain) < ampleBudget();
  }

  /** The least limit that is not small. */
  public long ampleBudget() {
    return FEW_DESCENTS * settings.evaluationsToReserve(domain);
  }

  /** Whether a link may be spent on listing a minimum that the goal doesn't ask for. */
  public boolean affordsCourtesyLink() {
    return tally.links < Goal.COURTESY_LINKS && !domain.traits().large();
  }

  /** The scales that the {@link Hints} and the best minimum suggest. */
  public Scales scales() {
    return hints.scales(minima.top());
  }

  /** A start on a plateau is no evidence, unless the problem only asks for a feasible point. */
  private boolean isEvidence(Fate fate) {
    return fate == Fate.FINISHED
        || (fate == Fate.UNRESPONSIVE && !tally.objectiveVaries && domain.rows() > 0);
  }

  public Discovery discovery() {
    return new Discovery(tally.chains, minima.size(), evidence.uncovered());
  }

  private void believeWarmStart() {
    warm.usable().forEach(evaluation -> ledger.addUncounted(evaluation.x(), Evaluation.WARM));
    believeAsBest(warm.best());
    warm.usable().forEach(evaluation -> offer(evaluation, front));
  }

  /** The front of the warm start's points, whether or not their values are believed. */
  public List<FrontPoint> warmFront() {
    var own = new Front(domain.geometry(), new ArrayList<>());
    warm.usable().forEach(evaluation -> offer(evaluation, own));
    return own.listed();
  }

  private void offer(Evaluation evaluation, Front to) {
    Point point = settings.wantsFront() ? domain.pointOf(evaluation, settings.tolerances()) : null;
    FrontPoint candidate =
        point == null ? null : FrontPoint.of(domain, point, evaluation.outputs());
    if (candidate != null) {
      to.offer(candidate);
    }
  }

  private void believeAsBest(@Nullable Sample point) {
    tally.best = point;
    if (Double.isFinite(tally.incumbent())) {
      trace.record(tally.evaluations, tally.incumbent());
      if (tally.evaluationsToTarget == null && tally.incumbent() <= settings.target(domain)) {
        tally.evaluationsToTarget = tally.evaluations;
      }
    }
  }

  private void count(ChainOutcome outcome, ChainOutcome.Cost cost, boolean newBest) {
    double incumbent = tally.incumbent();
    for (Trace.Step step : cost.trace()) {
      if (step.objective() < incumbent) {
        trace.record(tally.evaluations + step.evaluations(), step.objective());
      }
    }
    if (outcome.fate() == Fate.TARGET && tally.evaluationsToTarget == null) {
      tally.evaluationsToTarget = tally.evaluations + cost.toTarget();
    }
    tally.evaluations += cost.evaluations();
    tally.derivativeEvaluations += cost.derivatives();
    tally.failures += cost.failures();
    boolean began = outcome.best() != null || outcome.failure() != null;
    if (outcome.fate() == Fate.SKIPPED) {
      tally.skipped++;
    } else if (outcome.explored() && began) {
      tally.chains++;
    }
    Tally.keepFailure(tally.firstFailures, outcome.failure());
    Sample best = outcome.best();
    tally.objectiveVaries |=
        outcome.varied() || (best != null && tally.best != null && best.f() != tally.best.f());
    if (newBest) {
      tally.best = outcome.best();
      tally.estimate = outcome.estimate();
      tally.unbounded |= outcome.fate() == Fate.UNBOUNDED;
    }
  }

  private void keepForReport(ChainOutcome outcome, Finding.Searched searched, int minimum) {
    boolean random = searched.origin() == Job.Origin.RANDOM;
    if (random && domain.dimension() == 2 && starts.size() < MOST_STARTS_KEPT) {
      starts.add(new MapStart(searched.start(), minimum, outcome.fate() == Fate.SKIPPED));
    }
    Sample end = outcome.best();
    if (domain.traits().fit()
        && random
        && end != null
        && end.feasible()
        && tally.heights.size() < MOST_STARTS_KEPT) {
      tally.heights.add(minimum < 0 ? end.f() : Math.min(end.f(), minima.get(minimum).f()));
    }
    long lastNoted = discoveries.isEmpty() ? 0 : discoveries.get(discoveries.size() - 1).chains();
    if ((double) tally.chains > DISCOVERY_GROWTH * (double) lastNoted) {
      discoveries.add(discovery());
    }
  }
}
