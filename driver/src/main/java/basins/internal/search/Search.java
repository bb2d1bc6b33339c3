package basins.internal.search;

import basins.internal.archive.Archive;
import basins.internal.chain.ChainOutcome;
import basins.internal.chain.ChainOutcome.Fate;
import basins.internal.chain.ChainTask;
import basins.internal.chain.Recipe;
import basins.internal.evaluation.Evaluation;
import basins.internal.input.BadInput;
import basins.internal.plan.FrontPlanner;
import basins.internal.plan.InFlight;
import basins.internal.plan.Planner;
import basins.internal.plan.Planning;
import basins.internal.result.Notes;
import basins.internal.result.Results;
import basins.internal.result.RunResult;
import basins.internal.settings.RunSettings;
import basins.internal.state.Change;
import basins.internal.state.SearchState;
import basins.internal.stopping.StopReason;
import basins.internal.stopping.Stopping;
import basins.internal.strategy.Strategy;
import basins.internal.trace.TraceFile;
import basins.problem.Problem;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The loop of one run: plans chains while the stop rule and the limits allow, has the engine run
 * them, and adds their outcomes to the state in the order of the tasks.
 */
public final class Search {
  /** Progress and checkpoints are offered ten times a second. */
  private static final long TICK_NANOS = 100_000_000;

  private final Problem problem;
  private final RunSettings settings;
  private final Archive archive;
  private final Observer observer;
  private final SearchState state;
  private final InFlight inFlight = new InFlight();
  private final Stopping stopping;
  private final Planning planner;
  private final Watch watch;
  private final TraceFile trace;

  /** Outcomes that a checkpoint kept, which need not be run again. */
  private final Map<Long, ChainOutcome> restored = new TreeMap<>();

  private final long startNanos = System.nanoTime();
  private final double earlierSeconds;
  private long nextTick = startNanos + TICK_NANOS;

  /**
   * Continues from {@code stored}, if any, whose settings may differ from these only in their
   * limits.
   */
  public Search(
      Problem problem,
      RunSettings settings,
      Archive archive,
      Observer observer,
      @Nullable Snapshot stored) {
    this.problem = problem;
    this.settings = settings;
    this.archive = archive;
    this.observer = observer;
    state =
        new SearchState(
            settings.domain(problem), settings, archive, stored == null ? null : stored.facts());
    Planner.Memory memory =
        stored == null || stored.agenda() == null ? Planner.Memory.NEW : stored.agenda().memory();
    if (settings.wantsFront()) {
      stopping = new Stopping(problem, state, () -> true, archive.waivesRepeats());
      planner = new FrontPlanner(state, stopping, inFlight, memory);
    } else {
      Strategy strategy = Strategy.of(state, memory.strategy());
      stopping = new Stopping(problem, state, strategy::isDone, archive.waivesRepeats());
      planner = new Planner(state, strategy, stopping, inFlight, memory);
    }
    watch = new Watch(state, stopping, archive, observer);
    earlierSeconds = stored == null ? 0 : stored.facts().seconds();
    trace = new TraceFile(settings.trace(), stored != null, observer::storageNotice);
    if (stored != null) {
      restore(stored);
    }
  }

  /** A new run that keeps its archive in memory. */
  public static RunResult solve(
      Problem problem,
      RunSettings settings,
      List<Evaluation> warm,
      Engine.Factory engines,
      Observer observer) {
    return new Search(problem, settings, Archive.of(problem, warm), observer, null).run(engines);
  }

  public static Recipe recipe(Problem problem, RunSettings settings) {
    return new Recipe(
        settings.timed(problem),
        problem.name() + " by " + settings.method(),
        new TreeMap<>(settings.parameters()),
        settings.tolerances(),
        settings.loss(),
        settings.derivatives(),
        settings.polish(),
        settings.skipsStarts(),
        settings.target(settings.domain(problem)),
        settings.seed(),
        settings.trace() != null);
  }

  public RunResult run(Engine.Factory engines) {
    try (trace;
        Engine engine =
            engines.open(
                new Engine.Setup(
                    recipe(problem, settings), settings.width(), archive, state.ledger))) {
      StopReason stop = loop(engine);
      archive.unasked().forEach(state::believe);
      return result(stop);
    }
  }

  private RunResult result(StopReason stop) {
    return new Results(problem, state, stopping, archive.all()).at(stop, seconds());
  }

  private StopReason loop(Engine engine) {
    watch.checkWidth(engine.slots());
    Notes.onSize(state.domain).forEach(observer::notice);
    resubmit(engine);
    plan(engine);
    while (inFlight.size() > 0) {
      StopReason early = earlyStop();
      if (early != null) {
        halt(engine);
        return early;
      }
      if (stopping.isUnreadable()) {
        // The chains in flight would only keep the user waiting for the same message.
        engine.halt();
        break;
      }
      long oldest = inFlight.oldest().index();
      ChainOutcome outcome =
          restored.containsKey(oldest) ? restored.remove(oldest) : engine.poll(oldest);
      if (outcome != null && outcome.fate() == Fate.HALTED) {
        // Its thread was interrupted, so the rest of the run could not be repeated.
        restored.put(oldest, outcome);
        halt(engine);
        return Objects.requireNonNullElse(earlyStop(), StopReason.INTERRUPTED);
      }
      if (outcome != null && outcome.fate() == Fate.FATAL) {
        checkpoint(engine, true);
        throw new BadInput(Objects.requireNonNull(outcome.failure()).message());
      }
      if (outcome != null) {
        ChainTask task = inFlight.oldest();
        inFlight.removeOldest();
        Change change = reduce(task, outcome);
        planner.tell(task.job(), change);
        plan(engine);
        if (change.newBest()) {
          progress(engine);
        }
      }
      if (System.nanoTime() - nextTick >= 0) {
        watch.checkWidth(engine.slots());
        progress(engine);
        checkpoint(engine, false);
        nextTick = System.nanoTime() + TICK_NANOS;
      }
    }
    checkpoint(engine, true);
    return Objects.requireNonNull(
        stopping.reason(), "no chain was planned, yet nothing stops the run");
  }

  private Change reduce(@Nullable ChainTask task, ChainOutcome outcome) {
    for (Evaluation unasked : archive.unasked()) {
      if (unasked.draw() == outcome.index()) {
        state.believe(unasked);
      }
    }
    Change change = state.add(outcome);
    trace.add(task, change, state);
    return change;
  }

  private void progress(Engine engine) {
    watch.progress(engine.waiting(), seconds(), () -> result(StopReason.INTERRUPTED));
  }

  private void plan(Engine engine) {
    for (List<ChainTask> race = planner.next(); !race.isEmpty(); race = planner.next()) {
      engine.submit(race);
    }
  }

  private void restore(Snapshot stored) {
    stored.facts().finished().forEach(outcome -> restored.put(outcome.index(), outcome));
    Snapshot.Agenda agenda = stored.agenda();
    if (agenda != null) {
      agenda.inFlight().forEach(inFlight::add);

    } else {
      restored.values().forEach(outcome -> reduce(null, outcome));
      restored.clear();
      observer.storageNotice(
          "Another version of Basins wrote this checkpoint. The search goes on from its minima and"
              + " counts, and plans new chains for those that were under way.");
    }
  }

  private void resubmit(Engine engine) {
    inFlight.all().stream()
        .filter(task -> !restored.containsKey(task.index()))
        .collect(Collectors.groupingBy(ChainTask::race, TreeMap::new, Collectors.toList()))
        .values()
        .forEach(engine::submit);
  }

  private @Nullable StopReason earlyStop() {
    if (observer.isInterrupted() || Thread.currentThread().isInterrupted()) {
      return StopReason.INTERRUPTED;
    }
    Duration limit = settings.maxTime();
    return limit != null && System.nanoTime() - startNanos >= limit.toNanos()
        ? StopReason.TIME
        : null;
  }

  /** Stores what can be repeated, and then counts all that has arrived toward the result. */
  private void halt(Engine engine) {
    List<ChainOutcome> beforeHalt = repeatable(engine);
    engine.halt();
    observer.checkpoint(() -> snapshot(beforeHalt), true);
    engine.waiting().forEach(outcome -> restored.put(outcome.index(), outcome));
    for (ChainTask task : inFlight.all()) {
      ChainOutcome outcome = restored.get(task.index());
      if (outcome != null && outcome.fate() != Fate.FATAL) {
        reduce(task, outcome);
      }
    }
  }

  private void checkpoint(Engine engine, boolean last) {
    observer.checkpoint(() -> snapshot(repeatable(engine)), last);
  }

  private Snapshot snapshot(List<ChainOutcome> finished) {
    return new Snapshot(
        state.facts(finished, seconds()), new Snapshot.Agenda(inFlight.all(), planner.memory()));
  }

  private List<ChainOutcome> repeatable(Engine engine) {
    return Stream.concat(restored.values().stream(), engine.waiting().stream())
        .filter(outcome -> outcome.fate().isRepeatable())
        .map(ChainOutcome::withoutLog)
        .toList();
  }

  private double seconds() {
    return earlierSeconds + (double) (System.nanoTime() - startNanos) / 1e9;
  }
}
