package basins.internal.evaluation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class RobustMeanTest {
  @Test
  void rareLargeValuesAreLeftOut() {
    RobustMean robust = RobustMean.of(new double[] {1, 2, 3, 2, 1, 3, -400, 90});
    assertEquals(2, robust.mean(), 1e-12);
    assertEquals(6, robust.count());
    assertEquals(Math.sqrt(0.8 / 6), robust.standardError(), 1e-12);
  }

  @Test
  void skewedNoiseKeepsItsMean() {
    var random = new SplittableRandom(1);
    double[] values = DoubleStream.generate(random::nextExponential).limit(100).toArray();
    assertEquals(
        DoubleStream.of(values).average().orElseThrow(), RobustMean.of(values).mean(), 1e-12);
  }

  @Test
  void rareOutcomesKeepTheirOdds() {
    assertEquals(0.2, RobustMean.of(new double[] {0, 0, 1, 0, 0, 0, 0, 1, 0, 0}).mean(), 1e-12);
  }
}
