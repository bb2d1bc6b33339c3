package basins.internal.methods.csa;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import basins.internal.methods.Trial;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CsaTest {
  @ParameterizedTest
  @CsvSource({
    "g02, -0.803619",
    "g03, -1",
    "g05, 5126.4981",
    "g05:discrete, 5126.4981",
    "g06:mixed, -6961.81388",
    "g10, 7049.248",
    "pressure-vessel-discrete, 6059.714"
  })
  void reachesTheOptimum(String problem, double optimum) {
    assertEquals(optimum, Trial.of("csa", problem, 1).best(), 1e-4 * Math.abs(optimum));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "generator=uniform",
        "generator=gaussian",
        "generator=cauchy0",
        "multiplier-generator=ns-uniform",
        "multiplier-generator=nonuniform",
        "acceptance=logistic",
        "acceptance=hastings",
        "acceptance=tsallis",
        "joint-steps=0",
        "resume=current"
      })
  void everyStrategySolvesG06InItsOwnWay(String setting) {
    Trial trial = Trial.of("csa", "g06", 1, setting);
    assertEquals(-6961.81388, trial.best(), 0.7);
    assertFalse(trial.evaluator().trace().equals(Trial.of("csa", "g06", 1).evaluator().trace()));
  }

  /** At z = ln 2, where exp(−z) is one half. */
  @ParameterizedTest
  @CsvSource({"METROPOLIS, 0.5", "LOGISTIC, 0.333333", "HASTINGS, 0.375", "TSALLIS, 0.590616"})
  void acceptanceFollowsItsFormula(Acceptance rule, double expected) {
    assertEquals(expected, rule.probability(Math.log(2), 2, 2), 1e-6);
    assertEquals(1, rule.probability(-1000, 2, 2));
    assertEquals(0, rule.probability(Double.POSITIVE_INFINITY, 2, 2));
  }

  @ParameterizedTest
  @CsvSource({"UNIFORM, 0.5", "GAUSSIAN, 0.3829", "CAUCHY1, 0.2952"})
  void stepsHaveTheirDistribution(Generator generator, double withinOneHalf) {
    SplittableRandom random = new SplittableRandom(1);
    long within =
        IntStream.range(0, 100_000).filter(k -> Math.abs(generator.draw(random)) < 0.5).count();
    assertEquals(withinOneHalf, (double) within / 100_000, 0.005);
  }

  @ParameterizedTest
  @CsvSource({"S_UNIFORM, 0", "NS_UNIFORM, 0.3333", "NONUNIFORM, 0.1667"})
  void multiplierStepsHaveTheirMean(MultiplierGenerator generator, double mean) {
    SplittableRandom random = new SplittableRandom(1);
    double sum = IntStream.range(0, 100_000).mapToDouble(k -> generator.draw(random)).sum();
    assertEquals(mean, sum / 100_000, 0.005);
  }
}
