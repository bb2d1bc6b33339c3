package basins.bench;

import basins.Basins;
import basins.Settings;
import basins.internal.algebra.Vectors;
import basins.internal.catalog.Catalog;
import basins.problem.Problem;
import basins.problem.ProblemBuilder;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The share of COCO's 51 targets, from f* + 100 to f* + 1e-8, that runs on BBOB functions reach.
 *
 * <pre>
 * bench/java Coco [functions=1-24] [instances=1-3] [noise=declared|undeclared|outliers] [OPTION=VALUE...]
 * </pre>
 *
 * <p>Its columns are the shares within 100, 1,000 and 10,000 evaluations for each variable, and the
 * share that the returned point truly reaches. Outliers are those of COCO's severe Cauchy noise,
 * and are declared.
 */
public final class Coco {
  private static final int TARGETS = 51;
  private static final double OUTLIER_RATE = 0.2;
  private static final double LOWEST_OUTLIER = -1000;

  private Coco() {}

  public static void main(String[] args) {
    Map<String, String> options = Options.of(args);
    String noise = options.remove("noise");
    int n =
        Integer.parseInt(
            Objects.requireNonNullElse(options.remove("variables"), noise == null ? "10" : "5"));
    int[] functions =
        Options.numbers(options.remove("functions"), noise == null ? "1-24" : "1,7,14");
    int[] instances = Options.numbers(options.remove("instances"), "1-3");
    long[] budgets = {100L * n, 1000L * n, 10_000L * n};
    Settings settings = Options.apply(options, Settings.defaults());
    double[] total = new double[budgets.length + 1];
    for (int function : functions) {
      double[] mean = new double[total.length];
      IntStream.of(instances)
          .parallel()
          .mapToObj(
              instance ->
                  run("bbob_f" + function + "_i" + instance + "_d" + n, noise, budgets, settings)
                      .columns())
          .forEachOrdered(shares -> Vectors.addTo(mean, 1.0 / instances.length, shares));
      Vectors.addTo(total, 1.0 / functions.length, mean);
      print("f" + function, mean);
    }
    print("all", total);
  }

  /** The share of the targets reached within each budget, and by the answer of the whole run. */
  record Reached(double[] shares, double returned, long evaluations) {
    double[] columns() {
      return DoubleStream.concat(DoubleStream.of(shares), DoubleStream.of(returned)).toArray();
    }
  }

  static Reached run(String name, @Nullable String noise, long[] budgets, Settings given) {
    Catalog.Entry entry = Catalog.find(name).orElseThrow();
    var random = new SplittableRandom(name.hashCode());
    double[] gaps = new double[budgets.length];
    Arrays.fill(gaps, Double.POSITIVE_INFINITY);
    var calls = new AtomicLong();
    ProblemBuilder builder = Problem.builder(name);
    entry.problem().variables().forEach(builder::variable);
    builder.minimize(
        (x, out) -> {
          entry.problem().evaluate(x, out);
          double gap = out[0] - entry.bestKnown();
          long call = calls.incrementAndGet();
          Arrays.setAll(gaps, k -> call <= budgets[k] ? Math.min(gaps[k], gap) : gaps[k]);
          if ("outliers".equals(noise)) {
            double cauchy = random.nextGaussian() / Math.abs(random.nextGaussian());
            out[0] += random.nextDouble() < OUTLIER_RATE ? Math.max(LOWEST_OUTLIER, cauchy) : 0;
          } else if (noise != null) {
            out[0] = entry.bestKnown() + gap * Math.exp(random.nextGaussian());
          }
        });
    Settings settings = given.maxEvaluations(budgets[budgets.length - 1]);
    if (noise != null && !noise.equals("undeclared")) {
      builder.stochastic();
    }
    if (noise == null) {
      settings = settings.set("target", Double.toString(entry.bestKnown() + 1e-8 * 0.999));
    }
    double[] answer = Basins.onThreads(1).solve(builder.build(), settings).best().orElseThrow().x();
    double[] truth = new double[1];
    try {
      entry.problem().evaluate(answer, truth);
    } catch (Exception undefined) {
      throw new IllegalStateException("the answer can't be evaluated", undefined);
    }
    return new Reached(
        Arrays.stream(gaps).map(Coco::share).toArray(),
        share(truth[0] - entry.bestKnown()),
        calls.get());
  }

  private static double share(double gap) {
    return (double)
            IntStream.range(0, TARGETS).filter(k -> gap <= Math.pow(10, 2 - k / 5.0)).count()
        / TARGETS;
  }

  private static void print(String label, double[] shares) {
    System.out.printf(
        Locale.ROOT,
        "%-4s %.3f %.3f %.3f %.3f%n",
        label,
        shares[0],
        shares[1],
        shares[2],
        shares[3]);
  }
}
