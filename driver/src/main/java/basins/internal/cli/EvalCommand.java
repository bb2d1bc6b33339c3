package basins.internal.cli;

import basins.internal.input.BadInput;
import basins.internal.input.Numerals;
import basins.internal.load.Problems;
import basins.internal.output.PointReport;
import basins.internal.settings.RunSettings;
import basins.internal.source.DataFiles;
import basins.problem.Problem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code basins eval}. */
@Command(
    name = "eval",
    description = "Show the objective, every constraint and the violation at one point.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {"  basins eval g06 14.095 0.84296", "  basins eval model.mod data.dat 1 -2.5 --json"})
final class EvalCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(index = "0", paramLabel = "PROBLEM", description = "As for solve.")
  String problemName = "";

  @Parameters(
      index = "1..*",
      paramLabel = "X",
      description = "A value for each variable, in the model's order, after any .dat files.")
  List<String> values = new ArrayList<>();

  @Option(names = "--ineq-tol", paramLabel = "TOL", description = "As for solve.")
  @Nullable String inequalityTolerance;

  @Option(names = "--eq-tol", paramLabel = "TOL", description = "As for solve.")
  @Nullable String equalityTolerance;

  @Option(names = "--timeout", paramLabel = "TIME", description = "As for solve.")
  @Nullable String timeout;

  @Mixin UserJars userJars = new UserJars();

  @Option(names = "--json", description = "Print one JSON object.")
  boolean json;

  @Override
  public Integer call() {
    Map<String, String> given = new HashMap<>();
    SearchOptions.put(given, "ineq-tol", inequalityTolerance);
    SearchOptions.put(given, "eq-tol", equalityTolerance);
    SearchOptions.put(given, "timeout", timeout);
    RunSettings settings = RunSettings.of(given);
    List<Path> data =
        values.stream()
            .takeWhile(value -> value.toLowerCase(Locale.ROOT).endsWith(".dat"))
            .map(Path::of)
            .toList();
    Problem problem = Problems.resolve(problemName, DataFiles.of(data), userJars.load());
    double[] x = values.stream().skip(data.size()).mapToDouble(EvalCommand::coordinate).toArray();
    PointReport report = PointReport.evaluate(settings.timed(problem), x, settings.tolerances());
    spec.commandLine().getOut().print(json ? report.json() + "\n" : report.text());
    return report.failed() ? ExitCodes.NOT_FEASIBLE : ExitCodes.OK;
  }

  private static double coordinate(String text) {
    double value = Numerals.parse(text);
    if (Double.isFinite(value)) {
      return value;
    }
    throw new BadInput(
        "'"
            + text
            + "' is not a finite number; give one value for each variable, separated by spaces");
  }
}
