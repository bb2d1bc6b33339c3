package basins.internal.chain;

import basins.internal.algebra.Vectors;
import basins.internal.evaluation.Aim;
import basins.internal.evaluation.Backend;
import basins.internal.evaluation.CountedPoints;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Race;
import basins.internal.front.Harvest;
import basins.internal.methods.Method;
import basins.internal.methods.Parameters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs the chains of one run, on any threads. */
public final class ChainRunner {
  private final Recipe recipe;
  private final Domain domain;
  private final Map<String, Method> methods = new ConcurrentHashMap<>();

  public ChainRunner(Recipe recipe) {
    this.recipe = recipe;
    domain = recipe.domain();
  }

  public boolean takesDerivatives() {
    return domain.traits().exact();
  }

  /**
   * Runs one chain on this thread, or the chains of a {@link Race} on threads of their own.
   *
   * @param backends gives each chain's; those of a race are called at the same time
   * @param counters gives each chain's, or null where every evaluation counts
   */
  public List<ChainOutcome> run(
      List<ChainTask> tasks,
      Function<ChainTask, Backend> backends,
      Function<ChainTask, @Nullable CountedPoints> counters) {
    return run(tasks, backends, counters, Race.among(tasks.size()));
  }

  /** Likewise, for a caller that watches the race. */
  public List<ChainOutcome> run(
      List<ChainTask> tasks,
      Function<ChainTask, Backend> backends,
      Function<ChainTask, @Nullable CountedPoints> counters,
      @Nullable Race race) {
    if (race == null) {
      ChainTask task = tasks.get(0);
      return List.of(run(task, backends.apply(task), counters.apply(task), null));
    }
    return race(tasks, race, task -> run(task, backends.apply(task), counters.apply(task), race));
  }

  private ChainOutcome run(
      ChainTask task, Backend backend, @Nullable CountedPoints counted, @Nullable Race race) {

    var terms =
        new Evaluator.Terms(
            task.allowance(),
            task.job() instanceof Job.Assess ? Double.NEGATIVE_INFINITY : recipe.target(),
            task.batchSize(),
            counted,
            race,
            recipe.traced());
    Job job = task.job();
    double scale =
        job instanceof Job.Search search
            ? search.start().scale()
            : job instanceof Job.Subproblem part ? part.start().scale() : Job.Start.USUAL_SCALE;
    Aim aim = aimOf(job);
    Harvest harvest =
        aim != null || job instanceof Job.Trials
            ? new Harvest(backend, domain, recipe.tolerances())
            : null;
    var evaluator =
        new Evaluator(
            aim == null ? domain : domain.aimedAt(aim),
            harvest == null ? backend : harvest,
            domain.box(scale),
            recipe.tolerances(),
            terms);
    return new Chain(recipe, this::method, task, evaluator, counted, harvest).run();
  }

  /** Null for a job that sees the problem as it is. */
  private @Nullable Aim aimOf(Job job) {
    if (job instanceof Job.Check) {
      int count = domain.objectiveCount();
      return Aim.ofRows(new double[count], Vectors.filled(count, 1));
    }
    if (job instanceof Job.Modelling modelling) {
      return modelling.aim();
    }
    return job instanceof Job.Subproblem part ? part.aim() : null;
  }

  private Method method(String name) {
    return methods.computeIfAbsent(
        name, unused -> MethodRegistry.create(name, new Parameters(recipe.parameters())));
  }

  private static List<ChainOutcome> race(
      List<ChainTask> tasks, Race race, Function<ChainTask, ChainOutcome> run) {
    ChainOutcome[] outcomes = new ChainOutcome[tasks.size()];
    AtomicReference<@Nullable Throwable> thrown = new AtomicReference<>();
    List<Thread> threads = new ArrayList<>();
    for (ChainTask task : tasks) {
      int place = threads.size();
      Runnable chain =
          () -> {
            try {
              outcomes[place] = run.apply(task);
            } catch (RuntimeException | Error failure) {
              thrown.compareAndSet(null, failure);
            } finally {
              race.leave();
            }
          };
      Thread thread = new Thread(chain, "basins-race");
      thread.setDaemon(true);
      threads.add(thread);
      thread.start();
    }
    join(threads);
    if (thrown.get() instanceof Error error) {
      throw error;
    }
    if (thrown.get() instanceof RuntimeException failure) {
      throw failure;
    }
    // Each chain's end depends on the others, so either all can be repeated or none.
    return Arrays.stream(outcomes)
        .filter(outcome -> !outcome.fate().isRepeatable())
        .findFirst()
        .map(
            spoilt ->
                Arrays.stream(outcomes).map(each -> each.with(spoilt.fate(), spoilt.failure())))
        .orElse(Arrays.stream(outcomes))
        .toList();
  }

  /** Passes an interrupt on to the threads, and still waits for them. */
  private static void join(List<Thread> threads) {
    boolean interrupted = false;
    for (Thread thread : threads) {
      while (thread.isAlive()) {
        try {
          thread.join();
        } catch (InterruptedException halted) {
          interrupted = true;
          threads.forEach(Thread::interrupt);
        }
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
