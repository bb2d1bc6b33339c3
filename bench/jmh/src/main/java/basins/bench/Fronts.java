package basins.bench;

import basins.internal.engine.ThreadWorkers;
import basins.internal.front.Dominance;
import basins.internal.front.Frame;
import basins.internal.front.Front;
import basins.internal.front.Hypervolume;
import basins.internal.result.RunResult;
import basins.internal.search.Engine;
import basins.internal.search.Observer;
import basins.internal.search.Search;
import basins.internal.settings.RunSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The hypervolume of Pareto fronts, beside pagmo's NSGA-II and MOEA/D, as the median over seeds.
 * bench/fronts builds the peers. Options: seeds=1-5 and half=tuning or checking.
 */
public final class Fronts {
  private static final int FEW = 2000;
  private static final int MANY = 20_000;
  private static final int SLOTS = 64;

  /** The size of the peers' populations. */
  private static final int POPULATION = 100;

  /** The columns. The peers have MANY evaluations, and the last two are of FEW slow ones. */
  private record Line(
      double nsga2,
      double moead,
      double peersSeen,
      double few,
      double many,
      double fewThinned,
      double wide,
      double rounds) {
    double peer() {
      return Math.max(nsga2, moead);
    }
  }

  private Fronts() {}

  /** The first, third and so on are the checking half. */
  static List<FrontProblem> problems() {
    return Stream.of(
            IntStream.of(1, 2, 3, 4, 6).mapToObj(ZdtDtlz::zdt),
            IntStream.rangeClosed(1, 7).mapToObj(ZdtDtlz::dtlz),
            IntStream.rangeClosed(1, 9).mapToObj(id -> Wfg.of(id, id % 3 == 0 ? 2 : 3)),
            TradeOffs.all().stream())
        .flatMap(family -> family)
        .toList();
  }

  public static void main(String[] args) {
    Map<String, String> options = Options.of(args);
    int[] seeds = Options.numbers(options.get("seeds"), "1-5");
    String peer = Objects.requireNonNull(options.get("peer"), "run bench/fronts");
    String half = options.getOrDefault("half", "");
    System.out.println(
        "problem        NSGA-II  MOEA/D  all seen |   2,000  20,000  as 100 |  width 64  rounds");
    List<Line> lines = new ArrayList<>();
    List<FrontProblem> problems = problems();
    for (int k = 0; k < problems.size(); k++) {
      if (!half.equals(k % 2 == 0 ? "tuning" : "checking")) {
        Line line = measure(problems.get(k), peer, seeds);
        lines.add(line);
        System.out.printf(
            Locale.ROOT,
            "%-14s %7.4f %7.4f %9.4f | %7.4f %7.4f %7.4f | %9.4f %7.0f%n",
            problems.get(k).name(),
            line.nsga2(),
            line.moead(),
            line.peersSeen(),
            line.few(),
            line.many(),
            line.fewThinned(),
            line.wide(),
            line.rounds());
      }
    }
    System.out.printf(
        Locale.ROOT,
        "Of %d problems, Basins has the hypervolume of the better peer's last population on %d after 2,000 evaluations, and on %d after 20,000.%n"
            + "Thinned to 100 points it has it on %d after 2,000. That of all that the peers evaluated it has on %d and %d.%n"
            + "On %d slots it has the first on %d after 2,000 slow evaluations, in at most %.0f rounds.%n",
        lines.size(),
        lines.stream().filter(line -> line.few() >= line.peer()).count(),
        lines.stream().filter(line -> line.many() >= line.peer()).count(),
        lines.stream().filter(line -> line.fewThinned() >= line.peer()).count(),
        lines.stream().filter(line -> line.few() >= line.peersSeen()).count(),
        lines.stream().filter(line -> line.many() >= line.peersSeen()).count(),
        SLOTS,
        lines.stream().filter(line -> line.wide() >= line.peer()).count(),
        lines.stream().mapToDouble(Line::rounds).max().orElse(0));
  }

  /** The places of the front that a run lists. */
  static List<double[]> solve(FrontProblem problem, RunSettings settings, Engine.Factory engines) {
    RunResult result =
        Search.solve(problem, settings.withOptionsOf(problem), List.of(), engines, Observer.NONE);
    return problem.frame().places(Objects.requireNonNull(result.front()).minimized());
  }

  private static Line measure(FrontProblem problem, String peer, int[] seeds) {
    List<Pagmo> nsga2 = peers(problem, peer, "nsga2", seeds);
    List<Pagmo> moead = peers(problem, peer, "moead", seeds);
    List<List<double[]>> few = own(problem, FEW, seeds);
    List<List<double[]>> many = own(problem, MANY, seeds);
    List<VirtualEngine> engines = new ArrayList<>();
    double wide =
        median(
            seeds,
            k ->
                Hypervolume.of(
                    solve(
                        problem.slow(),
                        settings(FEW, seeds[k]).with("width", "" + SLOTS),
                        setup -> {
                          engines.add(new VirtualEngine(setup, SLOTS));
                          return engines.get(k);
                        })));
    return new Line(
        median(seeds, k -> Hypervolume.of(nsga2.get(k).population())),
        median(seeds, k -> Hypervolume.of(moead.get(k).population())),
        Math.max(
            median(seeds, k -> thinned(nsga2.get(k).evaluated(), Front.MOST_LISTED)),
            median(seeds, k -> thinned(moead.get(k).evaluated(), Front.MOST_LISTED))),
        median(seeds, k -> Hypervolume.of(few.get(k))),
        median(seeds, k -> Hypervolume.of(many.get(k))),
        median(seeds, k -> thinned(few.get(k), POPULATION)),
        wide,
        (double) engines.stream().mapToLong(VirtualEngine::rounds).max().orElseThrow());
  }

  private static List<Pagmo> peers(
      FrontProblem problem, String program, String method, int[] seeds) {
    return IntStream.of(seeds)
        .parallel()
        .mapToObj(seed -> Pagmo.run(program, method, problem, seed, MANY))
        .toList();
  }

  private static List<List<double[]>> own(FrontProblem problem, int evaluations, int[] seeds) {
    return IntStream.of(seeds)
        .parallel()
        .mapToObj(seed -> solve(problem, settings(evaluations, seed), ThreadWorkers.engines(1)))
        .toList();
  }

  /** With the default stopping rule, so a run may end sooner. */
  private static RunSettings settings(int evaluations, int seed) {
    return RunSettings.of(
        Map.of("derivatives", "none", "max-evals", "" + evaluations, "seed", "" + seed));
  }

  /** The hypervolume of so many of the non-dominated places that count, spread evenly. */
  private static double thinned(List<double[]> places, int most) {
    List<double[]> front = new ArrayList<>();
    places.stream()
        .filter(place -> Arrays.stream(place).allMatch(value -> value < Hypervolume.REFERENCE))
        .forEach(place -> Dominance.insert(front, place, each -> each));
    return front.isEmpty()
        ? 0
        : Hypervolume.of(Frame.evenly(front, most).stream().map(front::get).toList());
  }

  private static double median(int[] seeds, IntToDoubleFunction ofRun) {
    double[] values = IntStream.range(0, seeds.length).mapToDouble(ofRun).sorted().toArray();
    return (values[values.length / 2] + values[(values.length - 1) / 2]) / 2;
  }
}
