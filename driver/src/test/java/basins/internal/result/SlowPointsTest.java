package basins.internal.result;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import basins.Basins;
import basins.internal.evaluation.Evaluation;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SlowPointsTest {
  private static Optional<String> note(double objective, double... seconds) {
    List<Evaluation> evaluations = new ArrayList<>();
    for (int k = 0; k < seconds.length; k++) {
      double[] outputs = {seconds[k] < 0.1 ? objective : 1};
      evaluations.add(Evaluation.of(0, k, new double[] {k}, outputs, null, seconds[k]));
    }
    return SlowPoints.note(Basins.load("camel"), evaluations).map(Note::text);
  }

  @Test
  void aPointThatTookFarLongerIsNamed() {
    assertEquals(
        "One point took 170 s, where most take about 4.0 s: x = [2.0].",
        note(1, 4, 3, 170, 4, 5, 4).orElseThrow());
  }

  @Test
  void shortWaitsAndQuickRefusalsAreNoSignOfOne() {
    assertTrue(note(1, 0.01, 0.01, 0.01, 0.01, 0.01, 3).isEmpty());
    assertTrue(note(1e20, 0.01, 0.01, 0.01, 0.01, 0.01, 0.01, 30, 30, 30, 30, 30).isEmpty());
  }
}
