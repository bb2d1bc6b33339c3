package basins.internal.front;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HypervolumeTest {
  /** By inclusion and exclusion over all subsets. */
  private static double bySubsets(List<double[]> places) {
    double volume = 0;
    for (int subset = 1; subset < 1 << places.size(); subset++) {
      double box = 1;
      for (int i = 0; i < places.get(0).length; i++) {
        double corner = Double.NEGATIVE_INFINITY;
        for (int k = 0; k < places.size(); k++) {
          corner = (subset >> k & 1) == 1 ? Math.max(corner, places.get(k)[i]) : corner;
        }
        box *= Math.max(0, 1.1 - corner) / 1.1;
      }
      volume += Integer.bitCount(subset) % 2 == 1 ? box : -box;
    }
    return volume;
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 4})
  void isExactWithTiesAndWithPointsOutsideTheBox(int objectives) {
    var random = new SplittableRandom(objectives);
    for (int trial = 0; trial < 50; trial++) {
      List<double[]> places =
          Stream.generate(() -> random.ints(objectives, -1, 7).mapToDouble(k -> k / 5.0).toArray())
              .limit(9)
              .toList();
      assertEquals(bySubsets(places), Hypervolume.of(places), 1e-12);
      assertEquals(
          bySubsets(places) - bySubsets(places.subList(0, 4)),
          Hypervolume.added(places.subList(4, 9), places.subList(0, 4)),
          1e-12);
    }
  }

  @Test
  void thinningKeepsTheEndsAndHalvesTheGapsWhateverTheUnits() {
    List<double[]> line =
        IntStream.rangeClosed(0, 64).mapToObj(k -> new double[] {1e-9 * k, -1e9 * k}).toList();
    assertEquals(List.of(0, 16, 32, 48, 64), Frame.evenly(line, 5).stream().sorted().toList());
  }
}
