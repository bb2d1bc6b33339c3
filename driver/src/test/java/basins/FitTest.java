package basins;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import basins.problem.Problem;
import basins.problem.ProblemBuilder;
import basins.problem.Variable;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Least squares: the fits, their standard errors and what is said of them. */
@Timeout(300)
class FitTest {
  private static final Basins BASINS = Basins.onThreads(2);
  private static final Settings BRIEF = Settings.defaults().set("max-chains", "12");
  private static final int N = 30;
  private static final double[] NOISE = new SplittableRandom(7).doubles(N, -0.1, 0.1).toArray();

  @TempDir Path folder;

  private static double line(int k) {
    return 2 + 0.5 * k + NOISE[k];
  }

  private static double decay(int k) {
    return 5 * Math.exp(-0.2 * k) + NOISE[k];
  }

  private static SimpleRegression regression(boolean intercept, IntToDoubleFunction y) {
    SimpleRegression regression = new SimpleRegression(intercept);
    IntStream.range(0, N).forEach(k -> regression.addData(k, y.applyAsDouble(k)));
    return regression;
  }

  private static ProblemBuilder lineFit(Variable a, Variable b) {
    return Problem.builder("line")
        .variable(a)
        .variable(b)
        .leastSquares(N, (x, r) -> Arrays.setAll(r, k -> x[0] + x[1] * k - line(k)));
  }

  private static Variable wide(String name) {
    return Variable.continuous(name, -10, 10);
  }

  private static double[] x(Result result) {
    return result.best().orElseThrow().x();
  }

  private static void assertSays(String words, Result result) {
    assertTrue(result.notes().stream().anyMatch(note -> note.contains(words)), result::toString);
  }

  @Test
  void aLineHasTheErrorsOfLinearRegressionAlsoInALogarithmicVariable() throws IOException {
    SimpleRegression exact = regression(true, FitTest::line);
    Result result = BASINS.solve(lineFit(wide("a"), Variable.logarithmic("b", 1e-3, 10)).build());
    assertEquals("rule", result.stop());
    assertEquals(1, result.minima().size());
    assertArrayEquals(new double[] {exact.getIntercept(), exact.getSlope()}, x(result), 1e-6);
    assertArrayEquals(
        new double[] {exact.getInterceptStdErr(), exact.getSlopeStdErr()},
        result.standardErrors(),
        1e-7);
    assertEquals(-Math.sqrt(1.5 * (N - 1) / (2 * N - 1)), result.correlations()[0][1], 1e-7);
    JsonNode fit = new ObjectMapper().readTree(result.toJson()).get("fit");
    assertEquals(N, fit.get("observations").asInt());
    assertEquals(
        exact.getSlope() + exact.getSlopeConfidenceInterval(),
        fit.at("/intervals/1/1").asDouble(),
        1e-6);
  }

  @Test
  void aParameterOnABoundOrWithStepsIsNamedAndTakenAsGiven() {
    double slopeError = regression(false, k -> line(k) - 2).getSlopeStdErr();
    Result stepped = BASINS.solve(lineFit(Variable.integer("a", -5, 5), wide("b")).build(), BRIEF);
    assertEquals(2, x(stepped)[0]);
    assertArrayEquals(new double[] {Double.NaN, slopeError}, stepped.standardErrors(), 1e-8);
    assertSays("Discrete: a", stepped);
    Result bound = BASINS.solve(lineFit(Variable.continuous("a", 3, 5), wide("b")).build(), BRIEF);
    assertArrayEquals(
        new double[] {Double.NaN, regression(false, k -> line(k) - 3).getSlopeStdErr()},
        bound.standardErrors(),
        1e-8);
    assertSays("On a bound: a", bound);
  }

  @Test
  void anActiveConstraintLeavesOneDirection() {
    SimpleRegression exact = new SimpleRegression(false);
    IntStream.range(0, N).forEach(k -> exact.addData(k - 1.0, line(k) - 2));
    Result result =
        BASINS.solve(
            lineFit(wide("a"), wide("b")).atMost("sum", x -> x[0] + x[1], 2).build(), BRIEF);
    assertEquals(exact.getSlope(), x(result)[1], 1e-6);
    assertArrayEquals(
        new double[] {exact.getSlopeStdErr(), exact.getSlopeStdErr()},
        result.standardErrors(),
        1e-6);
    assertEquals(-1, result.correlations()[0][1], 1e-9);
  }

  @Test
  void parametersThatActOnlyTogetherAreNamed() {
    Problem problem =
        Problem.builder("product")
            .variable("a", 0.5, 9)
            .variable("b", 0.5, 9)
            .variable("rate", 0, 2)
            .leastSquares(
                N, (x, r) -> Arrays.setAll(r, k -> x[0] * x[1] * Math.exp(-x[2] * k) - decay(k)))
            .build();
    Result result = BASINS.solve(problem);
    assertEquals("rule", result.stop());
    assertSays("don't determine a, b:", result);
    double rateError = BASINS.solve(decayFit(value -> value).build(), BRIEF).standardErrors()[1];
    assertArrayEquals(
        new double[] {Double.NaN, Double.NaN, rateError}, result.standardErrors(), 1e-7);
  }

  @Test
  void equallyGoodFitsAreListedAsSuch() {
    Problem problem =
        Problem.builder("sign")
            .variable("a", -5, 5)
            .variable("rate", 0, 2)
            .leastSquares(
                N, (x, r) -> Arrays.setAll(r, k -> x[0] * x[0] * Math.exp(-x[1] * k) - decay(k)))
            .build();
    Result result = BASINS.solve(problem);
    assertEquals(2, result.minima().stream().filter(Optimum::isGlobal).count());
    assertSays("2 fits are equally good", result);
  }

  private static ProblemBuilder decayFit(DoubleUnaryOperator spoil) {
    return Problem.builder("decay")
        .variable("a", 0, 20)
        .variable("rate", 0, 2)
        .leastSquares(
            N,
            (x, r) ->
                Arrays.setAll(r, k -> spoil.applyAsDouble(x[0] * Math.exp(-x[1] * k)) - decay(k)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"digits", "noise", "crashes"})
  void aRoughSimulatorGetsTheSameFitAndErrors(String defect) {
    Result exact = BASINS.solve(decayFit(value -> value).build(), BRIEF);
    DoubleUnaryOperator spoil =
        value -> {
          double chance = new SplittableRandom(Double.doubleToLongBits(value)).nextDouble();
          return switch (defect) {
            case "digits" -> new BigDecimal(value).round(new MathContext(4)).doubleValue();
            case "noise" -> value * (1 + 1e-3 * (chance - 0.5));
            default -> chance < 0.1 / N ? Double.NaN : value;
          };
        };
    Result rough =
        BASINS.solve(decayFit(spoil).slow().build(), Settings.defaults().maxEvaluations(2000));
    assertEquals(1, rough.minima().size(), rough::toString);
    for (int i = 0; i < 2; i++) {
      assertEquals(x(exact)[i], x(rough)[i], exact.standardErrors()[i] / 2, rough::toString);
      assertEquals(1, rough.standardErrors()[i] / exact.standardErrors()[i], 0.05, rough::toString);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"soft-l1", "huber", "cauchy"})
  void aRobustLossWithstandsOutliers(String loss) {
    Problem problem =
        Problem.builder("outliers")
            .variable(wide("a"))
            .variable(wide("b"))
            .leastSquares(
                N, (x, r) -> Arrays.setAll(r, k -> x[0] + x[1] * k - line(k) - (k > 27 ? 40 : 0)))
            .build();
    assertTrue(x(BASINS.solve(problem, BRIEF))[1] > 0.9);
    Result result =
        BASINS.solve(problem, Settings.defaults().set("loss", loss).set("loss-scale", "0.1"));
    assertEquals("rule", result.stop());
    assertEquals(0.5, x(result)[1], 0.005);
    assertEquals(
        1, result.standardErrors()[1] / regression(true, FitTest::line).getSlopeStdErr(), 0.5);
  }

  @Test
  void aRobustLossNeedsAFit() {
    var refusal =
        assertThrows(
            IllegalArgumentException.class,
            () -> BASINS.solve(Basins.load("camel"), BRIEF.set("loss", "huber")));
    assertTrue(refusal.getMessage().contains("needs a fit"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sum {k in K} (y[k] - (a + b * k))^2 | true",
        "0.5 * sum {k in K} 3 * ((a + b * k - y[k]) / 7)^2 | true",
        "sum {k in K} (a + b * k - y[k]) * (a + b * k - y[k]) / card(K) | true",
        "sum {k in K} (y[k] - a - b * k)^2 + a | false",
        "sum {k in K} abs(y[k] - a - b * k) | false",
        "(a - 1)^2 + (b - 2)^2 | false"
      })
  void aModelFileIsAFitIfItsObjectiveIsASumOfMoreSquaresThanVariables(String objective, boolean fit)
      throws IOException {
    String data =
        IntStream.range(0, N).mapToObj(k -> k + " " + line(k)).collect(Collectors.joining(" "));
    Path file =
        Files.writeString(
            folder.resolve("m.mod"),
            "set K := 0..29; param y {K}; var a; var b; minimize f: "
                + objective
                + "; data; param y := "
                + data
                + ";");
    Problem problem = Basins.load(file.toString());
    Result result = BASINS.solve(problem, BRIEF);
    assertEquals(fit, result.toJson().contains("\"fit\""));
    if (fit) {
      assertEquals(
          regression(true, FitTest::line).getSlopeStdErr(), result.standardErrors()[1], 1e-8);
    }
  }

  @Test
  void everyLimitIsKeptAndATargetStillGetsErrors() {
    Problem problem = decayFit(value -> value).build();
    for (int limit = 1; limit < 120; limit += 7) {
      assertEquals(
          limit, BASINS.solve(problem, Settings.defaults().maxEvaluations(limit)).evaluations());
    }
    assertFalse(
        Double.isNaN(
            BASINS.solve(problem, Settings.defaults().maxEvaluations(100)).standardErrors()[0]));
    assertFalse(
        Double.isNaN(BASINS.solve(problem, Settings.defaults().target(0.2)).standardErrors()[0]));
  }

  @Test
  void aStartOnASaddleIsNoMinimum() {
    // The circle's point that is farthest from the data, where the gradient vanishes too.
    Problem problem =
        Problem.builder("circle")
            .variable(Variable.continuous("angle", -4, 4).startingAt(0))
            .leastSquares(
                2,
                (x, r) -> {
                  r[0] = Math.cos(x[0]) + 3;
                  r[1] = Math.sin(x[0]);
                })
            .build();
    Result result = BASINS.solve(problem, BRIEF);
    assertTrue(result.minima().stream().allMatch(found -> found.objective() < 5), result::toString);
  }

  @Test
  void aWarmStartNeedNotHoldThePredictions() throws IOException {
    Path earlier = Files.writeString(folder.resolve("warm.csv"), "a,rate,objective\n5,0.2,0.2\n");
    Result result =
        BASINS.solve(
            decayFit(value -> value).slow().build(), BRIEF.set("warm-start", earlier.toString()));
    assertArrayEquals(x(BASINS.solve(decayFit(value -> value).build(), BRIEF)), x(result), 1e-5);
  }
}
