package basins.bench;

import basins.Basins;
import basins.Result;
import basins.Settings;
import basins.problem.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * How often 95% intervals cover the truth, on a curve V·s / (K + s) that is measured only up to
 * half of K, with fresh noise in each data set. A missing end of a profile counts as infinite. A
 * parameter without a standard error has no such interval, which counts as a miss.
 *
 * <pre>bench/java Saturation [OPTION=VALUE...]</pre>
 */
public final class Saturation {
  private static final double[] TRUTH = {10, 20};
  private static final double[] DOSES = IntStream.rangeClosed(1, 10).asDoubleStream().toArray();
  private static final double NOISE = 0.15;
  private static final int DATA_SETS = 200;

  private Saturation() {}

  public static void main(String[] args) {
    Map<String, String> options = Options.of(args);
    Settings settings = Options.apply(options, Settings.defaults());
    for (String intervals : List.of("profile", "linear")) {
      List<Result> results =
          IntStream.range(0, DATA_SETS)
              .parallel()
              .mapToObj(
                  set -> Basins.onThreads(1).solve(fit(set), settings.set("intervals", intervals)))
              .toList();
      for (int i = 0; i < TRUTH.length; i++) {
        int parameter = i;
        List<double[]> ends = results.stream().map(each -> each.intervals()[parameter]).toList();
        System.out.printf(
            Locale.ROOT,
            "%s, %s: %d of %d cover the truth; %d lack an upper end, and %d both%n",
            intervals,
            i == 0 ? "V" : "K",
            ends.stream().filter(each -> covers(each, TRUTH[parameter])).count(),
            DATA_SETS,
            ends.stream().filter(each -> Double.isNaN(each[1])).count(),
            ends.stream().filter(each -> Double.isNaN(each[0]) && Double.isNaN(each[1])).count());
      }
    }
  }

  private static boolean covers(double[] ends, double truth) {
    return !(truth < ends[0] || truth > ends[1] || Arrays.stream(ends).allMatch(Double::isNaN));
  }

  private static Problem fit(int set) {
    var random = new SplittableRandom(set);
    double[] observed =
        Arrays.stream(DOSES)
            .map(dose -> rate(TRUTH, dose) + NOISE * random.nextGaussian())
            .toArray();
    return Problem.builder("saturation")
        .variable("V", 0, 1e4)
        .variable("K", 0, 1e4)
        .leastSquares(
            DOSES.length,
            (x, residuals) -> Arrays.setAll(residuals, k -> rate(x, DOSES[k]) - observed[k]))
        .build();
  }

  private static double rate(double[] parameters, double dose) {
    return parameters[0] * dose / (parameters[1] + dose);
  }
}
