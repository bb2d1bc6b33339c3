package basins;

import static basins.Examples.BASINS;
import static basins.Examples.bestKnown;
import static basins.Examples.box;
import static basins.Examples.globals;
import static basins.Examples.objective;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import basins.internal.algebra.Vectors;
import basins.problem.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Landscapes on which chains must build on each other: clusters, kinks and narrow funnels. */
@Timeout(300)
class HardLandscapeTest {
  @TempDir Path folder;

  private Problem atoms(int count) throws IOException {
    String model =
        """
        param n := %d;
        var x {1..n, 1..3} >= -3, <= 3;
        var near {i in 1..n, j in i + 1..n} = (sum {k in 1..3} (x[i,k] - x[j,k])^2)^-3;
        minimize energy: 4 * sum {i in 1..n, j in i + 1..n} near[i,j] * (near[i,j] - 1);
        """;
    return Basins.load(
        Files.writeString(folder.resolve("atoms.mod"), model.formatted(count)).toString());
  }

  /** The energies are those of the Cambridge Cluster Database. */
  @ParameterizedTest
  @CsvSource({"13, -44.326801", "19, -72.659782"})
  void aClusterIsSolvedAndItsCopiesAreNotListedOneByOne(int count, double energy)
      throws IOException {
    Result result = BASINS.solve(atoms(count), Settings.defaults().maxEvaluations(60_000));
    assertEquals(energy, objective(result), 1e-5);
    assertEquals(energy, result.minima().get(0).objective(), 1e-5);
    assertTrue(globals(result) <= 3, result::toString);
  }

  /**
   * Each pair of variables has cones on a lattice, with tips along a curve. The lowest is 1, at 0.
   */
  private static double cones(double[] x) {
    double sum = 1;
    for (int i = 0; i < x.length; i += 2) {
      double across = Math.sin(x[i] + 0.5 * x[(i + 3) % x.length]);
      sum += 3 * Math.hypot(across, 5 * Math.sin(x[i + 1] - Math.sin(x[i])));
      sum += 0.05 * (x[i] * x[i] + x[i + 1] * x[i + 1]);
    }
    return sum;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void theBestPointOnManyKinksIsListedOnceThoughALimitEndsTheRun(int seed) {
    Problem problem = box(8, -7, 11).minimize(HardLandscapeTest::cones).build();
    Result result = BASINS.solve(problem, Settings.defaults().maxEvaluations(300_000).seed(seed));
    assertEquals(1, objective(result), 1e-6);
    assertEquals(1, result.minima().get(0).objective(), 1e-6);
    assertEquals(1, globals(result), result::toString);
  }

  @Test
  void everyMinimumOnAKinkIsListedOnce() {
    Problem problem = box(2, -4, 4).minimize(HardLandscapeTest::cones).build();
    Result result = BASINS.solve(problem, Settings.defaults().find("all").set("epsilon", "0.01"));
    List<Optimum> tips =
        result.minima().stream()
            .filter(found -> Arrays.stream(found.x()).allMatch(value -> Math.abs(value) < 4))
            .toList();
    for (Optimum tip : tips) {
      double[] x = tip.x();
      assertEquals(1 + 0.05 * (x[0] * x[0] + x[1] * x[1]), tip.objective(), 1e-5, result::toString);
      assertEquals(1, tips.stream().filter(other -> Vectors.distance(x, other.x()) < 0.1).count());
    }
    assertEquals(5, tips.size(), result::toString);
  }

  @ParameterizedTest
  @CsvSource({"de, g02", "auto, g02", "de, g11", "de, pressure-vessel-discrete"})
  void differentialEvolutionMeetsConstraintsAndSteps(String method, String name) {
    Settings settings =
        Settings.defaults()
            .method(method)
            .tolerances(0, 1e-4)
            .target(bestKnown(name) + 1e-4 * Math.abs(bestKnown(name)))
            .maxEvaluations(300_000);
    assertEquals("target", BASINS.solve(Basins.load(name), settings).stop());
  }
}
