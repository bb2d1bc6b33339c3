package basins.internal.derivatives;

import static basins.internal.evaluation.Small.at;
import static basins.internal.evaluation.Small.box;
import static basins.internal.evaluation.Small.evaluator;
import static basins.internal.evaluation.Small.noise;
import static basins.internal.evaluation.Small.random;
import static basins.internal.evaluation.Small.sixDigits;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import basins.problem.Problem;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NoiseTest {
  private static OutputNoise tabulated(Problem.Formula objective) {
    Evaluator evaluator = evaluator(box(2, 1, 2).minimize(objective));
    var noise = new OutputNoise(evaluator, random());
    noise.tabulate(at(evaluator, 1.3, 1.6));
    return noise;
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 1e-7, 1e-5})
  void theTableOfDifferencesFindsTheSizeOfNoise(double size) {
    double found = tabulated(x -> Math.exp(x[0] - x[1]) + size * noise(x)).relative();
    assertEquals(Math.log10(size), Math.log10(found), 1);
  }

  @Test
  void smoothGroundKinksAndRipplesAreNoNoise() {
    assertFalse(tabulated(x -> Math.exp(x[0] * x[1])).isNoisy());
    assertFalse(tabulated(x -> Math.abs(x[0] - 1.3007) + x[1]).isNoisy());
    assertFalse(tabulated(x -> x[1] + 1e-3 * Math.sin(2e4 * x[0])).isNoisy());
    assertFalse(tabulated(x -> x[1] + 0.1 * Math.sin(2e6 * x[0])).isNoisy());
  }

  @Test
  void roundedOutputsGetStepsLongEnoughToShowTheirSlope() {
    Evaluator evaluator = evaluator(box(1, 1, 2).minimize(x -> sixDigits(Math.exp(x[0]))));
    var noise = new OutputNoise(evaluator, random());
    Point point = at(evaluator, Math.sqrt(2));
    assertEquals(
        Math.exp(Math.sqrt(2)), new Derivatives(evaluator, noise).at(point).gradient()[0], 5e-3);
    assertEquals(5e-6, noise.level(0, point), 1e-12);
  }

  @ParameterizedTest
  @CsvSource({
    "1.23456, 6",
    "-1200, 2",
    "1.5e-30, 2",
    "0, 0",
    "3.141592653589793, 12",
    "0.10000000149011612, 7"
  })
  void significantDigitsAreCounted(double value, int digits) {
    assertEquals(digits, PrintedDigits.significantDigits(value));
  }

  @Test
  void theNoiseOfASimulatorsResidualsIsReadFromTwoEvaluations() {
    Evaluator evaluator =
        evaluator(
            box(1, 1, 2)
                .slow()
                .leastSquares(
                    400,
                    (x, residuals) ->
                        Arrays.setAll(
                            residuals,
                            k -> x[0] + 1e-4 * noise(new double[] {x[0], Math.sqrt(k)}))));
    Point point = at(evaluator, 1.5);
    var noise = new ResidualSteps(evaluator, point);
    assertEquals(3, evaluator.evaluations());
    // A uniform error within ±a has the deviation a/√3.
    assertEquals(20e-4 / Math.sqrt(3), noise.error(point), 2e-4);
  }
}
