package basins.bench;

import basins.Basins;
import basins.Result;
import basins.Settings;
import basins.problem.Problem;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Two checks of least squares, from the project's root: how often the 95% intervals of the example
 * cover the true parameters, and how the time of a fit grows with its observations.
 *
 * <pre>bench/java Fits [time]</pre>
 */
public final class Fits {
  private static final Path EXAMPLES = Path.of("conf/examples");
  private static final double[] TRUTH = {0.12, 0.25, 2};
  private static final int HOURS = 12;
  private static final int DATA_SETS = 200;

  private Fits() {}

  public static void main(String[] args) throws Exception {
    Path folder = Files.createTempDirectory("fits");
    try {
      if (args.length == 0) {
        coverage(folder);
      }
      for (boolean fromFile : new boolean[] {false, true}) {
        seconds(decay(folder, 3000, fromFile));
        double small = seconds(decay(folder, 10_000, fromFile));
        double large = seconds(decay(folder, 100_000, fromFile));
        System.out.printf(
            Locale.ROOT,
            "%s: %.1f s for 10,000 observations, and %.1f times as long for 100,000%n",
            fromFile ? "model file" : "Java",
            small,
            large / small);
      }
    } finally {
      try (Stream<Path> files = Files.list(folder)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(folder);
    }
  }

  private static void coverage(Path folder) throws Exception {
    for (String name : List.of("reaction.conf", "reaction.py")) {
      Files.copy(EXAMPLES.resolve(name), folder.resolve(name));
    }
    double[] exact = exactCourse(folder);
    var random = new SplittableRandom(1);
    int[] covered = new int[TRUTH.length];
    for (int set = 0; set < DATA_SETS; set++) {
      writeData(folder, k -> exact[k] + uncertainty(k) * random.nextGaussian());
      Result result =
          Basins.onThreads(1)
              .solve(load(folder), Settings.defaults().seed(set).set("max-chains", "4"));
      JsonNode intervals = new ObjectMapper().readTree(result.toJson()).at("/fit/intervals");
      Arrays.setAll(
          covered,
          i ->
              covered[i]
                  + (intervals.get(i).get(0).asDouble() <= TRUTH[i]
                          && TRUTH[i] <= intervals.get(i).get(1).asDouble()
                      ? 1
                      : 0));
    }
    System.out.println(
        "Of "
            + DATA_SETS
            + " intervals for k1, k2 and a0, these cover the truth: "
            + Arrays.toString(covered));
  }

  private static double[] exactCourse(Path folder) throws Exception {
    writeData(folder, k -> 1);
    double[] outputs = new double[1 + 2 * HOURS];
    load(folder).evaluate(TRUTH, outputs);
    return Arrays.copyOfRange(outputs, 1, outputs.length);
  }

  private static Problem load(Path folder) {
    return Basins.load(folder.resolve("reaction.conf").toString());
  }

  /** Of the program's k-th value, as in the example. */
  private static double uncertainty(int k) {
    return k < HOURS ? 0.03 : k < HOURS + HOURS / 2 ? 0.02 : 0.01;
  }

  private static void writeData(Path folder, IntToDoubleFunction observed) throws IOException {
    Files.writeString(
        folder.resolve("reaction.csv"),
        IntStream.range(0, HOURS)
            .mapToObj(
                k ->
                    (k + 1)
                        + ","
                        + observed.applyAsDouble(k)
                        + ","
                        + observed.applyAsDouble(HOURS + k)
                        + ","
                        + uncertainty(HOURS + k))
            .collect(Collectors.joining("\n", "hour,a,b,b_error\n", "\n")));
  }

  private static Problem decay(Path folder, int count, boolean fromFile) throws IOException {
    var random = new SplittableRandom(2);
    double[] y =
        IntStream.range(0, count)
            .mapToDouble(k -> 1 + 3 * Math.exp(-4.0 * k / count) + 0.1 * random.nextGaussian())
            .toArray();
    if (fromFile) {
      String data =
          IntStream.range(0, count).mapToObj(k -> k + " " + y[k]).collect(Collectors.joining("\n"));
      String model =
          "param n := "
              + count
              + "; param y {0..n-1};\nvar a >= 0, <= 10; var b >= 0, <= 10; var c >= 0, <= 10;\nminimize rss: sum {k in 0..n-1} (y[k] - (a + b * exp(-c * (k / n))))^2;\n";
      return Basins.load(
          Files.writeString(
                  folder.resolve("decay.mod"), model + "data; param y :=\n" + data + ";\n")
              .toString());
    }
    return Problem.builder("decay")
        .variable("a", 0, 10)
        .variable("b", 0, 10)
        .variable("c", 0, 10)
        .leastSquares(
            count,
            (x, residuals) ->
                Arrays.setAll(residuals, k -> x[0] + x[1] * Math.exp(-x[2] * k / count) - y[k]))
        .build();
  }

  private static double seconds(Problem problem) {
    long start = System.nanoTime();
    Basins.onThreads(1).solve(problem);
    return (double) (System.nanoTime() - start) / 1e9;
  }
}
