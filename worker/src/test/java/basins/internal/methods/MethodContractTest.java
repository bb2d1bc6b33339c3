package basins.internal.methods;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import basins.internal.chain.MethodRegistry;
import basins.internal.evaluation.ChainEnded;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import basins.internal.input.BadInput;
import basins.problem.Problem;
import basins.problem.ProblemBuilder;
import basins.problem.Variable;
import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** What the chain runner relies on, for every method. */
@ParameterizedClass
@MethodSource("roughMethods")
class MethodContractTest {
  private final String method;

  MethodContractTest(String method) {
    this.method = method;
  }

  static Stream<String> roughMethods() {
    return MethodRegistry.names().stream()
        .filter(name -> MethodRegistry.create(name, new Parameters(Map.of())).endsRoughly());
  }

  private static ProblemBuilder square() {
    return Problem.builder("test").variable("a", -2, 3).variable("b", -2, 3);
  }

  private static double bowl(double a, double b) {
    return (a - 1) * (a - 1) + (b - 1) * (b - 1);
  }

  /** Its minimum is 0.5, at (0.5, 0.5). */
  private static Problem constrainedBowl() {
    return square().minimize(x -> bowl(x[0], x[1])).atMost("sum", x -> x[0] + x[1], 1).build();
  }

  private Trial solve(Problem problem) {
    Trial trial = Trial.of(method, problem, 1);
    assertFalse(trial.ends().isEmpty());
    for (Point end : trial.ends()) {
      assertFalse(end.failed());
      Point again = trial.evaluator().evaluate(end.x);
      assertArrayEquals(again.x, end.x);
      assertEquals(again.f, end.f);
      assertArrayEquals(again.c, end.c);
    }
    return trial;
  }

  @Test
  void endsAtAFeasibleMinimumWithinItsReserve() {
    Problem problem = constrainedBowl();
    Trial trial = solve(problem);
    assertTrue(trial.ends().get(0).feasible);
    assertEquals(0.5, trial.ends().get(0).f, 0.02);
    long reserve =
        MethodRegistry.create(method, new Parameters(Map.of()))
            .evaluationsToReserve(new Domain(problem));
    assertTrue(trial.evaluator().evaluations() <= reserve);
  }

  @Test
  void theSeedDecidesTheChain() {
    Trial first = Trial.of(method, constrainedBowl(), 7);
    Trial second = Trial.of(method, constrainedBowl(), 7);
    assertArrayEquals(first.ends().get(0).x, second.ends().get(0).x);
    assertEquals(first.evaluator().trace(), second.evaluator().trace());
    assertNotEquals(
        first.evaluator().trace(), Trial.of(method, constrainedBowl(), 8).evaluator().trace());
  }

  @Test
  void meetsAnEqualityWithinTheTolerance() {
    Trial trial =
        solve(square().minimize(x -> bowl(x[0], x[1])).equalTo("sum", x -> x[0] + x[1], 1).build());
    assertEquals(0.5, trial.best(), 0.02);
  }

  @Test
  void solvesOneVariableWithoutConstraints() {
    Problem problem =
        Problem.builder("line").variable("a", -4, 4).minimize(x -> bowl(x[0], 1)).build();
    assertEquals(1, solve(problem).ends().get(0).x[0], 0.01);
  }

  @Test
  void reachesAMinimumInACorner() {
    assertEquals(-5, solve(square().minimize(x -> x[0] - x[1]).build()).best(), 0.01);
  }

  @Test
  void endsOnAConstantObjective() {
    assertEquals(4, solve(square().minimize(x -> 4).build()).best());
  }

  @Test
  void findsTheFeasibleRegionOfAConstantObjective() {
    Problem problem = square().minimize(x -> 0).atMost("disc", x -> bowl(x[0], x[1]), 0.01).build();
    assertTrue(solve(problem).ends().get(0).feasible);
  }

  @Test
  void stepsAroundFailedPoints() {
    Problem problem =
        square()
            .minimize(
                x -> {
                  if (x[0] > 1.05) {
                    throw new IllegalStateException("no mesh");
                  }
                  return bowl(x[0], x[1]);
                })
            .atMost("root", x -> Math.sqrt(x[1] - 0.5), 10)
            .build();
    Trial trial = solve(problem);
    assertTrue(trial.evaluator().failures() > 0);
    assertEquals(0, trial.best(), 1e-3);
  }

  @Test
  void endsWhenOnlyTheStartIsDefined() {
    double[] only = {Double.NaN};
    Problem problem =
        square()
            .minimize(
                x -> {
                  only[0] = Double.isNaN(only[0]) ? x[0] + x[1] : only[0];
                  return x[0] + x[1] == only[0] ? 1 : Double.NaN;
                })
            .build();
    assertEquals(1, solve(problem).best());
  }

  @Test
  void nearsTheLeastInfeasiblePoint() {
    Problem problem =
        square().minimize(x -> x[0]).atMost("never", x -> bowl(x[0], x[1]), -1).build();
    Point best = solve(problem).evaluator().best();
    assertFalse(best.feasible);
    assertEquals(1, best.violation, 0.01);
  }

  @Test
  void survivesValuesWhoseSquaresOverflow() {
    Problem problem =
        square()
            .minimize(x -> 1e300 * bowl(x[0], x[1]))
            .atMost("sum", x -> 1e300 * (x[0] + x[1] - 1), 0)
            .build();
    assertTrue(Double.isFinite(solve(problem).ends().get(0).f));
  }

  @Test
  void isIndifferentToTheScaleOfAVariable() {
    Problem problem =
        Problem.builder("scaled")
            .variable("a", -2e6, 3e6)
            .variable("b", -2e-6, 3e-6)
            .minimize(x -> bowl(x[0] / 1e6, x[1] * 1e6))
            .build();
    assertEquals(0, solve(problem).best(), 1e-3);
  }

  @Test
  void samplesAVariableWithoutBoundsInsideTheBox() {
    double[] farthest = {0};
    Problem problem =
        Problem.builder("free")
            .variable("a", Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY)
            .variable("b", -2, 3)
            .minimize(
                x -> {
                  farthest[0] = Math.max(farthest[0], Math.abs(x[0]));
                  return bowl(x[0], x[1]);
                })
            .build();
    Trial trial = solve(problem);
    assertEquals(0, trial.best(), 1e-3);
    assertTrue(farthest[0] <= trial.evaluator().box().upper(0));
  }

  @Test
  void solvesMixedVariables() {
    Problem problem =
        Problem.builder("mixed")
            .variable(Variable.integer("count", -5, 20))
            .variable(Variable.binary("switch"))
            .variable(Variable.oneOf("gauge", 0.5, 2, 30, 47))
            .variable(Variable.stepped("plate", 0, 1, 0.125))
            .variable("length", 0, 4)
            .minimize(x -> bowl(x[0] / 7, x[1]) + bowl(x[2] / 30, x[3] / 0.375) + bowl(x[4], 1))
            .build();
    assertArrayEquals(new double[] {7, 1, 30, 0.375, 1}, solve(problem).evaluator().best().x, 0.02);
  }

  @Test
  void solvesAGridWithAConstraint() {
    Problem problem =
        Problem.builder("grid")
            .variable(Variable.integer("a", 0, 9))
            .variable(Variable.integer("b", 0, 9))
            .minimize(x -> bowl(x[0] - 7, x[1] - 2))
            .atMost("cap", x -> x[0], 5.5)
            .build();
    assertArrayEquals(new double[] {5, 3}, solve(problem).evaluator().best().x);
  }

  @Test
  void aLimitCutsTheChainAndLeavesItsBestPoint() {
    for (int allowance : new int[] {1, 2, 17, 60}) {
      List<Double> seen = new ArrayList<>();
      Problem problem =
          square()
              .minimize(
                  x -> {
                    seen.add(bowl(x[0], x[1]));
                    return bowl(x[0], x[1]);
                  })
              .build();
      Evaluator evaluator = Trial.evaluatorFor(problem, allowance);
      assertThrows(ChainEnded.class, () -> Trial.on(evaluator, method, 1));
      assertEquals(allowance, seen.size());
      assertEquals(Collections.min(seen), evaluator.best().f);
    }
  }

  @Test
  void allocatesNothingForEachEvaluation() {
    assumeFalse(
        method.equals("cmaes") || method.equals("de"),
        "a population keeps the points that it makes");
    // ICRS allocates in its local solves, so only its sampling is measured.
    long evaluations = method.equals("addf") ? 4000 : method.equals("icrs") ? 8000 : 100_000;
    long early = bytesAllocated(evaluations / 2);
    early = Math.min(early, bytesAllocated(evaluations / 2));
    long extra = bytesAllocated(evaluations) - early;
    assertTrue(extra < 16 * (evaluations / 2), extra + " bytes; the smallest object takes 16");
  }

  private long bytesAllocated(long allowance) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    Evaluator evaluator = Trial.evaluatorFor(Trial.named("g07"), allowance);
    String[] settings = method.equals("icrs") ? new String[] {"sampling=rejection"} : new String[0];
    long before = threads.getCurrentThreadAllocatedBytes();
    assertThrows(ChainEnded.class, () -> Trial.on(evaluator, method, 1, settings));
    return threads.getCurrentThreadAllocatedBytes() - before;
  }

  @Test
  void namesTheParameterThatHasABadValue() {
    for (String key : keys()) {
      for (String value : List.of("many", "-1", "NaN", "")) {
        Parameters parameters = new Parameters(Map.of(key, value));
        BadInput error =
            assertThrows(BadInput.class, () -> MethodRegistry.create(method, parameters));
        assertTrue(error.getMessage().contains(key), error.getMessage());
      }
    }
  }

  @Test
  void everyParameterIsInTheManual() throws IOException {
    String manual = Files.readString(Path.of("../docs/methods.md"));
    for (String key : keys()) {
      assertTrue(key.startsWith(method + "."), key);
      assertTrue(manual.contains("`" + key + "`"), key);
    }
  }

  private Set<String> keys() {
    Parameters parameters = new Parameters(Map.of());
    MethodRegistry.create(method, parameters);
    return parameters.resolved().keySet();
  }
}
