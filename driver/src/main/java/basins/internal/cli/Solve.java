package basins.internal.cli;

import basins.internal.engine.spark.Platform;
import basins.internal.evaluation.Evaluation;
import basins.internal.load.Problems;
import basins.internal.output.ResultJson;
import basins.internal.output.ResultText;
import basins.internal.result.RunResult;
import basins.internal.search.Search;
import basins.internal.settings.RunSettings;
import basins.internal.source.DataFiles;
import basins.internal.store.FolderLocator;
import basins.internal.store.WarmStarts;
import basins.internal.study.design.Experiment;
import basins.problem.Problem;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What {@code basins solve} does, once its arguments are read. */
record Solve(
    String problemName,
    List<Path> data,
    Map<String, String> given,
    PlatformOptions where,
    @Nullable String folder,
    boolean json) {
  /** The flags whose value goes to the run as it stands. */
  private static final List<String> PLAIN_FLAGS =
      List.of(
          "method",
          "find",
          "stop",
          "seed",
          "width",
          "target",
          "max-evals",
          "max-time",
          "max-chains",
          "derivatives");

  /**
   * Reads a problem and the commonest flags, as setting up picocli takes a fifth of a small run.
   * Null for any other command line, which {@link SolveCommand} then reads or refuses.
   */
  static @Nullable Solve ofPlain(String[] args) {
    if (args.length < 2 || !args[0].equals("solve") || args[1].startsWith("-")) {
      return null;
    }
    Map<String, String> given = new HashMap<>();
    var where = new PlatformOptions();
    boolean json = false;
    for (int k = 2; k < args.length; k++) {
      String key = args[k].startsWith("--") ? args[k].substring(2) : "";
      boolean hasValue = k + 1 < args.length && !args[k + 1].startsWith("-");
      if (key.equals("json")) {
        json = true;
      } else if (hasValue && key.equals("master")) {
        where.master = args[++k];
      } else if (hasValue && PLAIN_FLAGS.contains(key)) {
        given.put(key, args[++k]);
      } else {
        return null;
      }
    }
    return new Solve(args[1], List.of(), given, where, null, json);
  }

  /** Returns the exit code. */
  int run(PrintWriter out, PrintWriter err) {
    RunSettings stated = RunSettings.of(given);
    try (Platform platform = where.open()) {
      Problem problem =
          stated.posed(Problems.resolve(problemName, DataFiles.of(data), where.userJars.load()));
      RunSettings settings = stated.withOptionsOf(problem);
      if (folder != null) {
        Experiment experiment =
            Experiment.ofSolve(problemName, data, problem, settings).withJars(where.userJars.jars);
        return new StoredRuns(FolderLocator.at(folder), experiment, platform, json, out, err)
            .solve(Map.of());
      }
      RunResult result;
      try (ProgressLine progress = new ProgressLine(err)) {
        List<Evaluation> warm = WarmStarts.read(settings, problem, progress);
        result = Search.solve(problem, settings, warm, platform.engines(), progress);
      }
      return show(result, settings, json, out, err);
    }
  }

  /** Prints a result, and returns its exit code. */
  static int show(
      RunResult result, RunSettings settings, boolean json, PrintWriter out, PrintWriter err) {
    if (json) {
      out.println(ResultJson.of(result));
      if (result.best() == null) {
        result.noteTexts().forEach(note -> err.println("basins: " + note));
      }
    } else {
      out.print(ResultText.of(result, settings.find()));
    }
    out.flush();
    return ExitCodes.of(result);
  }
}
