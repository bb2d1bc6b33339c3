package basins.internal.asktell;

import basins.internal.evaluation.Evaluation;
import basins.internal.input.BadInput;
import basins.internal.result.Note;
import basins.internal.result.RunResult;
import basins.internal.search.Observer;
import basins.internal.search.Search;
import basins.internal.settings.RunSettings;
import basins.internal.store.Folder;
import basins.internal.store.Manifest;
import basins.internal.store.WarmStarts;
import basins.internal.study.StoredSolve;
import basins.internal.study.design.Experiment;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An ordinary run of a slow problem, on a thread of its own, whose points go to a {@link Desk}. It
 * begins when it is first needed, so that the points that are told before are its warm start.
 */
public final class AskTell implements AutoCloseable {
  private final AskedProblem problem;
  private final RunSettings settings;
  private final @Nullable Folder folder;
  private final Observer observer;
  private final Desk desk = new Desk();
  private final List<Evaluation> earlier = new ArrayList<>();
  private final CompletableFuture<RunResult> result = new CompletableFuture<>();
  private boolean begun;
  private volatile boolean closed;
  private volatile @Nullable CompletableFuture<RunResult> soFar;

  /** The {@code observer} is called on the run's thread. */
  public AskTell(
      AskedProblem problem, RunSettings settings, @Nullable Folder folder, Observer observer) {
    this.problem = problem;
    this.settings = settings.withOptionsOf(problem);
    this.folder = folder;
    this.observer = observer;
    if (folder != null && Manifest.isIn(folder)) {
      var unused = isDone();
    }
  }

  public synchronized boolean isDone() {
    if (!begun) {
      begun = true;
      var thread = new Thread(this::run, "basins-search");
      thread.setDaemon(true);
      thread.start();
    }
    boolean ended = desk.hasEnded();
    if (ended) {
      var unused = await(result);
    }
    return ended;
  }

  public synchronized List<double[]> ask(int most) {
    if (most < 1) {
      throw new BadInput("ask for 1 point or more, not " + most);
    }
    return isDone() ? List.of() : desk.ask(most);
  }

  public List<double[]> owed() {
    return desk.owed();
  }

  /** See {@link AskedProblem#evaluation}. */
  public synchronized void tell(double[] x, double[] outputs, @Nullable String cause) {
    Evaluation answer = problem.evaluation(x, outputs, cause);
    if (!begun) {
      earlier.add(answer.by(Evaluation.WARM, -1 - earlier.size()));
      return;
    }
    boolean taken = desk.tell(answer);
    if (isDone() && !taken) {
      throw new BadInput(
          "the search has ended, so it takes no more answers"
              + (folder == null ? "" : ". Open its folder with a higher limit to go on"));
    }
  }

  /** While the search goes on, the result that it would have if it were stopped now. */
  public synchronized RunResult result() {
    if (isDone()) {
      return await(result);
    }
    soFar = new CompletableFuture<>();
    return await(soFar.applyToEither(result, first -> first));
  }

  /** Stops a search that has not ended, and waits until its folder holds all. */
  @Override
  public synchronized void close() {
    boolean runs = !closed && !result.isDone() && (begun || !earlier.isEmpty());
    closed = true;
    if (runs) {
      var unused = isDone();
      await(result);
    }
  }

  private void run() {
    try {
      result.complete(search(new Relay()));
    } catch (RuntimeException | Error failure) {
      result.completeExceptionally(failure);
    } finally {
      desk.end();
    }
  }

  private RunResult search(Observer relay) {
    if (folder != null) {
      return StoredSolve.complete(
          folder, Experiment.ofBuilt(problem, settings), earlier, relay, desk::open);
    }
    List<Evaluation> warm =
        Stream.concat(WarmStarts.read(settings, problem, relay).stream(), earlier.stream())
            .toList();
    return Search.solve(problem, settings, warm, desk::open, relay);
  }

  private static RunResult await(CompletableFuture<RunResult> future) {
    try {
      return future.join();
    } catch (CompletionException wrapped) {
      throw wrapped.getCause() instanceof RuntimeException failure ? failure : wrapped;
    }
  }

  private final class Relay implements Observer {
    @Override
    public void progress(Progress progress) {
      observer.progress(progress);
      CompletableFuture<RunResult> wanted = soFar;
      if (wanted != null && !wanted.isDone()) {
        wanted.complete(progress.result().get());
      }
    }

    @Override
    public void notice(Note note) {
      observer.notice(note);
    }

    @Override
    public boolean isInterrupted() {
      return closed || observer.isInterrupted();
    }
  }
}
