package basins.internal.study;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import basins.Basins;
import basins.ResultFolder;
import basins.Settings;
import basins.Study;
import basins.internal.store.Folder;
import basins.internal.store.Journal;
import basins.internal.store.RunRecord;
import basins.internal.study.design.Design;
import basins.internal.study.design.Experiment;
import basins.internal.study.stats.MannWhitney;
import basins.problem.Problem;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Studies on a caller's session. */
class StudyTest {
  private static final Path FIXTURES = Path.of("src/test/fixtures");
  private static final Settings BRIEF = Settings.defaults().maxEvaluations(400);

  @TempDir static Path shared;
  private static SparkSession spark;
  private static Path folder;
  private static ResultFolder results;

  @TempDir Path directory;

  @BeforeAll
  static void runAStudyInGerman() {
    spark =
        SparkSession.builder()
            .master("local[3]")
            .config("spark.ui.enabled", "false")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config(SmallDisk.PROPERTY, SmallDisk.class.getName())
            .getOrCreate();
    folder = shared.resolve("odd [name] 100%");
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      results =
          Study.titled("<b>")
              .problem(Basins.load("shekel10"), -10.5364)
              .problem(hill(), 10)
              .problem(broken())
              .method("=1+1", BRIEF.method("sqp").set("max-chains", "2"))
              .method("<b>", BRIEF.method("fsa").set("fsa.cooling", "0.5").seed(7))
              .runs(12)
              .run(spark, folder.toString());
    } finally {
      Locale.setDefault(before);
    }
  }

  @AfterAll
  static void stopSpark() {
    spark.stop();
  }

  private static Problem hill() {
    return Problem.builder("a_b%")
        .variable("x", 0, 10)
        .maximize(x -> x[0] * Math.cos(2 * Math.PI * x[0]))
        .build();
  }

  private static Problem broken() {
    return Problem.builder("broken")
        .variable("x", 0, 1)
        .minimize(
            x -> {
              throw new OutOfMemoryError("on purpose");
            })
        .build();
  }

  private static double[] column(Dataset<Row> rows, String name) {
    return rows.selectExpr("double(" + name + ")").collectAsList().stream()
        .mapToDouble(row -> row.getDouble(0))
        .toArray();
  }

  @Test
  void theSummaryAgreesWithTheRunsInEachProblemsOwnSense() {
    List<Row> summary = results.summary().collectAsList();
    List<Row> runs = results.runs().collectAsList();
    assertEquals(3 * 2 * 12, runs.size());
    for (Row line : summary.subList(0, 4)) {
      boolean maximized = line.getString(0).equals("a_b%");
      double best = line.<Double>getAs("best_known");
      DescriptiveStatistics f = new DescriptiveStatistics();
      double successes = 0;
      double evaluations = 0;
      for (Row run : runs) {
        if (run.get(0).equals(line.get(0)) && run.get(1).equals(line.get(1))) {
          double objective = run.<Double>getAs("objective");
          f.addValue(objective);
          successes +=
              (maximized ? best - objective : objective - best) <= 1e-4 * Math.abs(best) ? 1 : 0;
          evaluations += run.<Long>getAs("evaluations").doubleValue();
        }
      }
      assertArrayEquals(
          new double[] {
            maximized ? f.getMax() : f.getMin(),
            f.getMean(),
            f.getPercentile(50),
            maximized ? f.getMin() : f.getMax(),
            f.getStandardDeviation(),
            successes / 12,
            evaluations / 12
          },
          Stream.of("best", "mean", "median", "worst", "std", "success_rate", "mean_evaluations")
              .mapToDouble(line::<Double>getAs)
              .toArray(),
          1e-12);
      assertEquals(
          successes == 0 ? null : evaluations / successes, line.<Double>getAs("cost_per_success"));
    }
  }

  @Test
  void methodsAreComparedOnObjectivesWithSuccessesTied() {
    Dataset<Row> runs = results.runs().where("problem = 'a_b%'");
    String score = "if(success, -100, -objective)";
    MannWhitney expected =
        MannWhitney.of(
            column(runs.where("method = '=1+1'"), score),
            column(runs.where("method = '<b>'"), score));
    Row test = results.comparisons().where("problem = 'a_b%' AND measure = 'objective'").first();
    assertEquals(expected.p(), test.<Double>getAs("p"));
    assertEquals(expected.effect(), test.<Double>getAs("effect"));
    assertEquals(2 * (1 + 2), Arrays.stream(column(results.ranks(), "mean_rank")).sum(), 1e-12);
  }

  @Test
  void aFailingRunIsRecordedAndTheStudyGoesOn() {
    List<Row> failed = results.runs().where("problem = 'broken'").collectAsList();
    assertEquals(24, failed.size());
    for (Row run : failed) {
      assertEquals("failed", run.<String>getAs("status"));
      assertTrue(run.<String>getAs("error").contains("on purpose"));
      assertNull(run.getAs("objective"));
    }
  }

  @Test
  void solveRepeatsARowBitForBit() throws IOException {
    for (Row run : results.runs().where("problem = 'shekel10' AND run > 10").collectAsList()) {
      Command solve =
          Command.run("solve shekel10 --master none --json", run.<String>getAs("options"));
      JsonNode json = new ObjectMapper().readTree(solve.out());
      assertEquals(run.<Double>getAs("objective"), json.at("/best/objective").asDouble());
      assertEquals(run.getList(run.fieldIndex("x")).get(3), json.at("/best/x/3").asDouble());
      assertEquals(run.<Long>getAs("evaluations"), json.get("evaluations").asLong());
    }
  }

  @Test
  void theReportKeepsNamesAsTextAndNumbersInNoLocale() throws IOException {
    String html = Files.readString(folder.resolve("report.html"));
    Stream.of("&lt;b&gt;", "Convergence", "Final gap", "Runs solved", "on purpose", "-10.5364")
        .forEach(text -> assertTrue(html.contains(text), text));
    Stream.of("<b>", "NaN", "Infinity", "://", shared.toString())
        .forEach(text -> assertFalse(html.contains(text), text));
    assertFalse(html.matches("(?s).* [xyd]=\"[^\"]*,.*"));
    assertTrue(
        Files.readString(folder.resolve("summary.csv")).contains("shekel10,'=1+1,12,-10.5364,"));
  }

  @Test
  void otherResultsAreNeverOverwritten() {
    Study other = Study.titled("other").problem(hill());
    assertThrows(IllegalArgumentException.class, () -> other.run(spark, folder.toString()));
    assertEquals(72, ResultFolder.open(spark, folder.toString()).runs().count());
  }

  @Test
  void runsAreTheSameWholeOrSpreadOnThreadsOrSpark() throws IOException {
    Design design = new Design().selectProblems(List.of("g09")).runs("2").stopAtSuccess(true);
    Experiment experiment = Experiment.of(design, getClass().getClassLoader());
    String[] journals = new String[3];
    for (int way = 0; way < journals.length; way++) {
      Folder out = Folder.at(directory.resolve("way" + way).toString(), new Configuration(false));
      try (StoredStudy stored = new StoredStudy(out, experiment, StudyWatcher.NONE)) {
        // Two runs are spread over three or four slots, and run whole in one.
        StoredStudy.Standing standing =
            way == 0
                ? stored.run(JavaSparkContext.fromSparkContext(spark.sparkContext()))
                : stored.run(way * way);
        assertEquals(2, standing.finished());
      }
      Journal journal = new Journal(out);
      List<RunRecord> runs =
          journal.parts().stream().flatMap(p -> journal.read(p).stream()).toList();
      assertEquals("target", runs.get(1).stop());
      journals[way] =
          new ObjectMapper().writeValueAsString(runs).replaceAll("\"seconds\":[^,]+", "");
    }
    assertEquals(journals[0], journals[1]);
    assertEquals(journals[0], journals[2]);
  }

  /** As if an earlier release, with another default, had begun it. */
  @Test
  void aStudyKeepsTheParametersThatItBeganWith() throws IOException {
    Settings fsa = Settings.defaults().method("fsa").set("max-chains", "1");
    Study study = Study.titled("old").problem(hill()).method("fsa", fsa).runs(2);
    try {
      SmallDisk.FILES_LEFT.set(3);
      assertThrows(UncheckedIOException.class, () -> study.run(spark, "small:" + directory));
    } finally {
      SmallDisk.FILES_LEFT.set(Integer.MAX_VALUE);
    }
    Path manifest = directory.resolve("manifest.json");
    Files.writeString(
        manifest, Files.readString(manifest).replaceAll("(\"fsa.cooling\" : \")[^\"]*", "$10.5"));

    Row first = study.run(spark, "small:" + directory).runs().first();
    assertEquals(
        Basins.onThreads(1).solve(hill(), fsa.set("fsa.cooling", "0.5")).evaluations(),
        first.<Long>getAs("evaluations"));
  }

  @Test
  void aFullHadoopFileSystemStopsAStudyThatThenContinues() {
    Study study = Study.titled("full").problem(hill()).method("auto", BRIEF).runs(20);
    try {
      SmallDisk.FILES_LEFT.set(4);
      UncheckedIOException full =
          assertThrows(UncheckedIOException.class, () -> study.run(spark, "small:" + directory));
      assertTrue(full.getMessage().endsWith("No space left on device"), full.getMessage());
    } finally {
      SmallDisk.FILES_LEFT.set(Integer.MAX_VALUE);
    }
    double[] seeds = column(study.run(spark, "small:" + directory).runs(), "seed");
    assertArrayEquals(IntStream.rangeClosed(1, 20).asDoubleStream().toArray(), seeds);
  }

  @Test
  void aSolvesTablesAreThoseOfAStudyWithOneRun() throws IOException {
    Path solved = directory.resolve("solve");
    Command.run("solve camel --find all --master none --json --out", solved).result();
    Path studied = directory.resolve("study");
    Path file =
        Files.writeString(directory.resolve("s.conf"), "problems=[camel], runs=1, find=all");
    ResultFolder study = Study.read(file).run(spark, studied.toString());
    ResultFolder solve = ResultFolder.open(spark, solved.toString());

    assertEquals(study.minima().collectAsList(), solve.minima().collectAsList());
    assertEquals(study.traces().collectAsList(), solve.traces().collectAsList());
    assertEquals(
        study.runs().drop("seconds", "options").first(),
        solve.runs().drop("seconds", "options").first());
    assertEquals(study.runs().schema(), spark.read().parquet(solved + "/runs").schema());
    assertEquals(
        Files.readString(studied.resolve("summary.csv")),
        Files.readString(solved.resolve("summary.csv")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "format-1/study",
        "format-2/study",
        "format-3/study",
        "format-5/study",
        "format-6/study",
        "format-7/study"
      })
  void aStoredStudyOfEveryFormatStillOpens(String fixture) throws IOException {
    Path stored = FIXTURES.resolve(fixture);
    ResultFolder old = ResultFolder.open(spark, stored.toString());
    assertEquals(2 * 2 * 5, old.runs().where("objective IS NOT NULL AND size(x) = 2").count());
    assertTrue(old.minima().where("global").count() > 0);
    assertTrue(old.traces().count() > 20);
    double[] means =
        Files.readAllLines(stored.resolve("summary.csv")).stream()
            .skip(1)
            .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[5]))
            .toArray();
    assertArrayEquals(means, column(old.summary(), "mean"));
  }
}
