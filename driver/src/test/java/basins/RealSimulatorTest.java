package basins;

import static basins.Examples.BASINS;
import static basins.Examples.objective;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import basins.problem.Problem;
import basins.problem.ProblemBuilder;
import basins.problem.Variable;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** What STYRENE and SOLAR showed, each in a small model. */
@Timeout(300)
class RealSimulatorTest {
  private static double sixDigits(double value) {
    return new BigDecimal(value).round(new MathContext(6)).doubleValue();
  }

  private static Result solve(ProblemBuilder problem, int limit) {
    return Basins.onThreads(1)
        .solve(problem.slow().build(), Settings.defaults().maxEvaluations(limit));
  }

  @Test
  void aWideCountMovesLikeAContinuousVariable() {
    Result result =
        BASINS.solve(
            Basins.load("src/test/resources/files/counts.conf"),
            Settings.defaults().maxEvaluations(100));
    assertTrue(objective(result) <= -350, result::toString);
  }

  @Test
  void modelsServeAProblemThatIsAllInteger() {
    ProblemBuilder problem = Problem.builder("counts");
    for (int i = 0; i < 4; i++) {
      problem.variable(Variable.integer("k" + i, 0, 500).startingAt(20));
    }
    problem.minimize(
        x ->
            IntStream.range(0, 4).mapToDouble(i -> Math.pow(x[i] - 100 * i - 77, 2)).sum()
                + 200 * new SplittableRandom(Arrays.hashCode(x)).nextDouble());
    assertTrue(objective(solve(problem, 150)) < 300);
  }

  @Test
  void roundedOutputsLeaveTheStartWithinAFewEvaluations() {
    List<double[]> asked = new ArrayList<>();
    ProblemBuilder problem = Problem.builder("rounded");
    for (int i = 0; i < 8; i++) {
      problem.variable(Variable.continuous("x" + i, 0, 100).startingAt(50));
    }
    problem.minimize(
        x -> {
          asked.add(x.clone());
          return sixDigits(Arrays.stream(x).map(Math::sqrt).sum());
        });
    solve(problem, 20);
    long near =
        asked.stream().filter(x -> Arrays.stream(x).allMatch(v -> Math.abs(v - 50) <= 1)).count();
    assertTrue(near <= 7, "" + near);
  }

  @Test
  void aStartIsKeptThoughABrokenConstraintIsFlatThere() {
    ProblemBuilder problem = Problem.builder("storage");
    for (int i = 0; i < 5; i++) {
      problem.variable(Variable.continuous("x" + i, 0, 1).startingAt(0.3));
    }
    // Demand is met only by a large tank, and the other settings are right only near the start.
    problem
        .minimize(x -> x[0] + x[1])
        .atMost("demand", x -> Math.min(0.11, 0.6 - x[0]), 0)
        .atMost(
            "settings",
            x -> Arrays.stream(x, 1, 5).anyMatch(v -> Math.abs(v - 0.3) > 0.1) ? 7 : -1,
            0);
    Result result = solve(problem, 150);
    assertTrue(result.isFeasible(), result::toString);
    assertEquals(0.8, objective(result), 0.05);
  }

  @Test
  void aWayIsFoundAroundAPassFailBorder() {
    int found = 0;
    for (int seed = 1; seed <= 5; seed++) {
      ProblemBuilder problem = Problem.builder("notch").slow();
      for (int i = 0; i < 6; i++) {
        problem.variable(Variable.continuous("x" + i, 0, 1).startingAt(0.4));
      }
      problem
          .minimize(
              x ->
                  sixDigits(
                      3 - 2 * x[0] - 0.2 * x[1] + Arrays.stream(x, 2, 6).map(v -> v * v).sum()))
          .atMost("trays", x -> x[0] > 0.6 && x[1] > 0.45 ? 1 : 0, 0);
      Result result =
          Basins.onThreads(1)
              .solve(problem.build(), Settings.defaults().seed(seed).maxEvaluations(300));
      found += objective(result) < 0.92 ? 1 : 0;
    }
    assertTrue(found >= 4, "" + found);
  }

  @Test
  void rareLargeOutliersNeitherChooseTheBestPointNorSpoilItsValue() {
    var noise = new SplittableRandom(5);
    Problem problem =
        Examples.box(3, -4, 5)
            .stochastic()
            .minimize(
                x ->
                    Arrays.stream(x).map(v -> v * v).sum()
                        + (noise.nextDouble() < 0.2 ? Math.tan(Math.PI * noise.nextDouble()) : 0))
            .build();
    Result result =
        Basins.onThreads(1).solve(problem, Settings.defaults().stop("none").maxEvaluations(5000));
    assertEquals(0, Arrays.stream(result.best().orElseThrow().x()).map(v -> v * v).sum(), 1e-3);
    assertEquals(0, objective(result), 1e-3);
    assertTrue(result.toJson().contains("\"outliers\""), result::toJson);
  }

  @Test
  void aTimeoutEndsAPointOfNomadsFile(@TempDir Path folder) throws IOException {
    Files.writeString(
        folder.resolve("bb.sh"),
        "read x <\"$1\"; if [ \"$x\" = 3 ]; then sleep 300; fi; echo \"$x\"");
    Path file =
        Files.writeString(
            folder.resolve("param.txt"),
            "DIMENSION 1\nBB_EXE '$sh bb.sh'\nX0 ( 3 )\nLOWER_BOUND * 1\nUPPER_BOUND * 5\nMAX_BB_EVAL 12");
    Settings settings = Settings.defaults().set("timeout", "2s");
    Result result = BASINS.solve(Basins.load(file.toString()), settings);
    assertTrue(result.toString().contains("time-out of 2 s"), result::toString);
    assertEquals(1, objective(result));

    var refusal =
        assertThrows(
            IllegalArgumentException.class, () -> BASINS.solve(Basins.load("g06"), settings));
    assertTrue(refusal.getMessage().contains("g06 is none"), refusal::getMessage);
  }
}
