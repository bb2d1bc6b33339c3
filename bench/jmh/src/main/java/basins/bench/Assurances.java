package basins.bench;

import basins.internal.engine.InlineEngine;
import basins.internal.search.Observer;
import basins.internal.search.RunResult;
import basins.internal.search.RunSettings;
import basins.internal.search.Search;
import basins.problem.Problem;
import basins.problem.ProblemBuilder;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Checks what a result says of its evidence against problems whose basins are known exactly: boxes
 * cut into cells, each with a bowl in it. Arguments: the number of seeds (100).
 */
public final class Assurances {
  /** Along each variable, every cell is {@code ratio} times as wide as the one before. */
  private record Cells(int variables, int count, double ratio) implements Serializable {
    double edge(int k) {
      return ratio == 1
          ? (double) k / count
          : (1 - Math.pow(ratio, k)) / (1 - Math.pow(ratio, count));
    }

    int cellOf(double x) {
      return (int) IntStream.range(1, count).filter(k -> edge(k) <= x).count();
    }

    /** Narrow cells are the deepest, which is the hard case for a search for the best. */
    double depth(int cell) {
      return -1 - (double) cell / count;
    }

    double at(double[] x) {
      double sum = 0;
      for (double value : x) {
        int cell = cellOf(value);
        double across = (value - edge(cell)) / (edge(cell + 1) - edge(cell));
        sum += depth(cell) * Math.pow(Math.sin(Math.PI * across), 2);
      }
      return sum;
    }

    double volume(double[] x) {
      return Arrays.stream(x)
          .map(value -> edge(cellOf(value) + 1) - edge(cellOf(value)))
          .reduce(1, (a, b) -> a * b);
    }

    /** The volume of the cells whose minimum is below {@code objective}. */
    double volumeBelow(double objective, int left) {
      if (left == 0) {
        return objective > 1e-6 ? 1 : 0;
      }
      return IntStream.range(0, count)
          .mapToDouble(k -> (edge(k + 1) - edge(k)) * volumeBelow(objective - depth(k), left - 1))
          .sum();
    }
  }

  private Assurances() {}

  public static void main(String[] args) {
    int seeds = args.length > 0 ? Integer.parseInt(args[0]) : 100;
    List<Cells> problems = new ArrayList<>();
    for (double ratio : new double[] {1, 0.8, 0.5, 0.25}) {
      for (int[] shape : new int[][] {{1, 2}, {1, 4}, {1, 8}, {2, 2}, {2, 4}, {3, 3}}) {
        problems.add(new Cells(shape[0], shape[1], ratio));
      }
    }
    check("auto", Map.of(), problems, seeds);
    check("auto --stop coverage", Map.of("stop", "coverage"), problems, seeds);
    check("auto --find all", Map.of("find", "all"), problems, seeds);
    check(
        "auto --find all --max-chains 30",
        Map.of("find", "all", "max-chains", "30"),
        problems,
        seeds);
  }

  private static void check(
      String title, Map<String, String> options, List<Cells> problems, int seeds) {
    boolean all = options.containsKey("find");
    int wrong = 0;
    int worst = 0;
    double stated = 0;
    double actual = 0;
    for (Cells cells : problems) {
      ProblemBuilder builder = Problem.builder("cells").minimize((Problem.Formula) cells::at);
      IntStream.range(0, cells.variables()).forEach(i -> builder.variable("x" + i, 0, 1));
      int exceeded = 0;
      for (int seed = 1; seed <= seeds; seed++) {
        RunSettings settings = RunSettings.of(options).with("seed", Integer.toString(seed));
        RunResult result =
            Search.solve(
                builder.build(),
                settings,
                List.of(),
                setup -> new InlineEngine(setup, Path::of, null),
                Observer.NONE);
        RunResult.Assurance assurance = Objects.requireNonNull(result.assurance());
        double share =
            all
                ? 1
                    - result.minima().stream()
                        .mapToDouble(found -> cells.volume(found.solution().x()))
                        .sum()
                : cells.volumeBelow(
                    result.minima().get(0).solution().objective(), cells.variables());
        double bound = all ? assurance.unseen() : assurance.better();
        exceeded += share > bound ? 1 : 0;
        stated += bound;
        actual += share;
      }
      wrong += exceeded;
      worst = Math.max(worst, exceeded);
    }
    int runs = seeds * problems.size();
    System.out.printf(
        Locale.ROOT,
        "%s: the share exceeds its bound in %d of %d runs, and in %d of %d on the worst problem; mean bound %.2f%%, mean share %.3f%%%n",
        title,
        wrong,
        runs,
        worst,
        seeds,
        100 * stated / runs,
        100 * actual / runs);
  }
}
