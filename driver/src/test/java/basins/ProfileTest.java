package basins;

import static basins.Examples.timeless;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import basins.problem.Problem;
import basins.problem.ProblemBuilder;
import basins.problem.Variable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Intervals by profile likelihood. */
class ProfileTest {
  private static final Settings PROFILE = Settings.defaults().set("intervals", "profile");
  private static final int N = 10;

  /** The square of Student's t for 95%, with 8 degrees of freedom. */
  private static final double T_SQUARED = 5.317655;

  private static Result solve(ProblemBuilder fit, Settings settings) {
    return Basins.onThreads(2).solve(fit.build(), settings);
  }

  private static double[] saturating(long seed) {
    var random = new SplittableRandom(seed);
    return IntStream.rangeClosed(1, N)
        .mapToDouble(s -> 10.0 * s / (60 + s) + 0.05 * random.nextGaussian())
        .toArray();
  }

  private static ProblemBuilder saturation(double[] y, Variable v, Variable k) {
    return Problem.builder("saturation")
        .variable(v)
        .variable(k)
        .leastSquares(N, (x, r) -> Arrays.setAll(r, i -> x[0] * (i + 1) / (x[1] + i + 1) - y[i]));
  }

  /** V enters linearly, so the profile of K has a closed form. */
  private static double sumOfSquares(double[] y, double k) {
    double[] g = IntStream.rangeClosed(1, N).mapToDouble(s -> s / (k + s)).toArray();
    double v =
        IntStream.range(0, N).mapToDouble(i -> g[i] * y[i]).sum()
            / Arrays.stream(g).map(each -> each * each).sum();
    return IntStream.range(0, N).mapToDouble(i -> Math.pow(v * g[i] - y[i], 2)).sum();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e4, Double.POSITIVE_INFINITY})
  void endsLieWhereTheClosedFormCrossesAndAreMissingWhereItDoesNot(double bound) {
    int open = 0;
    for (int seed = 1; seed <= 12; seed++) {
      double[] y = saturating(seed);
      Result result =
          solve(
              saturation(y, Variable.continuous("V", 0, bound), Variable.continuous("K", 0, bound)),
              PROFILE.maxEvaluations(30_000));
      double least = result.best().orElseThrow().objective();
      double rise = least * T_SQUARED / (N - 2);
      boolean limited = sumOfSquares(y, 1e12) > least + rise;
      double[] ends = result.intervals()[1];
      // Where the best fit lies at infinity, the data determine one parameter and not two.
      double tolerance = result.best().orElseThrow().value("K") < 1e5 ? 0.01 : 0.2;
      assertEquals(1, (sumOfSquares(y, ends[0]) - least) / rise, tolerance, result::toString);
      assertEquals(limited, !Double.isNaN(ends[1]), result::toString);
      assertEquals(limited, !Double.isNaN(result.intervals()[0][1]), result::toString);
      assertEquals(!limited, result.toJson().contains("open-interval"));
      open += limited ? 0 : 1;
    }
    assertTrue(open > 2 && open < 11, "" + open);
  }

  @Test
  void aLinearModelHasTheIntervalsOfItsStandardErrorsAcrossZeroToo() {
    double[] y = saturating(3);
    ProblemBuilder line =
        Examples.box(3, -9, 9)
            .leastSquares(
                N, (x, r) -> Arrays.setAll(r, i -> x[0] + x[1] * i + x[2] * i * i * i - y[i]));
    double[][] linear = solve(line, Settings.defaults()).intervals();
    double[][] profiled = solve(line, PROFILE).intervals();
    assertTrue(linear[2][0] < 0 && linear[2][1] > 0);
    for (int i = 0; i < 3; i++) {
      assertArrayEquals(linear[i], profiled[i], 2e-3 * (linear[i][1] - linear[i][0]));
    }
  }

  @Test
  void aBetterFitThatAProfileFindsBecomesTheResult() {
    // Two wells in x0, of which the start's is the higher. The noise hides the hill between them.
    ProblemBuilder wells =
        Problem.builder("wells")
            .variable(Variable.continuous("x0", -3, 3).startingAt(1))
            .variable(Variable.continuous("x1", -3, 3).startingAt(0))
            .leastSquares(
                5,
                (x, r) -> {
                  r[0] = 0.5 * (x[0] * x[0] - 1);
                  r[1] = 0.1 * (x[0] + 2);
                  Arrays.setAll(r, i -> i < 2 ? r[i] : x[1] - (i - 3));
                });
    Settings oneChain = Settings.defaults().set("max-chains", "1");
    assertTrue(solve(wells, oneChain).best().orElseThrow().value("x0") > 0);
    Result result = solve(wells, oneChain.set("intervals", "profile"));
    double found = result.best().orElseThrow().value("x0");
    assertEquals(-1.0094, found, 1e-3, result::toString);
    assertEquals(found, result.minima().get(0).value("x0"), 1e-5);
    assertTrue(result.intervals()[0][0] < found && result.intervals()[0][1] > 1, result::toString);
  }

  @Test
  void exactDataLeaveAnUndeterminedParameterOpen() {
    Result result =
        solve(
            Examples.box(3, -9, 9)
                .leastSquares(N, (x, r) -> Arrays.setAll(r, i -> (x[0] + x[1] - 2) * i + x[2] - 1)),
            PROFILE);
    assertArrayEquals(
        new double[] {Double.NaN, Double.NaN}, result.intervals()[0], result::toString);
    assertArrayEquals(new double[] {1, 1}, result.intervals()[2], 1e-6, result::toString);
  }

  @Test
  void theLimitHoldsAndTheResultIsTheSameEverywhere(@TempDir Path folder) throws IOException {
    var calls = new AtomicLong();
    double[] y = saturating(1);
    Problem slow =
        Problem.builder("saturation")
            .slow()
            .variable(Variable.logarithmic("<V>", 0.1, 1e4))
            .variable(Variable.logarithmic("K", 0.1, 1e4))
            .leastSquares(
                N,
                (x, r) -> {
                  calls.incrementAndGet();
                  Arrays.setAll(r, i -> x[0] * (i + 1) / (x[1] + i + 1) - y[i]);
                })
            .build();
    Settings settings = PROFILE.maxEvaluations(1500).set("width", "8");
    Result result = Basins.onThreads(1).solve(slow, settings);
    assertTrue(calls.get() == result.evaluations() && calls.get() <= 1500, calls::toString);
    assertFalse(result.toJson().contains("no-profile"), result::toString);

    Result stored = Basins.onThreads(4).solve(slow, settings.out(folder.toString()));
    assertEquals(timeless(result.toJson()), timeless(stored.toJson()));
    assertEquals(
        timeless(result.toJson()),
        timeless(Basins.onThreads(1).resume(slow, folder.toString()).toJson()));
    assertTrue(Files.readString(folder.resolve("report.html")).contains("Profile of &lt;V&gt;"));
  }

  @Test
  void aProfileThatIsCutShortSaysSoAndGivesNoEnd() {
    Result result =
        solve(
            saturation(
                saturating(1), Variable.continuous("V", 0, 99), Variable.continuous("K", 0, 999)),
            PROFILE.maxEvaluations(100));
    assertTrue(result.toJson().contains("no-profile"), result::toString);
    assertTrue(Double.isNaN(result.intervals()[1][1]));
  }

  @Test
  void whatHasNoProfileIsRefused() {
    assertTrue(
        assertThrows(
                IllegalArgumentException.class,
                () -> Basins.onThreads(1).solve(Basins.load("g06"), PROFILE))
            .getMessage()
            .contains("need a least-squares fit"));
    assertThrows(IllegalArgumentException.class, () -> PROFILE.target(1));
  }
}
