package basins;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import basins.internal.catalog.Catalog;
import basins.problem.Problem;
import basins.problem.ProblemBuilder;
import basins.problem.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Cheap problems with far more minima than random starts can try. */
@Timeout(300)
class RuggedProblemTest {
  private static final Basins BASINS = Basins.onThreads(2);

  @ParameterizedTest
  @CsvSource({
    "auto, bbob_f003_i21_d10, 30000",
    "auto, bbob_f007_i21_d10, 20000",
    "auto, bbob_f015_i21_d05, 100000",
    "auto, bbob_f017_i21_d05, 100000",
    "cmaes, bbob_f010_i21_d10, 15000",
    "cmaes, bbob_f015_i21_d05, 200000"
  })
  void theOptimumIsReached(String method, String name, long limit) {
    double best = Catalog.find(name).orElseThrow().bestKnown();
    Settings settings =
        Settings.defaults().method(method).target(best + 1e-6).maxEvaluations(limit);
    assertEquals("target", BASINS.solve(Basins.load(name), settings).stop());
  }

  @ParameterizedTest
  @ValueSource(strings = {"g04", "g07", "g09", "pressure-vessel-discrete"})
  void cmaesAloneMeetsConstraintsAndSteps(String name) {
    double best = Catalog.find(name).orElseThrow().bestKnown();
    Settings settings =
        Settings.defaults()
            .method("cmaes")
            .set("polish", "none")
            .target(best + 1e-5 * Math.abs(best));
    assertEquals(
        "target", BASINS.solve(Basins.load(name), settings.maxEvaluations(300_000)).stop());
  }

  @Test
  void cmaesFindsIntegersOnTheirBounds() {
    ProblemBuilder builder = Problem.builder("integers");
    IntStream.range(0, 8).forEach(i -> builder.variable(Variable.integer("k" + i, 0, 9)));
    builder.minimize(
        x ->
            IntStream.range(0, 8)
                .mapToDouble(i -> Math.pow(3, i) * Math.abs(x[i] - 9 * (i % 2)))
                .sum());
    Settings settings =
        Settings.defaults().method("cmaes").set("polish", "none").target(0).maxEvaluations(20_000);
    assertEquals("target", BASINS.solve(builder.build(), settings).stop());
  }

  /** Weierstrass's function, whose roughness could pass for noise, with its zero at 0. */
  private static double fractal(double z) {
    return IntStream.range(0, 20)
        .mapToDouble(k -> Math.pow(0.5, k) * (1 - Math.cos(Math.pow(3, k) * z)))
        .sum();
  }

  @Test
  void globalMinimaAtTheBottomOfFractalFunnelsAreEachListedOnce() {
    double[][] bottoms = {{-2, -1}, {1.5, 2}, {2.5, -2.5}};
    Problem problem =
        Problem.builder("funnels")
            .variable("a", -4, 4)
            .variable("b", -4, 4)
            .minimize(
                x ->
                    Arrays.stream(bottoms)
                        .mapToDouble(
                            at ->
                                fractal(x[0] - at[0])
                                    + fractal(x[1] - at[1])
                                    + Math.hypot(x[0] - at[0], x[1] - at[1]))
                        .min()
                        .orElseThrow())
            .build();
    Result result =
        BASINS.solve(problem, Settings.defaults().find("global").maxEvaluations(150_000));
    List<Optimum> globals = result.minima().stream().filter(Optimum::isGlobal).toList();
    assertEquals(3, globals.size(), result::toString);
    assertTrue(globals.stream().allMatch(found -> found.objective() < 1e-6), result::toString);
  }

  @Test
  void discsAreRearrangedIntoTheirBestOrder() {
    double[] radii = {1, 1, 1, 0.5, 0.5, 0.5, 0.5};
    ProblemBuilder builder = Problem.builder("strip");
    for (int i = 0; i < radii.length; i++) {
      builder.variable("x" + i, radii[i], 12).variable("y" + i, radii[i], 2 - radii[i] + 1e-9);
    }
    int length = 2 * radii.length;
    builder.variable("length", 1, 13).minimize(x -> x[length]);
    for (int i = 0; i < radii.length; i++) {
      int a = i;
      builder.atMost("end" + i, x -> x[2 * a] + radii[a] - x[length], 0);
      for (int j = 0; j < i; j++) {
        int b = j;
        builder.atLeast(
            "gap" + i + "_" + j,
            x -> Math.hypot(x[2 * a] - x[2 * b], x[2 * a + 1] - x[2 * b + 1]),
            radii[a] + radii[b]);
      }
    }
    // Two small discs lie side by side between each two large ones.
    double best = 2 + 4 * Math.sqrt(2);
    assertEquals(
        "target",
        BASINS
            .solve(builder.build(), Settings.defaults().target(best + 1e-5).maxEvaluations(30_000))
            .stop());
  }
}
