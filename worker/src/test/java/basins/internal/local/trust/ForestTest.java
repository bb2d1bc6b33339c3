package basins.internal.local.trust;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ForestTest {
  @Test
  void aRoundBorderIsLearntAmongIdleVariables() {
    var random = new SplittableRandom(1);
    List<Forest.Example> examples = new ArrayList<>();
    for (int k = 0; k < 400; k++) {
      double[] s = random.doubles(4, -1, 1).toArray();
      examples.add(new Forest.Example(s, Math.hypot(s[0], s[1]) > 0.7));
    }
    var forest = new Forest(examples, random);
    assertTrue(forest.chance(new double[4]) < 0.2);
    assertTrue(forest.chance(new double[] {0.8, -0.8, 0, 0}) > 0.8);
    assertTrue(forest.chance(new double[] {-0.8, 0.8, 0, 0}) > 0.8);
  }
}
