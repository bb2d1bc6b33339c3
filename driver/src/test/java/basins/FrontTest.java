package basins;

import static basins.Examples.box;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import basins.internal.source.FileProblem;
import basins.problem.Constraint;
import basins.problem.Objective;
import basins.problem.Problem;
import basins.problem.ProblemBuilder;
import basins.problem.Variable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Queue;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Pareto fronts, against those that are known in closed form. */
class FrontTest {
  private static final Settings DEFAULTS = Settings.defaults();

  private static double squares(double[] x, int from, double centre) {
    return Arrays.stream(x, from, x.length).map(v -> (v - centre) * (v - centre)).sum();
  }

  private static Result solve(Problem problem, Settings settings) {
    return Basins.onThreads(2).solve(problem, settings);
  }

  private static ProblemBuilder twoBowls() {
    return box(2, -3, 3).minimize(x -> squares(x, 0, 0)).minimize(x -> squares(x, 0, 1));
  }

  /** A part of the unit sphere, which is a concave front. */
  private static Problem sphere(int objectives) {
    List<Objective> names =
        IntStream.range(0, objectives).mapToObj(i -> Objective.minimize("f" + i)).toList();
    return box(objectives + 3, 0, 1)
        .objectives(
            names,
            (x, f) -> {
              double radius = 1 + squares(x, objectives - 1, 0.3);
              for (int i = 0; i < objectives - 1; i++) {
                f[i] = radius * Math.sin(x[i] * Math.PI / 2);
                radius *= Math.cos(x[i] * Math.PI / 2);
              }
              f[objectives - 1] = radius;
            })
        .build();
  }

  /** Tanaka's, which is broken and lies on a wavy constraint. */
  private static Problem wavy() {
    return box(2, 0, Math.PI)
        .minimize(x -> x[0])
        .minimize(x -> x[1])
        .atLeast("wave", x -> squares(x, 0, 0) - 0.1 * Math.cos(16 * Math.atan2(x[0], x[1])), 1)
        .atMost("disc", x -> squares(x, 0, 0.5), 0.5)
        .build();
  }

  private static Problem onACircle() {
    return box(2, -2, 2)
        .maximize(x -> x[0])
        .maximize(x -> x[1])
        .equalTo("circle", x -> squares(x, 0, 0), 1)
        .build();
  }

  private static Problem tube() {
    return ((FileProblem) Basins.load("../conf/examples/tube.mod")).withAllObjectives();
  }

  private static void assertAll(Result result, double tolerance, ToDoubleFunction<double[]> miss) {
    for (TradeOff point : result.front()) {
      assertEquals(0, miss.applyAsDouble(point.objectives()), tolerance, point.toString());
    }
  }

  private static double[] sorted(Result result, int objective) {
    return result.front().stream().mapToDouble(p -> p.objectives()[objective]).sorted().toArray();
  }

  static Stream<Problem> problems() {
    return Stream.of(sphere(2), sphere(3), sphere(4), wavy(), onACircle(), tube());
  }

  @ParameterizedTest
  @MethodSource("problems")
  void noListedPointIsInfeasibleOrDominatedByAnyThatWasEvaluated(Problem problem) throws Exception {
    int count = problem.objectives().size();
    List<Constraint> constraints = problem.constraints();
    Queue<double[]> seen = new ConcurrentLinkedQueue<>();
    ProblemBuilder watched = Problem.builder("watched");
    problem.variables().forEach(watched::variable);
    watched.objectives(
        problem.objectives(),
        (x, outputs) -> {
          problem.evaluate(x, outputs);
          seen.add(outputs.clone());
        },
        constraints.toArray(Constraint[]::new));
    Result result = solve(watched.build(), DEFAULTS.maxEvaluations(1500));

    assertTrue(result.front().size() > 30, result.toString());
    assertTrue(seen.size() <= 1500);
    List<double[]> feasible = seen.stream().filter(each -> isFeasible(problem, each)).toList();
    for (TradeOff point : result.front()) {
      double[] x = point.x();
      double[] outputs = new double[count + constraints.size()];
      problem.evaluate(x, outputs);
      assertArrayEquals(Arrays.copyOf(outputs, count), point.objectives(), 0);
      assertTrue(isFeasible(problem, outputs), point.toString());
      IntStream.range(0, x.length)
          .forEach(i -> assertEquals(problem.variables().get(i).nearest(x[i]), x[i], 0));
      assertFalse(
          feasible.stream().anyMatch(other -> dominates(problem, other, outputs)),
          point.toString());
    }
  }

  private static boolean isFeasible(Problem problem, double[] outputs) {
    return IntStream.range(0, problem.constraints().size())
        .allMatch(
            j -> {
              Constraint limit = problem.constraints().get(j);
              return limit.violation(outputs[problem.objectives().size() + j])
                  <= (limit.isEquality() ? 1e-6 : 1e-9);
            });
  }

  private static boolean dominates(Problem problem, double[] one, double[] other) {
    double[] gains =
        IntStream.range(0, problem.objectives().size())
            .mapToDouble(
                i -> (problem.objectives().get(i).maximizes() ? -1 : 1) * (other[i] - one[i]))
            .toArray();
    return Arrays.stream(gains).allMatch(gain -> gain >= 0)
        && Arrays.stream(gains).anyMatch(gain -> gain > 0);
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void aConcaveFrontIsFoundToItsCornersAndTheRuleEndsTheRun(int objectives) {
    Result result = solve(sphere(objectives), DEFAULTS);
    assertEquals(Result.StopReason.RULE, result.stopReason());
    assertEquals(500, result.front().size());
    // Points of many objectives seldom dominate each other, so some stay a little behind.
    double[] radii =
        result.front().stream()
            .mapToDouble(p -> Math.sqrt(squares(p.objectives(), 0, 0)))
            .sorted()
            .toArray();
    assertEquals(1, radii[250], 0.002);
    assertEquals(1, radii[499], objectives < 4 ? 0.04 : 0.1);
    for (int i = 0; i < objectives; i++) {
      assertEquals(1, sorted(result, i)[499], 0.02);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 1, 0", "1e-9, 1e9, 0", "-1e6, 1, 5e9", "-1, -1e-7, 0"})
  void unitsOriginsAndSensesNeedNoOptions(double first, double second, double origin) {
    ProblemBuilder builder = box(2, -3, 3);
    Problem.Formula one = x -> origin + first * squares(x, 0, 0);
    Problem.Formula other = x -> second * squares(x, 0, 1);
    builder = first > 0 ? builder.minimize(one) : builder.maximize(one);
    builder = second > 0 ? builder.minimize(other) : builder.maximize(other);
    Result result = solve(builder.build(), DEFAULTS);

    // The designs are those on the line from (0, 0) to (1, 1).
    double[] along = result.front().stream().mapToDouble(p -> (p.x()[0] + p.x()[1]) / 2).toArray();
    assertEquals(0, along[0], 0.01);
    assertEquals(1, along[along.length - 1], 0.01);
    IntStream.range(1, along.length).forEach(k -> assertEquals(along[k - 1], along[k], 0.04));
    result.front().forEach(point -> assertEquals(point.x()[0], point.x()[1], 0.1));
    assertArrayEquals(new double[] {0.5, 0.5}, result.knee().orElseThrow().x(), 0.03);
  }

  @Test
  void aDegenerateFrontIsACurve() {
    Result result =
        solve(
            twoBowls().minimize(x -> 3 * squares(x, 0, 0) + 1).minimize(x -> 7).build(), DEFAULTS);
    assertEquals(Result.StopReason.RULE, result.stopReason());
    assertAll(result, 0.01, f -> Math.sqrt(f[0] / 2) + Math.sqrt(f[1] / 2) - 1);
    assertTrue(result.front().size() > 100);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void piecesThatLieFarApartAreAllFound(int seed) {
    // Each of four discs holds a quarter circle of the front, and nothing between them is feasible.
    Problem problem =
        box(2, 0, 10)
            .minimize(x -> x[0])
            .minimize(x -> x[1])
            .atMost(
                "discs",
                x ->
                    IntStream.of(2, 4, 6, 8)
                        .mapToDouble(c -> Math.hypot(x[0] - c, x[1] - 10 + c))
                        .min()
                        .orElseThrow(),
                0.3)
            .build();
    Result result = solve(problem, DEFAULTS.seed(seed));
    assertEquals(
        List.of(2L, 4L, 6L, 8L),
        result.front().stream().map(point -> Math.round(point.x()[0])).distinct().toList());
  }

  @Test
  void aLocalFrontIsLeftBehind() {
    Problem problem =
        box(4, 0, 1)
            .minimize(x -> x[0])
            .minimize(
                x ->
                    1
                        - x[0]
                        + Arrays.stream(x, 1, 4)
                            .map(v -> 1 + 10 * (v - 0.3) * (v - 0.3) - Math.cos(40 * (v - 0.3)))
                            .sum())
            .build();
    assertAll(solve(problem, DEFAULTS), 0.01, f -> f[0] + f[1] - 1);
  }

  @Test
  void anEndThatCostsMuchForLittleIsFound() {
    Problem problem = box(1, 0.01, 100).minimize(x -> x[0]).minimize(x -> 1 / x[0]).build();
    double[] first = sorted(solve(problem, DEFAULTS), 0);
    assertEquals(0.01, first[0], 1e-4);
    assertEquals(100, first[first.length - 1], 1);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theFrontOfIntegersIsComplete(boolean slow) {
    ProblemBuilder builder =
        Problem.builder("steps")
            .variable(Variable.integer("a", 0, 9))
            .variable(Variable.integer("b", 0, 9))
            .minimize(x -> x[0] + (x[1] - 4) * (x[1] - 4))
            .maximize(x -> x[0] * x[0] - Math.abs(x[1] - 4));
    Result result = solve((slow ? builder.slow() : builder).build(), DEFAULTS);
    assertEquals(Result.StopReason.RULE, result.stopReason());
    assertArrayEquals(IntStream.range(0, 10).asDoubleStream().toArray(), sorted(result, 0));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 5})
  void objectivesThatDoNotConflictAreSaidNotTo(double least) {
    Problem problem =
        box(3, -3, 3)
            .minimize(x -> least + squares(x, 0, 1))
            .maximize(x -> -least - 2 * squares(x, 0, 1) - squares(x, 2, 1))
            .build();
    Result result = solve(problem, DEFAULTS);
    assertEquals(1, result.front().size(), result.toString());
    assertArrayEquals(new double[] {1, 1, 1}, result.front().get(0).x(), 1e-4);
    assertTrue(
        result.notes().get(0).startsWith("The objectives don't conflict"), result.toString());
    assertFalse(
        solve(twoBowls().build(), DEFAULTS.maxEvaluations(300)).toJson().contains("no-conflict"));
  }

  @Test
  void withoutAFeasiblePointTheFrontIsEmpty() {
    Result result =
        solve(
            twoBowls().atMost("never", x -> squares(x, 0, 2), -1).build(),
            DEFAULTS.maxEvaluations(500));
    assertFalse(result.isFeasible());
    assertEquals(List.of(), result.front());
    assertEquals(1, result.best().orElseThrow().violation(), 1e-3);
  }

  @Test
  void pointsThatFailAreNeverListed() {
    Problem problem =
        box(2, -3, 3)
            .minimize(x -> squares(x, 0, 0))
            .minimize(x -> Math.abs(x[0] - 0.5) < 0.1 ? Double.NaN : squares(x, 0, 1))
            .build();
    Result result = solve(problem, DEFAULTS.maxEvaluations(1000));
    assertTrue(result.failedEvaluations() > 0);
    assertTrue(result.front().stream().noneMatch(point -> Math.abs(point.x()[0] - 0.5) < 0.1));
    assertEquals(0, sorted(result, 0)[0] + sorted(result, 1)[0], 1e-3);
  }

  @Test
  void aJacobianHasARowForEachObjectiveAndIsChecked() {
    for (double factor : new double[] {2, 3}) {
      Problem problem =
          twoBowls()
              .jacobian(
                  (x, rows) -> {
                    Arrays.setAll(rows[0], i -> 2 * x[i]);
                    Arrays.setAll(rows[1], i -> factor * (x[i] - 1));
                  })
              .build();
      if (factor == 2) {
        Result result = solve(problem, DEFAULTS);
        assertAll(result, 0.01, f -> Math.sqrt(f[0] / 2) + Math.sqrt(f[1] / 2) - 1);
        assertFalse(result.toJson().contains("\"derivativeEvaluations\":0"));
      } else {
        assertRefused("derivative of the objective f2", problem, DEFAULTS);
      }
    }
  }

  @Test
  void aLargeModelIsSolvedByItsDerivatives(@TempDir Path folder) throws Exception {
    Path model =
        Files.writeString(
            folder.resolve("large.mod"),
            """
            var x {1..400} >= -2, <= 2;
            minimize near: sum {i in 1..400} x[i]^2 / 400;
            maximize far: -sum {i in 1..400} (x[i] - 1)^2 / 400;
            subject to level {i in 1..399}: x[i]^3 - x[i + 1]^3 <= 0.1;
            """);
    Result result =
        solve(Basins.load(model.toString()), DEFAULTS.find("front").maxEvaluations(1500));
    assertTrue(result.front().size() > 100, result.toString());
    assertAll(result, 0.02, f -> Math.sqrt(f[0]) + Math.sqrt(-f[1]) - 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void modelsFindANoisySimulatorsFrontOnASmallBudget(int seed) {
    Problem problem =
        box(3, 0, 2)
            .slow()
            .minimize(x -> x[0] + 0.002 * new SplittableRandom(Arrays.hashCode(x)).nextDouble())
            .minimize(x -> x[1] + squares(x, 2, 0.7))
            .atMost("disc", x -> squares(Arrays.copyOf(x, 2), 0, 1), 1)
            .build();
    Result result = solve(problem, DEFAULTS.seed(seed).maxEvaluations(150));
    // Every point of the true front, a quarter circle, has a listed one that is nearly as good.
    for (double angle = 0; angle <= Math.PI / 2; angle += 0.05) {
      double[] exact = {1 - Math.cos(angle), 1 - Math.sin(angle)};
      assertTrue(
          result.front().stream()
              .anyMatch(
                  p -> p.objectives()[0] < exact[0] + 0.05 && p.objectives()[1] < exact[1] + 0.05),
          result.toString());
    }
  }

  @Test
  void anObjectiveWithoutABoundIsSaidToBeUnbounded() {
    double far = Double.POSITIVE_INFINITY;
    assertTrue(
        solve(box(1, -far, far).minimize(x -> x[0]).maximize(x -> x[0]).build(), DEFAULTS)
            .isUnbounded());
  }

  @Test
  void askAndTellGivesTheFrontOfASlowSolve() throws Exception {
    Problem problem = twoBowls().slow().build();
    Settings settings = DEFAULTS.maxEvaluations(200).set("width", "4");
    try (Optimizer search = Optimizer.of(problem, settings)) {
      while (!search.isDone()) {
        List<double[]> asked = new ArrayList<>(search.ask(4));
        Collections.reverse(asked);
        asked.forEach(x -> search.tell(x, squares(x, 0, 0), squares(x, 0, 1)));
      }
      assertEquals(solve(problem, settings).front().toString(), search.result().front().toString());
    }
  }

  @Test
  void findBestSolvesForTheFirstObjective() {
    Result result = solve(twoBowls().build(), DEFAULTS.find(Settings.Find.BEST));
    assertEquals(List.of(), result.front());
    assertArrayEquals(new double[] {0, 0}, result.minima().get(0).x(), 1e-5);
  }

  @Test
  void whatAFrontCannotHaveIsRefused() {
    Problem problem = twoBowls().build();
    assertRefused(
        "a front needs 2 to 4 objectives, and g06 has 1",
        Basins.load("g06"),
        DEFAULTS.find("front"));
    assertRefused(
        "has 5", twoBowls().minimize(x -> 1).minimize(x -> 2).minimize(x -> 3).build(), DEFAULTS);
    assertRefused("luckiest calls", twoBowls().stochastic().build(), DEFAULTS);
    assertRefused("only the method auto", problem, DEFAULTS.method("fsa"));
    assertRefused("no target", problem, DEFAULTS.target(1));
    assertRefused("hypervolume or none", problem, DEFAULTS.stop("coverage"));
    assertRefused("is for --find front", Basins.load("g06"), DEFAULTS.stop("hypervolume"));
  }

  private static void assertRefused(String words, Problem problem, Settings settings) {
    String message =
        assertThrows(IllegalArgumentException.class, () -> solve(problem, settings)).getMessage();
    assertTrue(message.contains(words), message);
  }
}
