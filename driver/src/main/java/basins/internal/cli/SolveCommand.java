package basins.internal.cli;

import basins.internal.settings.RunSettings;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code basins solve}. */
@Command(
    name = "solve",
    description = "Find a problem's best feasible point, or every local optimum.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  basins solve g06",
      "  basins solve camel --find all --master none",
      "  basins solve model.mod data.dat --max-time 90s --json",
      "  basins solve simulator.conf --max-evals 5000 --out results",
      "  basins solve class:com.example.Beam --jars beam.jar --method fsa --set fsa.cooling=0.95",
      "",
      "Exit codes: 0 a feasible point was found, 3 none was, 2 bad input, 1 anything else."
    })
final class SolveCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(
      index = "0",
      paramLabel = "PROBLEM",
      description =
          "A catalog name, a .mod, .run or .nl model, a simulator's .conf, NOMAD's parameter file, or class:NAME.")
  String problemName = "";

  @Parameters(
      index = "1..*",
      paramLabel = "DATA",
      description = "An AMPL model's .dat files (default: the one of the same name beside it).")
  List<Path> data = new ArrayList<>();

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "auto (default), sqp, cmaes, de, addf, fsa, icrs, csa or pssa.")
  @Nullable String method;

  @Mixin SearchOptions search = new SearchOptions();

  @Option(
      names = "--warm-start",
      paramLabel = "PATH",
      description =
          "Earlier evaluations: a result folder, or a CSV file with a column for each variable and output.")
  @Nullable String warmStart;

  @Option(
      names = "--intervals",
      paramLabel = "HOW",
      description =
          "A fit's 95%% intervals: linear (default), from standard errors; or profile, by profile likelihood.")
  @Nullable String intervals;

  @Mixin PlatformOptions where = new PlatformOptions();

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Keep checkpoints, tables and a report in this new or empty folder.")
  @Nullable String out;

  @Mixin TraceOption trace = new TraceOption();

  @Option(
      names = "--json",
      description = "Print one JSON object, and nothing else, on standard output.")
  boolean json;

  @Override
  public Integer call() {
    Map<String, String> given = search.given();
    SearchOptions.put(given, "method", method);
    SearchOptions.put(given, "intervals", intervals);
    SearchOptions.put(given, RunSettings.TRACE, trace.file);
    SearchOptions.put(
        given, RunSettings.WARM_START, warmStart == null ? null : absolute(warmStart));
    return new Solve(problemName, data, given, where, out, json)
        .run(spec.commandLine().getOut(), spec.commandLine().getErr());
  }

  /** A resume may run in another directory. */
  private static String absolute(String location) {
    File local = new File(location);
    return local.exists() ? local.getAbsoluteFile().toPath().normalize().toString() : location;
  }
}
