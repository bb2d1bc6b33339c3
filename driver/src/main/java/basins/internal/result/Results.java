package basins.internal.result;

import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluation;
import basins.internal.evaluation.Sample;
import basins.internal.evaluation.Trace;
import basins.internal.minima.set.Minimum;
import basins.internal.result.RunResult.ConstraintRange;
import basins.internal.result.RunResult.Optimum;
import basins.internal.result.RunResult.Solution;
import basins.internal.result.RunResult.Status;
import basins.internal.source.Outputs;
import basins.internal.state.BestPoint;
import basins.internal.state.Discovery;
import basins.internal.state.MapStart;
import basins.internal.state.SearchState;
import basins.internal.state.Tally;
import basins.internal.stopping.StopReason;
import basins.internal.stopping.Stopping;
import basins.problem.Problem;
import basins.problem.Variable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Puts a run's state into the user's terms. */
public final class Results {
  private final Problem problem;
  private final SearchState state;
  private final Domain domain;
  private final Stopping stopping;
  private final List<Evaluation> evaluations;
  private final List<ConstraintRange> constraints;

  public Results(
      Problem problem, SearchState state, Stopping stopping, List<Evaluation> evaluations) {
    this.evaluations = evaluations;
    this.problem = problem;
    this.state = state;
    this.domain = state.domain;
    this.stopping = stopping;
    constraints = ConstraintRange.of(problem, state.settings.tolerances());
  }

  public RunResult at(StopReason stop, double seconds) {
    Tally tally = state.tally;
    BestPoint bestPoint = BestPoint.of(state);
    Sample best = bestPoint.sample();
    List<Optimum> optima = new ArrayList<>();
    Map<Integer, Integer> places = new HashMap<>();
    for (Minimum minimum : state.minima.best(Integer.MAX_VALUE)) {
      places.put(minimum.id(), optima.size());
      boolean global = bestPoint.confirmed() && state.minima.isGlobal(minimum);
      optima.add(
          new Optimum(
              Solution.of(minimum.end().point(), domain),
              minimum.hits(),
              global,
              minimum.radius()));
    }

    List<String> names = problem.variables().stream().map(Variable::name).toList();
    List<Note> notes = Notes.on(problem, state, stop, stopping, bestPoint);
    Remarks.note(evaluations, best == null ? new double[0] : domain.expand(best.x()))
        .ifPresent(notes::add);
    SlowPoints.note(problem, evaluations).ifPresent(notes::add);
    ParetoFront front = state.settings.wantsFront() ? ParetoFront.of(problem, state) : null;
    Solution reported = best == null ? null : Solution.of(best, domain);
    if (front != null && !front.entries().isEmpty()) {
      // The lowest first objective may belong to a point that the others rule out.
      reported = front.entries().get(0).solution();
      Notes.onConflict(front, stop).ifPresent(notes::add);
    }
    Fit fit = Fit.of(state, best);
    if (fit != null && best != null) {
      notes.addAll(fit.notes(names, optima.stream().filter(Optimum::global).count()));
      if (fit.profiles() != null) {
        notes.addAll(ProfileNotes.on(fit, fit.profiles(), names, optima));
      }
    }
    return new RunResult(
        new RunResult.Subject(
            problem.name(),
            state.settings.method(),
            state.settings.seed(),
            Outputs.maximizes(problem),
            names,
            constraints),
        best == null ? Status.FAILED : best.feasible() ? Status.FEASIBLE : Status.INFEASIBLE,
        stop,
        reported,
        Multipliers.at(problem, state, bestPoint),
        tally.estimate,
        fit,
        optima,
        front,
        tally.unbounded,
        state.evidence.uncovered(),
        RunResult.Assurance.of(
            state.evidence.searches,
            seen(1) + state.evidence.unlisted,
            seen(2),
            bestPoint.confirmed()),
        new RunResult.Effort(
            tally.chains,
            tally.skipped,
            tally.evaluations,
            tally.derivativeEvaluations,
            tally.failures,
            tally.evaluationsToTarget,
            stopping.evaluationLimit(),
            seconds),
        notes,
        history(places));
  }

  /** {@code places} gives each listed minimum's index in the result, by its id. */
  private RunResult.History history(Map<Integer, Integer> places) {
    List<Trace.Step> trace =
        state.trace.steps().stream()
            .map(step -> new Trace.Step(step.evaluations(), domain.orient(step.objective())))
            .toList();
    List<Discovery> discoveries = new ArrayList<>(state.discoveries);
    discoveries.removeIf(discovery -> discovery.chains() == state.tally.chains);
    discoveries.add(state.discovery());
    List<MapStart> starts = new ArrayList<>();
    for (MapStart start : state.starts) {
      int place =
          start.minimum() < 0
              ? -1
              : places.getOrDefault(state.minima.root(start.minimum()).id(), -1);
      starts.add(new MapStart(domain.expand(start.x()), place, start.skipped()));
    }
    return new RunResult.History(trace, discoveries, starts);
  }

  /** How many minima this many random starts reached. One that no link has settled counts too. */
  private long seen(int times) {
    return state.minima.all().stream()
        .filter(
            entry ->
                entry.sampledHits() == times && state.minima.root(entry.id()).id() == entry.id())
        .count();
  }
}
