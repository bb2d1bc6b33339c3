package basins;

import static basins.Examples.box;
import static basins.Examples.objective;
import static basins.Examples.square;
import static basins.Examples.timeless;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import basins.problem.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Basins as a library on the caller's own session. */
class OnSparkTest {
  private static final AtomicInteger TASKS = new AtomicInteger();
  private static SparkSession spark;

  @BeforeAll
  static void start() {
    spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", "false")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
            .getOrCreate();
  }

  @AfterAll
  static void stop() {
    spark.stop();
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "addf"})
  void sparkAndThreadsAgree(String method) {
    Settings settings = Settings.defaults().method(method).seed(5).set("epsilon", "0.01");
    Problem problem = Basins.load("camel");
    assertEquals(
        timeless(Basins.onThreads(1).solve(problem, settings).toJson()),
        timeless(Basins.on(spark).solve(problem, settings).toJson()));
  }

  @Test
  void aFrontAgreesWithThreadsAndHasItsTable(@TempDir Path folder) {
    Problem problem = Basins.load("../conf/examples/tube.mod");
    Settings settings = Settings.defaults().find(Settings.Find.FRONT).maxEvaluations(600);
    Result result = Basins.on(spark).solve(problem, settings.out(folder.toString()));
    assertEquals(
        timeless(Basins.onThreads(1).solve(problem, settings).toJson()), timeless(result.toJson()));
    assertEquals(
        result.front().size(), ResultFolder.open(spark, folder.toString()).fronts().count());
  }

  @Test
  void theSparseSolversAgreeWithThreads() {
    Problem problem = Basins.load("../conf/warm-up-large.mod");
    Settings settings = Settings.defaults().set("max-chains", "30");
    assertEquals(
        timeless(Basins.onThreads(1).solve(problem, settings).toJson()),
        timeless(Basins.on(spark).solve(problem, settings).toJson()));
  }

  @Test
  void aSlowProblemsPointsAreSparkTasksAndGiveTheSameResult() {
    Problem problem =
        box(3, -1, 2)
            .slow()
            .minimize(
                x -> {
                  if (TaskContext.get() != null) {
                    TASKS.incrementAndGet();
                    Thread.sleep(250);
                  }
                  return square(x[0]) + square(x[1] - 1) + x[2];
                })
            .build();
    Settings settings = Settings.defaults().maxEvaluations(12);
    assertEquals(
        timeless(Basins.onThreads(1).solve(problem, settings).toJson()),
        timeless(Basins.on(spark).solve(problem, settings).toJson()));
    assertEquals(12, TASKS.get());
  }

  @Test
  void anExceptionIsAFailedPointAndNoTaskFails() {
    // Local mode gives a task one attempt, so a failed task would end the run.
    Problem problem =
        box(1, -1, 1)
            .minimize(x -> square(x[0] - 0.5) + Math.floorDiv(0, x[0] < 0 ? 0 : 1))
            .build();
    Result result = Basins.on(spark).solve(problem);
    assertEquals(0, objective(result), 1e-9);
    assertTrue(result.failedEvaluations() > 0);
  }

  @Test
  void aLambdaThatCannotBeSerialisedIsExplained() {
    Object captured = new Object();
    Problem problem = box(1, 0, 1).minimize(x -> x[0] + captured.hashCode()).build();
    String message =
        assertThrows(IllegalArgumentException.class, () -> Basins.on(spark).solve(problem))
            .getMessage();
    assertTrue(message.contains("java.lang.Object, which is not Serializable"), message);
  }

  @Test
  void theCallersSessionIsLeftAsItWas() {
    spark.sparkContext().setJobDescription("mine");
    String configuration = spark.sparkContext().getConf().toDebugString();
    Basins.on(spark).solve(Basins.load("g06"));
    assertFalse(spark.sparkContext().isStopped());
    assertEquals("mine", spark.sparkContext().getLocalProperty("spark.job.description"));
    assertNull(spark.sparkContext().getLocalProperty("spark.job.interruptOnCancel"));
    assertEquals(configuration, spark.sparkContext().getConf().toDebugString());
  }

  @Test
  void aSolvesMissingTablesAreWrittenWhenItsFolderIsOpened(@TempDir Path folder)
      throws IOException {
    Basins.on(spark).solve(Basins.load("g06"), Settings.defaults().out(folder.toString()));
    Files.move(folder.resolve("runs"), folder.resolve("elsewhere"));
    assertEquals(
        -6961.81,
        ResultFolder.open(spark, folder.toString()).runs().first().<Double>getAs("objective"),
        0.01);
  }
}
