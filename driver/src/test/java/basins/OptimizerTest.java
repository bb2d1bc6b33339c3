package basins;

import static basins.Examples.objective;
import static basins.Examples.timeless;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import basins.problem.Constraint;
import basins.problem.Problem;
import basins.problem.Variable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ask and tell. */
@Timeout(120)
class OptimizerTest {
  private static final Settings SETTINGS =
      Settings.defaults().maxEvaluations(300).set("width", "8");
  private static final Problem WAVES =
      Problem.builder("waves")
          .slow()
          .variable("a", -3, 3)
          .variable("b", -3, 3)
          .maximize(OptimizerTest::waves)
          .atMost("sum", x -> x[0] + x[1], 1)
          .build();

  private static double waves(double[] x) {
    return x[0] < -2.5 ? Double.NaN : Math.sin(3 * x[0]) + Math.cos(2 * x[1]) - x[0] * x[0] / 9;
  }

  /** Keeps several points owed, and answers so many in a random order. Returns those. */
  private static List<String> drive(Optimizer search, int seed, int most) {
    var random = new SplittableRandom(seed);
    List<String> answered = new ArrayList<>();
    while (answered.size() < most && !search.isDone()) {
      int owed = search.owed().size() + search.ask(random.nextInt(1, 12)).size();
      assertEquals(owed, search.owed().size());
      double[] x = search.owed().get(random.nextInt(owed));
      search.tell(x, waves(x), x[0] + x[1]);
      answered.add(Arrays.toString(x));
    }
    return answered;
  }

  private static void assertRefused(String cause, Executable call) {
    String message = assertThrows(IllegalArgumentException.class, call).getMessage();
    assertTrue(message.contains(cause), message);
  }

  @ParameterizedTest
  @CsvSource({"width,1", "width,8", "find,all", "method,cmaes", "target,1.96"})
  void anyOrderGivesTheResultOfTheSlowProblem(String key, String value) {
    Settings settings = SETTINGS.set("width", "32").set(key, value);
    Result expected = Basins.onThreads(2).solve(WAVES, settings);
    for (int seed = 1; seed <= 2; seed++) {
      try (Optimizer search = Optimizer.of(WAVES, settings)) {
        assertEquals(expected.evaluations(), drive(search, seed, Integer.MAX_VALUE).size());
        assertEquals(timeless(expected.toJson()), timeless(search.result().toJson()));
        assertEquals(List.of(), search.ask(1));
      }
    }
  }

  @Test
  void askFillsTheWidthAndNoMore() {
    try (Optimizer search = Optimizer.of(WAVES, SETTINGS)) {
      drive(search, 1, 5);
      var unused = search.ask(100);
      assertTrue(search.owed().size() <= 8 && search.owed().size() > 1);
      assertEquals(List.of(), search.ask(1));
    }
  }

  @Test
  void aBreakChangesNothingAlsoAfterAPointThatWasNotAskedFor(@TempDir Path folder) {
    double[] good = {0.51, 0};
    List<String> results = new ArrayList<>();
    for (int pause : new int[] {Integer.MAX_VALUE, 0, 60}) {
      Settings settings = SETTINGS.set("width", "1").out(folder.resolve("run" + pause).toString());
      List<String> answered = new ArrayList<>();
      try (Optimizer search = Optimizer.of(WAVES, settings)) {
        answered.addAll(drive(search, 1, 7));
        search.tell(good, waves(good), 0.51);
        assertEquals(waves(good), objective(search.result()));
        answered.addAll(drive(search, 1, pause));
      }
      try (Optimizer search = Optimizer.of(WAVES, settings)) {
        answered.addAll(drive(search, 2, Integer.MAX_VALUE));
        assertTrue(objective(search.result()) >= waves(good));
        results.add(timeless(search.result().toJson()) + answered);
      }
    }
    assertEquals(List.of(results.get(0), results.get(0)), results.subList(1, 3));
  }

  @Test
  void pointsThatAreToldFirstAreAWarmStartAndAreStored(@TempDir Path folder) {
    Settings settings = SETTINGS.out(folder.toString());
    try (Optimizer search = Optimizer.of(WAVES, settings)) {
      search.tell(new double[] {2, -2}, waves(new double[] {2, -2}), 0);
      search.tell(new double[] {0.5, 0}, waves(new double[] {0.5, 0}), 0.5);
    }
    try (Optimizer search = Optimizer.of(WAVES, settings)) {
      assertArrayEquals(new double[] {0.5, 0}, search.ask(1).get(0), 1e-3);
      assertEquals(0, search.result().evaluations());
    }
  }

  @Test
  void aStochasticProblemIsAskedAgainAtItsBestPoint() {
    var noise = new SplittableRandom(1);
    Problem noisy = Examples.box(1, -2, 2).stochastic().minimize(x -> 0).build();
    try (Optimizer search = Optimizer.of(noisy, SETTINGS)) {
      while (!search.isDone()) {
        search.ask(8).forEach(x -> search.tell(x, x[0] * x[0] + 0.05 * noise.nextGaussian()));
      }
      assertEquals(0, search.result().best().orElseThrow().x()[0], 0.2);
      assertTrue(search.result().toJson().contains("mean-of-repeats"));
    }
  }

  @Test
  void aMistakeIsRefusedAndChangesNothing() {
    List<Variable> variables = List.of(Variable.continuous("a", 0, 1), Variable.integer("k", 0, 9));
    try (Optimizer search =
        Optimizer.minimize(
            variables, List.of(Constraint.atMost("g", 0)), SETTINGS.maxEvaluations(2))) {
      double[] x = search.ask(1).get(0);
      assertRefused("have 1 values, not 0", () -> search.tell(x, 1));
      assertRefused("can't take the value 0.5", () -> search.tell(new double[] {0, 0.5}, 1, 0));
      assertRefused(
          "all of its digits", () -> search.tell(new double[] {(float) x[0], x[1]}, 1, 0));
      assertRefused("1 point or more", () -> search.ask(0));
      search.tell(x, 1, 0);
      assertRefused("told before", () -> search.tell(x, 2, 0));
      assertFalse(search.isDone());
      search.fail(search.ask(1).get(0), "no licence");
      assertTrue(search.result().toString().contains("no licence"), search.result()::toString);
      assertRefused("has ended", () -> search.tell(new double[] {0, 0}, 1, 0));
    }
  }
}
