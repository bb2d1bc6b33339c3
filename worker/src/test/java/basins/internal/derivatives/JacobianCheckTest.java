package basins.internal.derivatives;

import static basins.internal.evaluation.Small.box;
import static basins.internal.evaluation.Small.evaluator;
import static basins.internal.evaluation.Small.everywhere;
import static basins.internal.evaluation.Small.noise;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import basins.internal.algebra.Vectors;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Small;
import basins.internal.input.BadInput;
import basins.problem.ProblemBuilder;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

class JacobianCheckTest {
  private static long check(ProblemBuilder builder, double start, long seed) {
    Evaluator evaluator = evaluator(builder);
    JacobianCheck.near(
        evaluator, everywhere(evaluator, start), builder.build(), new SplittableRandom(seed));
    return evaluator.evaluations();
  }

  private static String refusal(ProblemBuilder builder) {
    return assertThrows(BadInput.class, () -> check(builder, 1, 1)).getMessage();
  }

  private static ProblemBuilder waves(int n, DoubleUnaryOperator printed, int wrong) {
    return box(n, 0, 3)
        .maximize(x -> printed.applyAsDouble(9 + Arrays.stream(x).map(Math::sin).sum()))
        .atLeast("load", x -> Vectors.dot(x, x), 1)
        .jacobian(
            (x, rows) -> {
              Arrays.setAll(rows[0], i -> Math.cos(x[i]));
              Arrays.setAll(rows[1], i -> (i == wrong ? 2.02 : 2) * x[i]);
            });
  }

  @Test
  void aRightJacobianCostsFiveEvaluationsAtAnySize() {
    assertEquals(1 + 5, check(waves(500, value -> value, -1), 1, 1));
  }

  @Test
  void oneEntryOfAThousandThatIsOffByAHundredthIsNamed() {
    assertTrue(
        refusal(waves(500, value -> value, 317))
            .matches(".*gives 2.0\\d+ as the derivative of the constraint load by x317,.*"));
  }

  @Test
  void aForgottenEntryOfAResidualIsNamed() {
    String message =
        refusal(
            box(2, 0, 3)
                .leastSquares(3, (x, r) -> Arrays.setAll(r, t -> x[0] + t * x[1]))
                .jacobian(
                    (x, rows) -> {
                      rows[0][0] = 1;
                      rows[1][0] = 1;
                      rows[2][0] = 1;
                      rows[1][1] = 1;
                    }));
    assertTrue(
        message.contains(
            "gives 0.00000 as the derivative of the residual at index 2 by x1, where differences give 2.00000"),
        message);
  }

  @Test
  void aJacobianThatAlwaysThrowsIsRefusedWithItsError() {
    assertTrue(
        refusal(box(1, 0, 3).minimize(x -> x[0]).jacobian((x, rows) -> rows[1][0] = 1))
            .contains("ArrayIndexOutOfBounds"));
  }

  @Test
  void roundingNoiseAndNarrowFeaturesAreNotBlamedOnTheJacobian() {
    for (int seed = 0; seed < 200; seed++) {
      assertTrue(check(waves(3, Small::sixDigits, -1), seed / 70.0, seed) > 5);
      assertTrue(
          check(
                  waves(3, value -> value + 1e-7 * noise(new double[] {value}), -1),
                  seed / 70.0,
                  seed)
              > 5);
      assertTrue(
          check(
                  box(1, 0, 1e9)
                      .minimize(x -> Math.sin(x[0]))
                      .jacobian((x, rows) -> rows[0][0] = Math.cos(x[0])),
                  5e8,
                  seed)
              > 5);
    }
  }
}
