package basins.internal.minima;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import basins.internal.evaluation.Backend;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Tolerances;
import basins.problem.Problem;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;

/** Paths on a line from 0 to 100, with descents that go nowhere. */
class LevelPathTest {
  private int rounds;
  private int evaluations;

  @Test
  void aPathDoesNotLeapFromOneSmallPlateauToTheNext() {
    assertFalse(joins(x -> x % 1 < 0.3 ? 0 : 1, 1));
  }

  @Test
  void spareLanesWalkAStraightValleyInAFewRoundsAndWasteNothing() {
    assertTrue(joins(x -> 0, 1));
    int alone = evaluations;
    assertTrue(joins(x -> 0, 64));
    assertEquals(alone, evaluations);
    assertTrue(alone > 50 && rounds <= 4, alone + " points in " + rounds + " rounds");
  }

  private boolean joins(DoubleUnaryOperator height, int lanes) {
    rounds = 0;
    evaluations = 0;
    Backend counting =
        new Backend() {
          @Override
          public String compute(double[] x, double[] outputs) {
            evaluations++;
            outputs[0] = height.applyAsDouble(x[0]);
            return null;
          }

          @Override
          public boolean isParallel() {
            return true;
          }

          @Override
          public void announce(List<double[]> points) {
            rounds++;
          }
        };
    Domain domain =
        new Domain(Problem.builder("line").variable("x", 0, 100).minimize(x -> 0).build());
    var terms = new Evaluator.Terms(1000, Double.NEGATIVE_INFINITY, lanes, null, null);
    var evaluator = new Evaluator(domain, counting, domain.box(1), Tolerances.DEFAULT, terms);
    return LevelPath.exists(
        evaluator,
        (from, radius) -> new Ending(from, Ending.Status.STALLED),
        new LevelPath.Route(
            evaluator.evaluate(new double[] {20.1}), 1e-4, new double[] {80.1}, 1e-4, 0));
  }
}
