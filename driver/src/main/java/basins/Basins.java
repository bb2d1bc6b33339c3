package basins;

import basins.internal.engine.ThreadWorkers;
import basins.internal.engine.spark.Sessions;
import basins.internal.engine.spark.SparkWorkers;
import basins.internal.input.BadInput;
import basins.internal.load.Problems;
import basins.internal.result.RunResult;
import basins.internal.search.Engine;
import basins.internal.search.Observer;
import basins.internal.search.Search;
import basins.internal.settings.RunSettings;
import basins.internal.source.DataFiles;
import basins.internal.store.Folder;
import basins.internal.store.FolderLocator;
import basins.internal.store.Manifest;
import basins.internal.store.WarmStarts;
import basins.internal.study.StoredSolve;
import basins.internal.study.design.Experiment;
import basins.problem.Problem;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.SparkSession;

/**
 * Solves problems on Spark or on plain threads, with the same result on either.
 *
 * <pre>{@code
 * Result result = Basins.on(spark).solve(problem, Settings.defaults().seed(7));
 * System.out.println(result.best().orElseThrow().objective());
 * }</pre>
 *
 * <p>Bad input throws an {@link IllegalArgumentException} that says what to change. Interrupting
 * the calling thread ends a run, which then returns the best point so far.
 */
public final class Basins {
  private final Engine.Factory engines;

  private final Function<String, Folder> folders;

  private Basins(Engine.Factory engines, Function<String, Folder> folders) {
    this.folders = folders;
    this.engines = engines;
  }

  /** Runs chains on the executors of {@code spark}, which is never stopped or reconfigured. */
  public static Basins on(SparkSession spark) {
    return new Basins(
        SparkWorkers.engines(Sessions.context(spark)),
        location -> ResultFolder.locate(spark, location));
  }

  /** Runs chains on this many threads of this JVM, without starting Spark. */
  public static Basins onThreads(int threads) {
    if (threads < 1) {
      throw new BadInput("the number of threads must be 1 or more, not " + threads);
    }
    return new Basins(ThreadWorkers.engines(threads), location -> FolderLocator.at(location));
  }

  /**
   * A problem as the command line names it: a catalog name, or the path of a model or simulator.
   */
  public static Problem load(String problem) {
    return Problems.resolve(problem, Thread.currentThread().getContextClassLoader());
  }

  /** The problem in an AMPL {@code .mod} file with the data in a {@code .dat} file. */
  public static Problem load(Path model, Path data) {
    return Problems.resolve(
        model.toString(),
        DataFiles.of(List.of(data)),
        Thread.currentThread().getContextClassLoader());
  }

  /** Solves with the default settings. */
  public Result solve(Problem problem) {
    return solve(problem, Settings.defaults());
  }

  /** Solves, and returns when the stopping rule or a limit ends the run. */
  public Result solve(Problem problem, Settings settings) {
    return solvePosed(settings.checked().posed(problem), settings);
  }

  private Result solvePosed(Problem problem, Settings settings) {
    RunSettings checked = settings.checked().withOptionsOf(problem);
    String out = settings.folder();
    Observer observer = settings.observer(problem);
    RunResult result =
        out == null
            ? Search.solve(
                problem,
                checked,
                WarmStarts.read(checked, problem, observer, folders),
                engines,
                observer)
            : StoredSolve.complete(
                folders.apply(out), Experiment.ofBuilt(problem, checked), observer, engines);
    return new Result(result, checked.find());
  }

  /**
   * Goes on with the solve of {@code problem} in a folder of {@link Settings#out}, with the
   * settings that are stored there. A solve that has ended returns its result at once.
   */
  public Result resume(Problem problem, String folder) {
    Folder place = folders.apply(folder);
    RunSettings stored = RunSettings.of(Manifest.read(place).cells().get(0).given());
    return new Result(
        StoredSolve.complete(
            place, Experiment.ofBuilt(stored.posed(problem), stored), Observer.NONE, engines),
        stored.find());
  }
}
