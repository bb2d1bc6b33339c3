package basins.internal.strategy.arms;

import static org.junit.jupiter.api.Assertions.assertEquals;

import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Sample;
import basins.problem.Problem;
import basins.problem.ProblemBuilder;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ElitesTest {
  private static Elites inACube(int variables) {
    ProblemBuilder cube = Problem.builder("cube").minimize(x -> 0);
    IntStream.range(0, variables).forEach(i -> cube.variable("x" + i, 0, 1));
    return new Elites(new Domain(cube.build()).geometry(), false, List.of());
  }

  private static Sample end(double f, double... x) {
    return new Sample(x, f, new double[0], 0, true);
  }

  private static List<Double> objectives(Elites elites) {
    return elites.all().stream().map(Sample::f).toList();
  }

  @Test
  void ofNearOrLevelEndsOnlyTheBestIsKeptAndFeasibleOnesComeFirst() {
    Elites elites = inACube(2);
    elites.offer(new Sample(new double[] {0.9, 0.9}, -9, new double[0], 1, false));
    elites.offer(end(3, 0.46, 0.5));
    elites.offer(end(4, 0.54, 0.5));
    elites.offer(end(5, 0.47, 0.5));
    elites.offer(end(4, 0.1, 0.1));
    assertEquals(List.of(3.0, 4.0, -9.0), objectives(elites));
    elites.offer(end(2, 0.5, 0.5));
    assertEquals(List.of(2.0, -9.0), objectives(elites));
  }

  @Test
  void theirNumberIsBoundedSoThatTheDriversWorkIs() {
    Elites elites = inACube(20);
    var random = new SplittableRandom(1);
    IntStream.range(0, 2000).forEach(k -> elites.offer(end(-k, random.doubles(20).toArray())));
    assertEquals(IntStream.range(0, 300).mapToObj(k -> k - 1999.0).toList(), objectives(elites));
  }
}
