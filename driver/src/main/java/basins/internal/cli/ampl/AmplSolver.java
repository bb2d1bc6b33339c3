package basins.internal.cli.ampl;

import basins.internal.engine.spark.Platform;
import basins.internal.input.BadInput;
import basins.internal.nl.NlFile;
import basins.internal.output.SolFile;
import basins.internal.result.RunResult;
import basins.internal.search.Observer;
import basins.internal.search.Search;
import basins.internal.settings.RunSettings;
import basins.internal.store.WarmStarts;
import basins.problem.Problem;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** {@code basins STUB -AMPL [key=value ...]}: solves STUB.nl and writes STUB.sol. */
public final class AmplSolver {
  private static final String FLAG = "-AMPL";
  private static final String ENVIRONMENT_VARIABLE = "basins_options";

  private AmplSolver() {}

  public static boolean isCalled(List<String> arguments) {
    return arguments.contains(FLAG);
  }

  /** Callers take any exit code but 0 for a crash, so even "infeasible" returns normally. */
  public static void run(
      List<String> arguments, Map<String, String> environment, PrintWriter out, Observer observer) {
    if (arguments.indexOf(FLAG) != 1) {
      throw new BadInput(
          "as a solver for AMPL, Pyomo or JuMP, call: basins STUB -AMPL [key=value ...]");
    }
    String stub = arguments.get(0).replaceFirst("\\.nl$", "");
    var nl = new NlFile(Path.of(stub + ".nl"));
    var sol = new SolFile(Path.of(stub + ".sol"), nl.header());
    sol.removeStale();
    Map<String, String> options =
        AmplOptions.parse(
            environment.getOrDefault(ENVIRONMENT_VARIABLE, ""),
            arguments.subList(2, arguments.size()));
    String master = Objects.requireNonNullElse(options.remove(AmplOptions.MASTER), "none");
    RunSettings settings = RunSettings.of(options);
    if (settings.wantsFront()) {
      throw new BadInput(
          "a .sol file holds one point; for a front, run: basins solve "
              + stub
              + ".nl --find front");
    }
    Problem problem = nl.read();
    try (var platform = new Platform(master, List.of())) {
      RunResult result =
          Search.solve(
              problem,
              settings,
              WarmStarts.read(settings, problem, observer),
              platform.engines(),
              observer);
      sol.write(result);
      SolFile.message(result).forEach(out::println);
    }
  }
}
