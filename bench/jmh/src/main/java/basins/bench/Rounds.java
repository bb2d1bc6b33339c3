package basins.bench;

import basins.Basins;
import basins.internal.catalog.Catalog;
import basins.internal.result.RunResult;
import basins.internal.search.Observer;
import basins.internal.search.Search;
import basins.internal.settings.RunSettings;
import basins.problem.Constraint;
import basins.problem.Problem;
import basins.problem.ProblemBuilder;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * How many rounds a slow problem takes on 64 slots, until the run has ended, beside the evaluations
 * that one slot needs. Arguments: the number of seeds (25).
 */
public final class Rounds {
  private static final int SLOTS = 64;
  private static final int BUDGET = 2000;
  private static final double TOLERANCE = 1e-4;
  private static final List<String> ON_A_BUDGET =
      List.of("g07", "g09", "g10", "g18", "g19", "hartman6", "shekel10");

  private record Timed(RunResult result, long rounds) {}

  private Rounds() {}

  public static void main(String[] args) {
    int seeds = args.length > 0 ? Integer.parseInt(args[0]) : 25;
    toTargets(seeds);
    ON_A_BUDGET.forEach(name -> onABudget(name, seeds));
  }

  private static void toTargets(int seeds) {
    double logNarrow = 0;
    double logWide = 0;
    List<String> names =
        IntStream.rangeClosed(1, 24)
            .filter(k -> k != 20 && k != 22)
            .mapToObj(k -> String.format(Locale.ROOT, "g%02d", k))
            .toList();
    for (String name : names) {
      double narrow = 0;
      double wide = 0;
      double spent = 0;
      int hits = 0;
      for (int seed = 1; seed <= seeds; seed++) {
        RunSettings settings =
            RunSettings.of(
                    Map.of(
                        "stop", "none", "ineq-tol", "0", "eq-tol", "1e-4", "max-evals", "500000"))
                .with("seed", Integer.toString(seed))
                .with("target", Double.toString(bestKnown(name) + TOLERANCE));
        RunResult alone = run(name, settings).result();
        narrow +=
            Objects.requireNonNullElse(
                alone.effort().evaluationsToTarget(), alone.effort().evaluations());
        Timed together = run(name, settings.with("width", Integer.toString(SLOTS)));
        wide += together.rounds();
        spent += together.result().effort().evaluations();
        hits += together.result().effort().evaluationsToTarget() == null ? 0 : 1;
      }
      logNarrow += Math.log(narrow / seeds);
      logWide += Math.log(wide / hits);
      System.out.printf(
          Locale.ROOT,
          "%s: %.0f rounds on one slot; %.1f on %d, with %.0f evaluations and %d of %d at the target: %.1f times sooner%n",
          name,
          narrow / seeds,
          wide / hits,
          SLOTS,
          spent / seeds,
          hits,
          seeds,
          narrow / seeds / (wide / hits));
    }
    System.out.printf(
        Locale.ROOT,
        "geometric mean: %.1f rounds against %.1f, %.2f times sooner%n",
        Math.exp(logWide / names.size()),
        Math.exp(logNarrow / names.size()),
        Math.exp((logNarrow - logWide) / names.size()));
  }

  private static void onABudget(String name, int seeds) {
    long most = 0;
    double sum = 0;
    int hits = 0;
    for (int seed = 1; seed <= seeds; seed++) {
      Timed run =
          run(
              name,
              RunSettings.of(
                  Map.of("width", "" + SLOTS, "max-evals", "" + BUDGET, "seed", "" + seed)));
      most = Math.max(most, run.rounds());
      sum += run.rounds();
      RunResult.Solution best = run.result().best();
      double optimum = bestKnown(name);
      boolean feasible = run.result().status() == RunResult.Status.FEASIBLE;
      hits +=
          feasible && best != null && best.objective() <= optimum + TOLERANCE * Math.abs(optimum)
              ? 1
              : 0;
    }
    System.out.printf(
        Locale.ROOT,
        "%s, %d evaluations: %.0f rounds, at most %d; %d of %d at the optimum%n",
        name,
        BUDGET,
        sum / seeds,
        most,
        hits,
        seeds);
  }

  private static double bestKnown(String name) {
    return Catalog.find(name).orElseThrow().bestKnown();
  }

  private static Timed run(String name, RunSettings settings) {
    Problem cheap = Basins.load(name);
    ProblemBuilder slow = Problem.builder(name).slow();
    cheap.variables().forEach(slow::variable);
    slow.minimize(cheap::evaluate, cheap.constraints().toArray(Constraint[]::new));
    VirtualEngine[] engine = new VirtualEngine[1];
    RunResult result =
        Search.solve(
            slow.build(),
            settings,
            List.of(),
            setup -> engine[0] = new VirtualEngine(setup, SLOTS),
            Observer.NONE);
    return new Timed(result, engine[0].rounds());
  }
}
