package basins.bench;

import basins.Basins;
import basins.Result;
import basins.Settings;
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
 * Flights past several planets ({@link Tour}), on a virtual clock.
 *
 * <pre>
 * bench/java Trajectories [routes=EVY,EVEJ] [seeds=1-3] [OPTION=VALUE...]
 * </pre>
 *
 * <p>The clock has as many slots as the width. They take single points, as they do once evaluations
 * prove slow.
 */
public final class Trajectories {
  /** A route, the first day of its launch window, and the lowest value that any run has reached. */
  record Route(String name, double firstDay, double lowest) {
    Problem problem() {
      return new Tour(name, firstDay);
    }

    /** Success is the lowest known value over the one that is reached. */
    Score solve(Settings settings) {
      Result result = Basins.onThreads(1).solve(problem(), settings);
      return new Score(lowest / result.best().orElseThrow().objective(), result.evaluations());
    }
  }

  static final List<Route> ROUTES =
      List.of(
          new Route("EVY", 9000, 11.8605),
          new Route("EVEJ", 9500, 9.9786),
          new Route("EVVY", 10000, 9.5453),
          new Route("EVEEJ", 10500, 8.4108),
          new Route("EMEEJS", 11500, 6.8665));

  private Trajectories() {}

  public static void main(String[] args) {
    Map<String, String> options = Options.of(args);
    String names = options.remove("routes");
    int[] seeds = Options.numbers(options.remove("seeds"), "1-3");
    ROUTES.stream()
        .filter(route -> names == null || List.of(names.split(",", -1)).contains(route.name()))
        .flatMap(route -> IntStream.of(seeds).mapToObj(seed -> Map.entry(route, seed)))
        .toList()
        .parallelStream()
        .forEach(
            run -> print(run.getKey(), RunSettings.of(options).with("seed", "" + run.getValue())));
  }

  private static void print(Route route, RunSettings settings) {
    VirtualEngine[] engine = new VirtualEngine[1];
    RunResult result =
        Search.solve(
            route.problem(),
            settings,
            List.of(),
            setup -> engine[0] = new VirtualEngine(setup, settings.width()),
            Observer.NONE);
    double best = Objects.requireNonNull(result.best()).objective();
    List<Long> nanos = engine[0].driverNanos();
    System.out.printf(
        Locale.ROOT,
        "%-7s seed %d: %.4f, %.2f%% above the lowest known, after %d evaluations in %d chains; %.0f%% of the slots busy;"
            + " the driver took %.0f µs for a chain in the second quarter of them, and %.0f in the last%n",
        route.name(),
        settings.seed(),
        best,
        100 * (best / route.lowest() - 1),
        result.effort().evaluations(),
        nanos.size(),
        100.0
            * (double) result.effort().evaluations()
            / (double) (engine[0].rounds() * settings.width()),
        medianMicros(nanos.subList(nanos.size() / 4, nanos.size() / 2)),
        medianMicros(nanos.subList(3 * nanos.size() / 4, nanos.size())));
  }

  private static double medianMicros(List<Long> nanos) {
    return nanos.stream().sorted().skip(nanos.size() / 2).findFirst().orElse(0L) / 1e3;
  }
}
