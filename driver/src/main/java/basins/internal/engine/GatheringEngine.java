package basins.internal.engine;

import basins.internal.archive.Archive;
import basins.internal.chain.ChainOutcome;
import basins.internal.chain.ChainRunner;
import basins.internal.chain.ChainTask;
import basins.internal.engine.Rounds.Round;
import basins.internal.evaluation.Backend;
import basins.internal.evaluation.ChainEnded;
import basins.internal.evaluation.Evaluation;
import basins.internal.evaluation.Race;
import basins.internal.search.Engine;
import basins.internal.source.Failure;
import basins.internal.source.Outputs;
import basins.problem.Problem;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Runs every chain in flight on a thread of the driver. Once all of them wait, it hands their
 * points to one {@link Source} together: a vectorized function, or whoever asks and tells.
 */
public final class GatheringEngine implements Engine {
  private static final int MOST_THREADS = 2048;

  /** After so long, halted chains are deep in linear algebra, and are interrupted. */
  private static final long GRACE_SECONDS = 2;

  /** Evaluates points, on the driver's thread. */
  public interface Source extends AutoCloseable {
    /**
     * The answers to the first of these requests, and often to all. For a slow problem it may
     * answer any of them, and is asked again for the rest.
     */
    List<Evaluation> evaluate(List<Batch.Request> requests);

    /** See {@link Backend#differentiate}. Any thread may call this. */
    default double @Nullable [] differentiate(double[] x) {
      return null;
    }

    @Override
    default void close() {}
  }

  private final Setup setup;
  private final Problem problem;
  private final Source source;
  private final ChainRunner runner;
  private final int named;
  private final Rounds rounds = new Rounds();
  private final Queue<List<ChainTask>> unstarted = new ArrayDeque<>();
  private final Map<Long, ChainOutcome> arrived = new ConcurrentHashMap<>();
  private final ExecutorService threads =
      Executors.newCachedThreadPool(new DaemonThreads("basins-chain"));
  private volatile @Nullable Throwable failure;

  public GatheringEngine(Setup setup, Source source) {
    this.setup = setup;
    this.source = source;
    problem = setup.recipe().problem();
    runner = new ChainRunner(setup.recipe());
    named = Outputs.names(problem).size();
  }

  /** For a problem whose session takes many points at once, in this JVM. */
  public static Engine.Factory vectorized() {
    return setup -> new GatheringEngine(setup, new VectorCalls(setup));
  }

  @Override
  public void submit(List<ChainTask> race) {
    unstarted.add(race);
  }

  @Override
  public @Nullable ChainOutcome poll(long index) {
    while (!unstarted.isEmpty() && rounds.jobs() < MOST_THREADS) {
      start(unstarted.remove());
    }
    List<Round> waiting = arrived.containsKey(index) ? List.of() : rounds.whenAllWait();
    Throwable thrown = failure;
    if (thrown != null) {
      throw new IllegalStateException("a chain failed: " + thrown, thrown);
    }
    // An outcome goes first, as it may lead to further chains.
    if (!waiting.isEmpty() && !arrived.containsKey(index)) {
      rounds.resume(problem.isSlow() ? answerFromArchive(waiting) : answer(waiting));
    }
    return arrived.remove(index);
  }

  @Override
  public List<ChainOutcome> waiting() {
    return List.copyOf(arrived.values());
  }

  @Override
  public void halt() {
    rounds.release();
    threads.shutdown();
    boolean interrupted = Thread.interrupted();
    try {
      if (!threads.awaitTermination(GRACE_SECONDS, TimeUnit.SECONDS)) {
        threads.shutdownNow();
        var unused = threads.awaitTermination(GRACE_SECONDS, TimeUnit.SECONDS);
      }
    } catch (InterruptedException again) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public int slots() {
    return 1;
  }

  @Override
  public void close() {
    rounds.release();
    threads.shutdownNow();
    source.close();
  }

  private void start(List<ChainTask> tasks) {
    Race race = Race.among(tasks.size());
    rounds.enter(race);
    threads.execute(
        () -> {
          try {
            runner
                .run(tasks, task -> new Waiting(task.index()), setup::counted, race)
                .forEach(outcome -> arrived.put(outcome.index(), outcome));
          } catch (RuntimeException | Error thrown) {
            failure = thrown;
          } finally {
            rounds.leave(race);
          }
        });
  }

  /** Returns the rounds that are over. */
  private List<Round> answer(List<Round> waiting) {
    List<Batch.Request> requests = new ArrayList<>();
    waiting.forEach(round -> requests.addAll(round.requests));
    var answers = source.evaluate(requests).iterator();
    for (Round round : waiting) {
      for (int k = 0; k < round.answers.length && answers.hasNext(); k++) {
        round.answers[k] = answers.next();
      }
    }
    return waiting;
  }

  /** Likewise. The oldest chain goes first, as the others can't be reduced before it. */
  private List<Round> answerFromArchive(List<Round> waiting) {
    Set<Archive.Key> seen = new HashSet<>();
    List<Batch.Request> unknown =
        waiting.stream()
            .flatMap(round -> round.requests.stream())
            .sorted(Comparator.comparingLong(Batch.Request::chain))
            .filter(request -> archived(request) == null && seen.add(key(request)))
            .toList();
    List<Evaluation> answers = unknown.isEmpty() ? List.of() : source.evaluate(unknown);
    if (!answers.isEmpty()) {
      setup.archive().add(answers);
    }
    return waiting.stream().filter(this::lookUp).toList();
  }

  /** Fills in what the archive has, and returns whether that is all. */
  private boolean lookUp(Round round) {
    boolean whole = true;
    for (int k = 0; k < round.answers.length; k++) {
      round.answers[k] = archived(round.requests.get(k));
      whole &= round.answers[k] != null;
    }
    return whole;
  }

  private @Nullable Evaluation archived(Batch.Request request) {
    return setup.archive().find(key(request));
  }

  private Archive.Key key(Batch.Request request) {
    return Archive.Key.of(problem, request.chain(), request.draw(), request.x());
  }

  /** The backend of one chain. It numbers draws as a {@link RemoteBackend} does. */
  private final class Waiting implements Backend {
    private final long chain;
    private long draws;
    private Round round = new Round(List.of());
    private int taken;

    Waiting(long chain) {
      this.chain = chain;
    }

    @Override
    public boolean isParallel() {
      return true;
    }

    @Override
    public void announce(List<double[]> points) {
      List<Batch.Request> requests = new ArrayList<>(points.size());
      points.forEach(x -> requests.add(new Batch.Request(chain, draws++, x)));
      round = new Round(requests);
      taken = 0;
      if (!points.isEmpty() && !(problem.isSlow() && lookUp(round))) {
        rounds.await(round);
      }
    }

    @Override
    public @Nullable Failure compute(double[] x, double[] outputs) {
      Evaluation answer = round.answers[taken++];
      if (answer == null) {
        throw new ChainEnded(ChainEnded.Reason.HALTED);
      }
      return answer.replay(outputs);
    }

    @Override
    public double @Nullable [] differentiate(double[] x) {
      Evaluation known = problem.isSlow() ? setup.archive().find(Archive.Key.of(x)) : null;
      return known != null ? known.jacobian(named) : source.differentiate(x);
    }
  }
}
