package basins.bench;

import basins.Basins;
import basins.internal.result.RunResult;
import basins.internal.search.Observer;
import basins.internal.search.Search;
import basins.internal.settings.RunSettings;
import basins.problem.Problem;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * The median of several seeds on slow problems with a small budget: the {@link QuickSimulators}, or
 * a simulator's file.
 *
 * <pre>bench/java Simulators [file=param.txt] [seeds=1-5] [max-evals=500] [OPTION=VALUE...]</pre>
 *
 * <p>With a width it also tells the rounds that so many slots take, on a virtual clock.
 */
public final class Simulators {
  private Simulators() {}

  public static void main(String[] args) {
    Map<String, String> options = Options.of(args);
    String file = options.remove("file");
    int[] seeds = Options.numbers(options.remove("seeds"), "1-5");
    options.putIfAbsent("max-evals", "500");
    for (Problem problem :
        file == null
            ? List.of(QuickSimulators.plant(), QuickSimulators.mirrors())
            : List.of(Basins.load(file))) {
      double[] bests =
          IntStream.of(seeds)
              .parallel()
              .mapToDouble(seed -> solve(problem, RunSettings.of(options).with("seed", "" + seed)))
              .sorted()
              .toArray();
      System.out.printf(
          Locale.ROOT,
          "%s: median %.6g%n",
          problem.name(),
          (bests[bests.length / 2] + bests[(bests.length - 1) / 2]) / 2);
    }
  }

  private static double solve(Problem problem, RunSettings settings) {
    VirtualEngine[] engine = new VirtualEngine[1];
    RunResult result =
        Search.solve(
            problem,
            settings,
            List.of(),
            setup -> engine[0] = new VirtualEngine(setup, settings.width()),
            Observer.NONE);
    double best =
        result.status() == RunResult.Status.FEASIBLE
            ? Objects.requireNonNull(result.best()).objective()
            : Double.NaN;
    System.out.printf(
        Locale.ROOT,
        "%s, seed %d: %.6g after %d evaluations%s%n",
        problem.name(),
        settings.seed(),
        best,
        result.effort().evaluations(),
        settings.hasWidth() ? " in " + engine[0].rounds() + " rounds" : "");
    return best;
  }
}
