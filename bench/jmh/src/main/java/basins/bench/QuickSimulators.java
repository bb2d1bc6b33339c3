package basins.bench;

import basins.Basins;
import basins.Result;
import basins.Settings;
import basins.problem.Constraint;
import basins.problem.Problem;
import basins.problem.ProblemBuilder;
import basins.problem.Variable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Made-up simulators that take microseconds, each with defects that real ones have shown. */
final class QuickSimulators {
  private static final double NOT_COMPUTED = 1e20;

  /** {@code lowest} is the best objective that any run has reached. */
  record Known(Problem problem, double lowest) {
    /** Success is the share of that which 500 evaluations reach. */
    Score solve(Settings settings) {
      Result result = Basins.onThreads(1).solve(problem, settings.maxEvaluations(500));
      return new Score(result.best().orElseThrow().objective() / lowest, result.evaluations());
    }
  }

  static final Known PLANT = new Known(plant(), -21.325);
  static final Known MIRRORS = new Known(mirrors(), -66.9);

  private QuickSimulators() {}

  /**
   * A field of mirrors under a budget. Their count has no upper bound and trades against their size
   * along a curved valley. Ray tracing leaves jumps of 3%, and one row is 0 wherever it holds.
   */
  static Problem mirrors() {
    return Problem.builder("mirrors")
        .slow()
        .variable(Variable.continuous("length", 1, 40).startingAt(12))
        .variable(Variable.continuous("width", 1, 40).startingAt(12))
        .variable(Variable.continuous("tower", 20, 250).startingAt(160))
        .variable(Variable.continuous("apertureHeight", 1, 30).startingAt(6))
        .variable(Variable.continuous("apertureWidth", 1, 30).startingAt(6))
        .variable(Variable.integer("count", 1, Double.POSITIVE_INFINITY).startingAt(150))
        .variable(Variable.continuous("angle", 1, 89).startingAt(40))
        .variable(Variable.continuous("near", 0, 20).startingAt(1))
        .variable(Variable.continuous("far", 1, 20).startingAt(5))
        .minimize(QuickSimulators::mirrors, rows("budget", "land", "order", "room"))
        .build();
  }

  private static void mirrors(double[] x, double[] out) {
    double area = x[0] * x[1];
    double ring = x[8] * x[8] - x[7] * x[7];
    double land = Math.toRadians(x[6]) * x[2] * x[2] * ring;
    out[2] = land - 2e6;
    out[3] = x[7] - x[8];
    if (out[2] > 0 || out[3] >= 0) {
      out[0] = out[1] = out[4] = NOT_COMPUTED;
      return;
    }
    double room = Math.floor(land / (4 * (x[0] * x[0] + x[1] * x[1])));
    double count = Math.min(x[5], room);
    double distance = x[2] * Math.sqrt(x[7] * x[7] + ring * count / (2 * room + 1));
    double caught =
        Math.tanh(x[3] / (0.5 * x[0] + 0.003 * distance))
            * Math.tanh(x[4] / (0.5 * x[1] + 0.003 * distance));
    double facing =
        Math.cos(Math.toRadians(x[6]) / 2) * (0.7 + 0.3 * x[2] / Math.hypot(x[2], distance));
    double[] traced =
        DoubleStream.of(x).map(value -> Math.rint(1000 * Math.log1p(value))).toArray();
    double jump = new SplittableRandom(Arrays.hashCode(traced)).nextDouble(-0.03, 0.03);
    out[0] = -count * area * caught * facing * Math.exp(-distance / 4000) * (1 + jump) / 1000;
    out[1] =
        x[5] * (1500 + 130 * area + 4 * Math.pow(area, 1.5))
            + 3e6 * Math.exp(x[2] / 90)
            + 2e7 * Math.pow(x[3] * x[4] / 100, 0.7)
            - 5e7;
    out[4] = x[5] - count;
  }

  /**
   * A plant whose recycle loop has two states. The one that pays more needs too many trays but for
   * a low reflux, so a curved pass/fail border parts its basins. Purity earns a bonus, trays are
   * whole, a loss leaves the objective uncomputed, and there are six digits.
   */
  static Problem plant() {
    ProblemBuilder builder = Problem.builder("plant").slow();
    for (double start : new double[] {50, 60, 80, 10, 35, 55, 30, 15}) {
      builder.variable(Variable.continuous("x" + (int) start, 0, 100).startingAt(start));
    }
    return builder.minimize(QuickSimulators::plant, rows("trays", "flame", "purity")).build();
  }

  private static void plant(double[] x, double[] out) {
    double[] u = DoubleStream.of(x).map(value -> value / 100).toArray();
    double heat = u[0] + 0.1 * Math.sqrt(1 - u[4]);
    boolean hot = heat + 0.05 * Math.sin(6 * u[1]) > 0.8;
    double purity = 0.987 + 0.01 * heat + 0.002 * u[1] - 0.003 * u[3] + (hot ? 0.002 : 0);
    double trays =
        Math.ceil(40 + 25 * u[5] + (hot ? 400 * u[5] * u[5] + 20 * u[1] * (1 - u[2]) : 0));
    double sales =
        (10 + 18 * heat + 3 * u[5] - 4 * u[4] + u[1] * u[2]) * (purity > 0.995 ? 1.1 : 1);
    double costs = 12 + 0.02 * trays + 6 * Math.pow(u[7] - 0.5 * heat, 2) + 8 * u[3] * u[4];
    out[0] = sales > costs ? costs - sales : NOT_COMPUTED;
    out[1] = trays > 80 ? 1 : 0;
    out[2] = u[6] < 0.1 + 0.3 * heat * u[1] ? 1 : 0;
    out[3] = 0.99 - purity;
    Arrays.setAll(out, k -> new BigDecimal(out[k]).round(new MathContext(6)).doubleValue());
  }

  private static Constraint[] rows(String... names) {
    return Stream.of(names).map(name -> Constraint.atMost(name, 0)).toArray(Constraint[]::new);
  }
}
