package basins;

import static basins.Examples.BASINS;
import static basins.Examples.box;
import static basins.Examples.globals;
import static basins.Examples.square;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import basins.problem.Problem;
import basins.problem.Variable;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which end points are listed, and which are merged. */
class MinimaTest {
  private static final Settings ALL = Settings.defaults().find("all");

  @ParameterizedTest
  @ValueSource(strings = {"auto", "sqp", "addf"})
  void equalGlobalMinimaAreEachListedOnce(String method) {
    Settings settings = Settings.defaults().method(method);
    Result branin = BASINS.solve(Basins.load("branin"), settings);
    assertEquals(3, branin.minima().size());
    assertEquals(3, globals(branin));
    assertEquals(2, globals(BASINS.solve(Basins.load("camel"), settings)));
  }

  @Test
  void nearMinimaStayApart() {
    Problem problem =
        box(2, -5, 5).minimize(x -> square((x[0] - 1) * (x[0] - 1.01)) + square(x[1])).build();
    double[] places =
        BASINS.solve(problem, ALL).minima().stream()
            .mapToDouble(minimum -> minimum.x()[0])
            .sorted()
            .toArray();
    assertArrayEquals(new double[] {1, 1.01}, places, 1e-4);
  }

  @Test
  void aSaddleOrAnInflectionIsNotListedEvenWhenAChainStartsOnIt() {
    Problem problem =
        Problem.builder("cubic")
            .variable(Variable.continuous("x", -1, 1).startingAt(0))
            .variable(Variable.continuous("y", -2, 2).startingAt(0))
            .minimize(x -> Math.pow(x[0], 3) + Math.pow(x[1], 4) - 2 * square(x[1]))
            .build();
    Result result = BASINS.solve(problem, ALL);
    assertEquals(2, result.minima().size(), result::toString);
    result.minima().forEach(minimum -> assertEquals(-2, minimum.objective(), 1e-8));
  }

  @Test
  void variablesWithoutEffectDoNotMakeAValleyDearToConfirm() {
    Problem problem = box(12, -2, 2).minimize(x -> Examples.rosenbrock(x[0], x[1])).build();
    Result result = BASINS.solve(problem, Settings.defaults().set("max-chains", "1"));
    assertEquals(1, result.minima().size());
    assertTrue(result.evaluations() < 2000, result::toString);
  }

  @Test
  void aRidgeOnABoundIsNotListed() {
    Problem problem =
        box(2, 0, 1)
            .minimize(
                x ->
                    Arrays.stream(x)
                        .map(v -> (v < 0.5 ? -1 : -1.5) * square(Math.sin(2 * Math.PI * v)))
                        .sum())
            .build();
    for (int seed = 1; seed <= 40; seed++) {
      assertEquals(4, BASINS.solve(problem, ALL.seed(seed)).minima().size());
    }
  }

  @Test
  void aLevelValleyIsOneEntryAndTheRuleEndsTheRun() {
    Problem line = box(2, -3, 3).minimize(x -> square(x[0] + x[1] - 1)).build();
    Problem ring = box(2, -3, 3).minimize(x -> square(square(x[0]) + square(x[1]) - 1)).build();
    Problem face =
        box(3, 0, 3)
            .minimize(x -> x[0] + x[1] + 2 * x[2])
            .atLeast("c", x -> x[0] + x[1], 1)
            .build();
    for (Problem problem : List.of(line, ring, face)) {
      Result result = BASINS.solve(problem, ALL);
      assertEquals("rule", result.stop());
      assertEquals(1, result.minima().size(), result::toString);
    }
  }

  @Test
  void parallelValleysAndFlatBottomedBowlsStayApart() {
    Problem valleys = box(2, -3, 3).minimize(x -> square(square(x[0]) - 1)).build();
    Problem bowls =
        box(2, -3, 3).minimize(x -> Math.pow(square(x[0]) - 1, 4) + Math.pow(x[1], 4)).build();
    assertEquals(2, BASINS.solve(valleys).minima().size());
    assertEquals(2, BASINS.solve(bowls).minima().size());
  }

  /** With seeds 13 and 23, a confirming descent leaps to another minimum of the same height. */
  @ParameterizedTest
  @ValueSource(ints = {1, 13, 23})
  void denseRipplesAreNeitherNoiseNorAValley(int seed) {
    Problem problem =
        box(1, 0, 1000)
            .variable("y", 0, 100)
            .minimize(x -> Math.cos(2 * Math.PI * x[0]) + Math.cos(2 * Math.PI * x[1]))
            .build();
    Settings settings = ALL.seed(seed).set("max-chains", "10000").maxEvaluations(10_000_000);
    Result result = BASINS.solve(problem, settings);
    assertTrue(result.minima().size() > 8700, () -> result.minima().size() + " minima");
  }

  @Test
  void aCuspThatDescentsStopAtFromOneSideIsNotListed() {
    // g24's feasible region pinches to a point at (1, 0), and goes on downhill beyond it.
    for (int seed = 1; seed <= 5; seed++) {
      assertEquals(4, BASINS.solve(Basins.load("g24"), ALL.seed(seed)).minima().size());
    }
  }

  @Test
  void descentsThatStallOnARidgeAreNotListed() {
    Problem problem =
        box(2, -5, 5)
            .minimize(x -> Math.abs(x[0] - 1) + 10 * Math.abs(x[1] - square(x[0])))
            .build();
    Result result = BASINS.solve(problem);
    assertEquals(1, result.minima().size(), result::toString);
    assertArrayEquals(new double[] {1, 1}, result.minima().get(0).x(), 1e-5);
  }

  @Test
  void aMixedMinimumHasNoBetterNeighbouringValue() {
    Problem problem =
        box(1, -20, 20)
            .variable(Variable.integer("k", 0, 12))
            .minimize(x -> square(x[0] - x[1]) + Math.cos(x[1]) + x[1] / 100)
            .build();
    double[] values =
        BASINS.solve(problem, ALL).minima().stream()
            .mapToDouble(minimum -> minimum.x()[1])
            .toArray();
    assertArrayEquals(new double[] {3, 9}, values);
  }

  @ParameterizedTest
  @CsvSource({"camel5, 6", "rastrigin18, 49", "shubert-sum, 400"})
  void findsEveryLocalMinimumBoundariesIncluded(String name, int count) {
    assertEquals(count, BASINS.solve(Basins.load(name), ALL).minima().size());
  }

  @ParameterizedTest
  @CsvSource({"niching01, 2", "niching07, 36", "twelve-peaks, 12"})
  void findsEveryGlobalMaximum(String name, int count) {
    assertEquals(
        count, globals(BASINS.solve(Basins.load(name), Settings.defaults().find("global"))));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void eachRingOfMinimaIsListedOnce(int seed) {
    Problem rings = Basins.load("src/test/resources/answers/two_rings.mod");
    assertEquals(2, BASINS.solve(rings, ALL.seed(seed)).minima().size());
  }

  /** Few paths are tried here, so one to the far side of a ring must find its way around. */
  @ParameterizedTest
  @ValueSource(ints = {3, 4, 6, 7})
  void aSearchForTheBestListsEachRingOnceToo(int seed) {
    Problem rings = Basins.load("src/test/resources/answers/two_rings.mod");
    Settings settings = Settings.defaults().set("stop", "coverage").seed(seed);
    assertEquals(2, BASINS.solve(rings, settings).minima().size());
  }

  /** A nudge of the usual size would land in the next minimum, and each would take a link. */
  @Test
  void crowdedMinimaAreToldApartCheaply() {
    Problem ripples = box(1, 0, 1000).minimize(x -> Math.cos(2 * Math.PI * x[0])).build();
    Result result = BASINS.solve(ripples, ALL.set("stop", "none").set("max-chains", "15000"));
    assertEquals(1000, result.minima().size(), 5);
    assertTrue(
        result.evaluations() < 15 * result.chains(), () -> result.evaluations() + " evaluations");
  }

  /** Steps of 1% of the range would land on a minimum each time, all as low as the shelf. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void aShelfDoesNotSwallowCrowdedMinimaOfItsHeight(int seed) {
    Problem problem =
        box(1, 0, 100).minimize(x -> x[0] < 2.5 ? 0 : 1 + Math.cos(2 * Math.PI * x[0])).build();
    assertEquals(98, BASINS.solve(problem, ALL.seed(seed)).minima().size());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void eachOfManyPlateausIsListedOnce(int seed) {
    Problem problem =
        box(1, 0, 30).minimize(x -> Math.max(0, 0.5 + Math.cos(2 * Math.PI * x[0]))).build();
    assertEquals(30, BASINS.solve(problem, ALL.seed(seed)).minima().size());
  }
}
