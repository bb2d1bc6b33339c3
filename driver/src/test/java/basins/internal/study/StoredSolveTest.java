package basins.internal.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import basins.Basins;
import basins.Settings;
import basins.internal.engine.InlineEngine;
import basins.internal.engine.ThreadWorkers;
import basins.internal.output.ResultJson;
import basins.internal.result.RunResult;
import basins.internal.search.Engine;
import basins.internal.search.Observer;
import basins.internal.search.Search;
import basins.internal.settings.RunSettings;
import basins.internal.stopping.StopReason;
import basins.internal.store.Folder;
import basins.internal.store.FolderLocator;
import basins.internal.store.Manifest;
import basins.internal.study.design.Experiment;
import basins.problem.Problem;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StoredSolveTest {
  private static final Engine.Factory INLINE = setup -> new InlineEngine(setup, Path::of, null);
  private static final String JSON = "--master none --json";

  @TempDir Path directory;

  /** Goes on with the solve in the folder, and interrupts it after this many chains. */
  private RunResult step(String name, Map<String, String> options, int chains) {
    Experiment experiment =
        Experiment.ofSolve(name, List.of(), Basins.load(name), RunSettings.of(options));
    Observer impatient =
        new Observer() {
          private int asked;

          @Override
          public boolean isInterrupted() {
            return asked++ >= chains;
          }
        };
    Folder folder = Folder.at(directory.toString(), new Configuration(false));
    try (StoredSolve stored = new StoredSolve(folder, experiment, impatient)) {
      return stored.run(INLINE);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "g02, auto, best, coverage, 11",
    "pressure-vessel-discrete, auto, best, coverage, 3",
    "rastrigin18, auto, all, double-box, 17",
    "shubert, auto, global, coverage, 13",
    "g08, addf, all, coverage, 5",
    "../conf/warm-up-large.mod, auto, best, no-better, 7",
    "twelve-peaks, pssa, global, coverage, 1"
  })
  void aRunResumedAgainAndAgainEqualsAnUnbrokenOne(
      String name, String method, String find, String stop, int chains) {
    var options =
        Map.of(
            "method",
            method,
            "find",
            find,
            "stop",
            stop,
            "max-evals",
            name.endsWith(".mod") ? "3000" : "60000");
    RunResult unbroken =
        Search.solve(Basins.load(name), RunSettings.of(options), List.of(), INLINE, Observer.NONE);
    RunResult resumed = step(name, options, chains);
    assertEquals(StopReason.INTERRUPTED, resumed.stop());
    for (int round = 1; resumed.stop() == StopReason.INTERRUPTED; round++) {
      resumed = step(name, options, round * chains);
    }
    assertEquals(
        Command.timeless(ResultJson.of(unbroken)), Command.timeless(ResultJson.of(resumed)));
    assertEquals(unbroken.history().trace(), resumed.history().trace());
    assertEquals(unbroken.history().discoveries(), resumed.history().discoveries());
  }

  @Test
  void aTornCheckpointFallsBackToTheOneBefore() throws IOException {
    step("camel", Map.of("find", "all"), 20);
    step("camel", Map.of("find", "all"), 20);
    try (Stream<Path> files = Files.list(directory.resolve("checkpoints"))) {
      Path latest = files.max(Comparator.naturalOrder()).orElseThrow();
      Files.writeString(latest, Files.readString(latest).substring(0, 500));
    }
    Command resumed = Command.run("resume", directory, JSON);
    assertTrue(resumed.err().contains("goes on from the checkpoint before"), resumed.err());
    assertEquals(Command.run("solve camel --find all", JSON).result(), resumed.result());
  }

  private void copyFixture(String name) throws IOException {
    Path fixture = Path.of("src/test/fixtures", name);
    try (Stream<Path> files = Files.walk(fixture)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = directory.resolve(fixture.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "format-1/finished-solve",
        "format-2/finished-solve",
        "format-3/finished-solve",
        "format-4/finished-solve",
        "format-5/finished-solve",
        "format-6/finished-solve",
        "format-7/finished-solve"
      })
  void aFinishedSolveOfEachFormatIsShownReportedAndContinued(String fixture) throws IOException {
    copyFixture(fixture);
    assertEquals(
        Command.timeless(Files.readString(directory.resolve("result.json"))),
        Command.run("resume", directory, JSON).result());
    assertEquals(0, Command.run("report", directory).code());
    String longer = Command.run("resume", directory, "--max-chains 5000", JSON).result();
    assertTrue(longer.contains("\"stop\":\"rule\""), longer);
    assertEquals(6, longer.split("\"hits\"", -1).length - 1);
  }

  @Test
  void aStoredFrontIsShownReportedAndContinued() throws IOException {
    copyFixture("format-7/front");
    Path manifest = directory.resolve("manifest.json");
    String model = Path.of("src/test/fixtures/two_bowls.mod").toAbsolutePath().toString();
    Files.writeString(manifest, Files.readString(manifest).replace("two_bowls.mod", model));
    assertEquals(
        Command.timeless(Files.readString(directory.resolve("result.json"))),
        Command.run("resume", directory, JSON).result());
    assertEquals(0, Command.run("report", directory).code());
    String longer = Command.run("resume", directory, "--max-evals 100000", JSON).result();
    assertTrue(longer.contains("\"stop\":\"rule\""), longer);
    assertEquals(500, new ObjectMapper().readTree(longer.replace(",}", "}")).get("front").size());
  }

  @Test
  void theRunsInTheJournalOfAnEarlierReleaseAreKept() throws IOException {
    copyFixture("study-journal-1.4.0");
    Command resumed = Command.run("resume", directory, JSON);
    assertTrue(resumed.err().contains("Continuing after 3 of 3 runs"), resumed.err());
    assertEquals(
        -0.05137051423902739,
        new ObjectMapper().readTree(resumed.out()).at("/summary/0/mean").asDouble());
  }

  @Test
  void chainsThatWereWaitingInACheckpointOfFormat1AreKept() throws IOException {
    copyFixture("format-1/waiting-solve");
    String text;
    try (Stream<Path> files = Files.list(directory.resolve("checkpoints"))) {
      text = Files.readString(files.findFirst().orElseThrow());
    }
    JsonNode old = new ObjectMapper().readTree(text.substring(text.indexOf('\n')));
    long evaluations = old.at("/tally/evaluations").asLong();
    for (JsonNode outcome : old.get("finished")) {
      evaluations += outcome.get("evaluations").asLong();
    }
    assertFalse(old.get("finished").isEmpty());
    assertEquals(
        evaluations, step("hansen", Map.of("find", "all", "width", "4"), 0).effort().evaluations());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "format-1/solve",
        "format-2/solve",
        "format-3/solve",
        "format-5/solve",
        "format-6/solve",
        "format-7/solve"
      })
  void anUnfinishedSolveOfEveryFormatStillResumes(String fixture) throws IOException {
    copyFixture(fixture);
    Command resumed = Command.run("resume", directory, JSON);
    assertEquals(0, resumed.code(), resumed.err() + "See src/test/fixtures/regenerate.");
    assertTrue(resumed.err().contains("Continuing after"), resumed.err());
    assertTrue(resumed.out().contains("\"stop\":\"rule\""), resumed.out());
    assertEquals(6, resumed.out().split("\"hits\"", -1).length - 1);
  }

  @Test
  void failuresThatWereStoredWithoutCodesAreKept() throws IOException {
    copyFixture("format-4/failed-points");
    JsonNode result =
        new ObjectMapper().readTree(Command.run("resume", directory, "--max-evals 60", JSON).out());
    String first = "the simulator printed 'nan' for f at x = [-0.4405871304912159]";
    assertTrue(result.at("/notes/0").asText().endsWith(first), result::toString);
    assertEquals("failed-points", result.at("/noteCodes/0").asText());
    List<String> rows = Files.readAllLines(directory.resolve("evaluations.csv"));
    assertEquals(1 + 60, rows.size());
    assertEquals(
        result.get("failedEvaluations").asLong(),
        rows.stream().filter(row -> row.contains("printed 'nan'")).count());
  }

  @Test
  void aMeanThatWasStoredWithoutOutliersIsKept() throws IOException {
    copyFixture("stochastic-solve-1.4.0");
    var json = new ObjectMapper();
    JsonNode stored = json.readTree(directory.resolve("result.json").toFile()).get("best");
    assertTrue(stored.get("repeats").asInt() > 1);
    assertEquals(0, Command.run("report", directory).code());
    assertEquals(stored, json.readTree(Command.run("resume", directory, JSON).out()).get("best"));
  }

  /** No hash sees a static field. */
  private static volatile double stiffness;

  @Test
  void aFunctionThatHasChangedUnseenIsRefused() {
    // The best point and its value stay as they are.
    Problem problem =
        Problem.builder("spring").variable("x", 0, 1).minimize(x -> stiffness * x[0]).build();
    Settings settings = Settings.defaults().out(directory.toString());
    stiffness = 1;
    long evaluations = Basins.onThreads(1).solve(problem, settings).evaluations();
    assertEquals(evaluations, Basins.onThreads(1).solve(problem, settings).evaluations());
    stiffness = 2;
    assertTrue(
        assertThrows(
                IllegalArgumentException.class, () -> Basins.onThreads(1).solve(problem, settings))
            .getMessage()
            .contains("the function has changed"));
  }

  @Test
  void aLimitCanBeRaisedButNotLowered() {
    String first =
        Command.run("solve hansen --find all --max-chains 5 --out", directory, JSON).result();
    assertEquals(first, Command.run("resume", directory, JSON).result());
    Command.run("resume", directory, "--max-chains 4").assertRefused("only raise a limit");
    String raised = Command.run("resume", directory, "--max-chains 40", JSON).result();
    assertTrue(raised.contains("\"chains\":40,"), raised);
    assertEquals(raised, Command.run("resume", directory, JSON).result());
  }

  @Test
  void theTimeLimitStoresTheBestSoFar() throws IOException {
    String printed =
        Command.run("solve g07 --stop none --max-evals 1e12 --max-time 1s --out", directory, JSON)
            .result();
    assertTrue(printed.contains("\"stop\":\"time\""), printed);
    assertEquals(printed, Command.timeless(Files.readString(directory.resolve("result.json"))));
  }

  @Test
  void otherResultsAndAChangedModelAreRefused() throws IOException {
    Path model = Files.writeString(directory.resolve("m.mod"), "var x >= 0, <= 1; minimize f: x;");
    Path out = directory.resolve("out");
    Command.run("solve", model, "--out", directory, JSON).assertRefused("is not empty");
    Command.run("solve", model, "--out", model, JSON).assertRefused("it is a file");
    Command.run("resume", directory).assertRefused("not a result folder");
    assertFalse(Files.exists(directory.resolve(".lock")));

    String result = Command.run("solve", model, "--out", out, JSON).result();
    Command.run("solve", model, "--seed 2 --out", out, JSON).assertRefused("the settings differ");
    Command.run("study --problems g06 --out", out).assertRefused("holds other results");
    Files.writeString(model, "var x >= 0, <= 2; minimize f: x;");
    Command.run("resume", out).assertRefused("m.mod has changed");
    assertEquals(result, Command.timeless(Files.readString(out.resolve("result.json"))));
  }

  @Test
  void aSimulatorThatCannotStartLeavesTheFolderFree() throws IOException {
    Path simulator =
        Files.writeString(
            directory.resolve("s.conf"),
            """
            command = [no-such-program]
            variables = [{name = x, min = 0, max = 1}]
            outputs = [{name = f, goal = minimize}]
            """);
    Path out = directory.resolve("out");
    Command.run("solve", simulator, "--out", out, JSON).assertRefused("no-such-program");
    Command.run("solve g06 --out", out, JSON).result();
  }

  @Test
  void onAFullDiskTheResultIsStillPrintedAndCanBeStoredLater() {
    System.setProperty(SmallDisk.PROPERTY, SmallDisk.class.getName());
    try {
      Path out = Path.of("small:" + directory);
      SmallDisk.FILES_LEFT.set(2);
      Command full = Command.run("solve g06 --out", out, JSON);
      String expected = Command.run("solve g06", JSON).result();
      assertEquals(1, full.code());
      assertEquals(expected, Command.timeless(full.out()));
      assertTrue(full.err().contains("result.json: No space left on device"), full.err());

      SmallDisk.FILES_LEFT.set(Integer.MAX_VALUE);
      assertEquals(expected, Command.run("resume", out, JSON).result());
      Command.run("resume", out, "--max-evals 2e6", JSON).result();
      assertTrue(Files.exists(directory.resolve("runs/part-00000.parquet")));
    } finally {
      SmallDisk.FILES_LEFT.set(Integer.MAX_VALUE);
      System.clearProperty(SmallDisk.PROPERTY);
    }
  }

  @Test
  void theReportHasEveryPartAndKeepsNamesAsText() throws IOException {
    Problem problem =
        Problem.builder("<b>")
            .variable("<i>", 0, 1)
            .variable("y", 0, 1)
            .maximize(x -> x[0] + 2 * x[1])
            .atMost("<script>", x -> x[0] + x[1], 1.5)
            .build();
    Folder folder = Folder.at(directory.toString(), new Configuration(false));
    Experiment experiment =
        Experiment.ofSolve("class:Unused", List.of(), problem, RunSettings.DEFAULTS);
    try (StoredSolve stored = new StoredSolve(folder, experiment, Observer.NONE)) {
      stored.store(stored.run(INLINE));
    }
    Path report = directory.resolve("report.html");
    String html = Files.readString(report);
    for (String part :
        List.of("Convergence", "Maxima found", "Maxima and starts", "&lt;script&gt;, max y")) {
      assertTrue(html.contains(part), part);
    }
    Stream.of("<b>", "<i>", "<script", "NaN", "://")
        .forEach(text -> assertFalse(html.contains(text), text));

    Files.delete(report);
    assertEquals(0, Command.run("report", directory).code());
    assertEquals(html, Files.readString(report));
  }

  @Test
  void aNarrowRangeFarFromZeroHasRadiiOnTheMap() throws IOException {
    Path model =
        Files.writeString(
            directory.resolve("far.mod"),
            "var e >= 1e11, <= 3e11; var y >= -1, <= 1; minimize f: (e / 1e11 - 2)^2 + y^2;");
    Path out = directory.resolve("out");
    Command.run("solve", model, "--max-chains 10 --out", out, JSON).result();
    assertTrue(Files.readString(out.resolve("report.html")).contains("Rings show the radii"));
  }

  @Test
  void theExampleFitIsStoredReportedAndUsedAsAWarmStart() throws IOException {
    String example = "../conf/examples/reaction.conf --max-chains 3";
    String first = Command.run("solve " + example + " --out", directory, JSON).result();
    assertTrue(first.contains("\"observations\":23"), first);
    assertEquals(first, Command.run("resume", directory, JSON).result());
    String report = Files.readString(directory.resolve("report.html"));
    Stream.of("Fit of B", "Residuals of A", "Waterfall", "Correlations")
        .forEach(title -> assertTrue(report.contains(title), title));
    for (Path earlier : List.of(directory, directory.resolve("evaluations.csv"))) {
      JsonNode warm =
          new ObjectMapper()
              .readTree(Command.run("solve " + example + " --warm-start", earlier, JSON).out());
      assertEquals(0.00236, warm.at("/fit/standardErrors/0").asDouble(), 1e-5);
    }
  }

  @Test
  void aSolveWithTwoDataFilesResumes() throws IOException {
    copyFixture("format-3/two-data-files");
    Command resumed = Command.run("resume", directory, "--max-chains 9", JSON);
    assertTrue(resumed.result().contains("\"best\":{\"objective\":6.0,"), resumed.out());
  }

  @Test
  void aSolveOfFormat2ReadsNoDataBesideItsModel() throws IOException {
    Path model =
        Files.writeString(
            directory.resolve("m.mod"), "param a default 1; var x >= a, <= 9; minimize f: x;");
    Path out = directory.resolve("out");
    String first = Command.run("solve", model, "--out", out, JSON).result();
    Files.writeString(directory.resolve("m.dat"), "param a := 2;");
    Command.run("resume", out).assertRefused("has changed");
    Path manifest = out.resolve("manifest.json");
    Files.writeString(
        manifest, Files.readString(manifest).replace("\"format\" : 3", "\"format\" : 2"));
    assertEquals(first, Command.run("resume", out, JSON).result());
  }

  @Test
  void aRunThatBeganWithoutDerivativesGoesOnWithout() throws IOException {
    Command.run(
            "solve ../conf/examples/can.mod --max-chains 1 --derivatives none --out",
            directory,
            JSON)
        .result();
    Path file = directory.resolve("manifest.json");
    Files.writeString(file, Files.readString(file).replaceAll("\"derivatives\" : \"none\",", ""));
    for (String chains : List.of("2", "3")) {
      String resumed = Command.run("resume", directory, "--max-chains", chains, JSON).result();
      assertTrue(resumed.contains("\"derivativeEvaluations\":0,"), resumed);
    }
  }

  @Test
  void aRunKeepsTheParametersThatItBeganWith() throws IOException {
    Command.run("solve g06 --method csa --max-chains 1 --master none --out", directory);
    Path file = directory.resolve("manifest.json");
    Files.writeString(
        file,
        Files.readString(file)
            .replace("\"csa.relaxation\" : \"0.3\"", "\"csa.relaxation\" : \"0.1\""));
    Experiment begun =
        Experiment.restore(
            Manifest.read(FolderLocator.at(directory.toString())), getClass().getClassLoader());
    Map<String, String> old = Map.of("csa.relaxation", "0.1");
    assertEquals(old, begun.settings(0).parameters());

    // A program that runs again states its settings anew, perhaps with higher limits.
    for (String chains : List.of("1", "2", "3")) {
      RunSettings stated = RunSettings.of(Map.of("method", "csa", "max-chains", chains));
      RunResult result =
          StoredSolve.complete(
              FolderLocator.at(directory.toString()),
              Experiment.ofSolve("g06", List.of(), begun.problem(0), stated),
              Observer.NONE,
              ThreadWorkers.engines(1));
      assertEquals(Long.parseLong(chains), result.effort().chains());
      Manifest stored = Manifest.read(FolderLocator.at(directory.toString()));
      assertEquals(old, begun.asStored(stored).settings(0).parameters());
    }
  }
}
