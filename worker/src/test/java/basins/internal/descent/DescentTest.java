package basins.internal.descent;

import static basins.internal.evaluation.Small.at;
import static basins.internal.evaluation.Small.box;
import static basins.internal.evaluation.Small.evaluator;
import static basins.internal.evaluation.Small.logged;
import static basins.internal.evaluation.Small.random;
import static basins.internal.evaluation.Small.sixDigits;
import static basins.internal.evaluation.Small.square;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import basins.internal.evaluation.ChainLog;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Small;
import basins.internal.methods.Guidance;
import basins.internal.minima.End;
import basins.problem.Problem;
import basins.problem.ProblemBuilder;
import basins.problem.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** Which solvers the table gives each kind of problem. */
class DescentTest {
  private static double bowl(double[] x) {
    return Math.PI + square(x[0] - 1) + 3 * square(x[1] - 1);
  }

  private static void assertSolvers(String expected, boolean allowsModels, ProblemBuilder problem) {
    Evaluator evaluator = evaluator(problem);
    List<End> ends =
        new Descent(allowsModels ? Descent.Models.IF_ROUGH : Descent.Models.NEVER)
            .run(evaluator, at(evaluator, -Math.E / 2, Math.PI / 2), Guidance.alone(1), random());
    assertEquals(expected, String.join(" ", logged(evaluator, ChainLog.Event.SOLVER)));
    assertArrayEquals(
        new double[] {1, 1},
        assertInstanceOf(End.Verified.class, ends.get(0), ends::toString).minimum().point().x(),
        0.05);
  }

  private static ProblemBuilder withAnInteger() {
    return Problem.builder("p").variable(Variable.integer("k", -9, 9)).variable("x", -2, 2);
  }

  @Test
  void smoothProblemsKeepToDerivativesHoweverSlowTheyAre() {
    assertSolvers("sqp", true, box(2, -2, 2).slow().minimize(DescentTest::bowl));
    assertSolvers("discrete", true, withAnInteger().slow().minimize(DescentTest::bowl));
  }

  @Test
  void aFitTakesLevenbergMarquardtUnlessItHasConstraints() {
    Supplier<ProblemBuilder> line =
        () ->
            box(2, -2, 2).leastSquares(4, (x, r) -> Arrays.setAll(r, t -> x[0] + x[1] * t - 1 - t));
    assertSolvers("levenberg-marquardt", true, line.get());
    assertSolvers("sqp", true, line.get().atMost("c", x -> x[0], 1.5));
  }

  @Test
  void aRoughSimulatorGoesToTheModelsWithOrWithoutAnInteger() {
    assertSolvers("sqp trust-region", true, box(2, -2, 2).slow().minimize(x -> sixDigits(bowl(x))));
    assertSolvers(
        "discrete trust-region", true, withAnInteger().slow().minimize(x -> sixDigits(bowl(x))));
  }

  @Test
  void modelsAreOnlyForSlowProblemsAndMethodsThatAllowThem() {
    assertSolvers("sqp", true, box(2, -2, 2).minimize(x -> sixDigits(bowl(x))));
    assertSolvers("sqp", false, box(2, -2, 2).slow().minimize(x -> sixDigits(bowl(x))));
  }

  @Test
  void aStochasticProblemTakesNoDifferences() {
    SplittableRandom chance = random();
    assertSolvers(
        "trust-region",
        true,
        box(2, -2, 2).stochastic().minimize(x -> bowl(x) + 1e-4 * chance.nextGaussian()));
  }

  @Test
  void derivativesMeetTheEqualitiesThatModelsOnlyNear() {
    assertSolvers(
        "sqp trust-region sqp",
        true,
        box(2, -2, 2)
            .slow()
            .minimize(x -> sixDigits(bowl(x)))
            .equalTo("c", x -> sixDigits(x[0] - x[1]), 0));
  }

  @Test
  void aCurvedKinkGoesToTheRAlgorithmOrUnderConstraintsToCmaes() {
    Problem.Formula kinked = x -> Math.abs(x[0] - 1) + 30 * Math.abs(x[1] - x[0] * x[0]);
    assertSolvers("sqp r-algorithm", true, box(2, -2, 2).minimize(kinked));
    assertSolvers(
        "sqp cma-es", true, box(2, -2, 2).minimize(kinked).atMost("sum", x -> x[0] + x[1], 3));
  }

  @Test
  void newtonsMethodRelievesLbfgsOnAChainOfSprings() {
    Evaluator chain =
        Small.evaluator(
            """
    var x {0..3000} >= -9, <= 9;
    minimize f: (x[0] - 1)^2 + sum {i in 1..3000} 1000 * (x[i] - x[i - 1])^2 + (x[3000] + 1)^2;
    """);
    List<End> ends =
        new Descent(Descent.Models.NEVER)
            .run(chain, Small.everywhere(chain, 5), Guidance.alone(1), random());
    // Springs in series: 2² over the sum of their compliances.
    assertEquals(
        4 / 5.0, assertInstanceOf(End.Verified.class, ends.get(0)).minimum().point().f(), 1e-10);
    assertEquals(List.of("l-bfgs-b", "interior-point"), logged(chain, ChainLog.Event.SOLVER));
  }
}
