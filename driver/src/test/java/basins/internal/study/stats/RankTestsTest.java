package basins.internal.study.stats;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** U and p are those of SciPy's mannwhitneyu with its defaults. */
class RankTestsTest {
  private static final double INF = Double.POSITIVE_INFINITY;

  @Test
  void smallSamplesWithoutTiesAreExact() {
    check(of(1, 2, 4, 7, 9), of(3, 5, 8, 10, 11), 6, 0.2222222222222222);
    check(range(1, 9), range(9, 17), 0, 0.0001554001554001554);
    check(of(1), of(2), 0, 1);
  }

  @Test
  void largerSamplesUseTheNormalApproximation() {
    check(
        of(1, 3, 5, 7, 9, 11, 13, 15, 17, 19),
        of(6, 8, 10, 12, 14, 16, 18, 20, 22, 24),
        28,
        0.10410988966022681);
    check(range(0, 30), range(40, 70), 0, 3.019859359162157e-11);
  }

  @Test
  void tiesAreCorrectedFor() {
    check(of(0, -0.0, 0, 1, 2, INF), of(0, 1, 3, INF, INF, INF), 9.5, 0.1832498146370497);
    check(of(2, 2, 2), of(2, 2, 2), 4.5, 1);
  }

  @Test
  void holmStepsDownAndNeverFalls() {
    assertArrayEquals(
        of(0.04, 0.09, 0.09, 0.025, 0.9), Holm.adjust(of(0.01, 0.04, 0.03, 0.005, 0.9)), 1e-15);
    assertArrayEquals(of(1, 1), Holm.adjust(of(0.6, 0.7)));
  }

  private static void check(double[] first, double[] second, double u, double p) {
    double pairs = (double) first.length * second.length;
    MannWhitney test = MannWhitney.of(first, second);
    assertEquals(u, test.u());
    assertEquals(p, test.p(), 1e-12 * p);
    assertEquals(1 - u / pairs, test.effect(), 1e-15);
    assertEquals(test.p(), MannWhitney.of(second, first).p());
  }

  private static double[] of(double... values) {
    return values;
  }

  private static double[] range(int from, int to) {
    return IntStream.range(from, to).asDoubleStream().toArray();
  }
}
