package basins.bench;

import basins.Basins;
import basins.Settings;
import basins.problem.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.DoubleStream;

/**
 * Scores runs of 100 evaluations a variable on {@link RoughModel}s: the share of three marks, at
 * 90%, 99% and 99.9% of the way to the best known objective, that the answer truly reaches.
 *
 * <pre>bench/java Rough index=FILE models=FOLDER [seeds=1-3] [OPTION=VALUE...]</pre>
 *
 * <p>The index has a header, and then lines with the name of a .nl file or of a catalog problem,
 * its best objective and a feasible start, whose values are parted by blanks.
 */
public final class Rough {
  private static final int EVALUATIONS_PER_VARIABLE = 100;

  private Rough() {}

  public static void main(String[] args) throws IOException {
    Map<String, String> options = Options.of(args);
    List<String> lines =
        Files.readAllLines(
            Path.of(Objects.requireNonNull(options.remove("index"), "index=FILE is missing")));
    Path models = Path.of(Objects.requireNonNullElse(options.remove("models"), "."));
    int[] seeds = Options.numbers(options.remove("seeds"), "1-3");

    double total = 0;
    for (RoughModel.Defect defect : RoughModel.Defect.values()) {

      double[] scores =
          lines.subList(1, lines.size()).parallelStream()
              .mapToDouble(line -> score(model(line, models, defect), seeds, options))
              .toArray();
      double mean = Arrays.stream(scores).average().orElseThrow();
      total += mean / RoughModel.Defect.values().length;
      System.out.printf(Locale.ROOT, "%-9s %.3f ", defect, mean);
      Arrays.stream(scores).forEach(score -> System.out.printf(Locale.ROOT, " %.2f", score));
      System.out.println();
    }
    System.out.printf(Locale.ROOT, "%-9s %.3f%n", "all", total);
  }

  private static RoughModel model(String line, Path models, RoughModel.Defect defect) {
    String[] fields = line.split(",", -1);
    Path file = models.resolve(fields[0] + ".nl");
    Problem exact = Basins.load(Files.exists(file) ? file.toString() : fields[0]);
    double[] start =
        Arrays.stream(fields[2].split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    return new RoughModel(exact, start, Double.parseDouble(fields[1]), defect);
  }

  private static double score(RoughModel model, int[] seeds, Map<String, String> options) {
    double marks = 0;
    for (int seed : seeds) {
      Settings settings =
          Settings.defaults()
              .seed(seed)
              .maxEvaluations((long) EVALUATIONS_PER_VARIABLE * model.start().length);
      double[] x =
          Basins.onThreads(1)
              .solve(model, Options.apply(options, settings))
              .best()
              .orElseThrow()
              .x();
      try {
        double gap = model.gap(x);
        marks += DoubleStream.of(1e-1, 1e-2, 1e-3).filter(mark -> gap <= mark).count();
      } catch (Exception undefined) {
        throw new IllegalStateException("the answer can't be evaluated", undefined);
      }
    }
    return marks / (3 * seeds.length);
  }
}
