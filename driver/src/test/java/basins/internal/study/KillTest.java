package basins.internal.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import basins.internal.cli.Main;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Kills real processes. {@code -Dkills=20} makes the long version. */
@Timeout(900)
class KillTest {
  private static final int KILLS = Integer.getInteger("kills", 3);
  private static final String PROBLEM = "class:" + SlowRipples.class.getName();
  private static final String SOLVE = "solve " + PROBLEM + " --find all --master none --json";

  @TempDir Path directory;
  private final SplittableRandom random = new SplittableRandom(1);
  private final List<Process> started = new ArrayList<>();

  @AfterEach
  void leaveNothingRunning() {
    started.forEach(Process::destroyForcibly);
  }

  static List<String> solves() {
    return List.of(
        SOLVE,
        "solve class:"
            + SlowBowls.class.getName()
            + " --stop none --max-evals 9000 --master none --json");
  }

  @ParameterizedTest
  @MethodSource("solves")
  void aSolveKilledAtRandomMomentsResumesToTheSameResult(String solve) throws Exception {
    String unbroken = Command.run(solve).result();
    for (int kill = 0; kill < KILLS; kill++) {
      Path out = directory.resolve("solve" + kill);
      Process process = start("-Dpause=500", solve, "--out", out.getFileName());
      await(process, out.resolve(kill % 5 == 0 ? "manifest.json" : "checkpoints"));
      Thread.sleep(random.nextInt(kill % 5 == 0 ? 300 : 2000));
      process.destroyForcibly().waitFor();
      assertFalse(Files.exists(out.resolve("_SUCCESS")));
      assertEquals(unbroken, Command.run("resume", out, "--master none --json").result());
    }
  }

  @Test
  void aKilledSimulatorRepeatsOnlyTheEvaluationsThatWereRunning() throws Exception {
    Path calls = Files.createFile(directory.resolve("calls"));
    Files.writeString(
        directory.resolve("f.py"),
        """
        import math, sys, time
        for line in sys.stdin:
            with open(sys.argv[1], "a") as calls:
                calls.write(line)
            time.sleep(0.02)
            print(sum(v * v - math.cos(9 * v) for v in map(float, line.split())), flush=True)
        """);
    Path conf =
        Files.writeString(
            directory.resolve("s.conf"),
            """
            command = [python3, -S, f.py, "%s"], protocol = stream
            variables = [{name = x, min = -1, max = 1}, {name = y, min = -1, max = 1}]
            outputs = [{name = f, goal = minimize}]
            """
                .formatted(calls));
    String flags = "--max-evals 300 --width 8 --master none --json";
    Path out = directory.resolve("out");
    Process process = start("-Dpause=0", "solve", conf, flags, "--out", out);
    while (Files.readAllLines(calls).size() < 120) {
      assertTrue(process.isAlive());
      Thread.sleep(10);
    }
    process.destroyForcibly().waitFor();

    String resumed = Command.run("resume", out, "--master none --json").result();
    int slots = 2;
    assertTrue(Files.readAllLines(calls).size() <= 300 + 2 * slots);
    assertEquals(Command.run("solve", conf, flags).result(), resumed);
  }

  @Test
  void sigtermPrintsAndStoresTheBestSoFar() throws Exception {
    Path out = directory.resolve("solve");
    Process process = start("-Dpause=2000", SOLVE, "--out", out);
    await(process, out.resolve("checkpoints"));
    Command.run("resume", out).assertRefused("in use");
    process.destroy();
    assertEquals(0, process.waitFor());
    String printed = Files.readString(directory.resolve("stdout"));
    assertTrue(printed.contains("\"stop\":\"interrupted\""), printed);
    assertEquals(printed, Files.readString(out.resolve("result.json")));
    assertEquals(
        Command.run(SOLVE).result(), Command.run("resume", out, "--master none --json").result());
  }

  @Test
  void aKilledStudyKeepsItsRunsAndEndsWithTheSameTables() throws Exception {
    String study = "study --problems g08," + PROBLEM + " --methods auto,sqp --max-evals 300";
    String flags = "--runs " + 30 * KILLS + " --master none --json --out";
    Path out = directory.resolve("killed");
    Process process = start("-Dpause=500", study, flags, out);
    await(process, out.resolve("journal"));
    for (int kill = 1; kill < KILLS; kill++) {
      Thread.sleep(random.nextInt(1500));
      process.destroyForcibly().waitFor();
      process = start("-Dpause=500", "resume", out, "--master none");
      while (process.isAlive() && Files.size(directory.resolve("stderr")) == 0) {
        Thread.sleep(10);
      }
    }
    process.destroyForcibly().waitFor();
    Command.run("report", out).assertRefused("is not finished");

    Command resumed = Command.run("resume", out, "--master local[2] --json");
    assertTrue(resumed.err().contains("Continuing after"), resumed.err());
    Path whole = directory.resolve("whole");
    assertEquals(Command.run(study, flags, whole).result(), resumed.result());
    assertEquals(
        Files.readString(whole.resolve("report.html")),
        Files.readString(out.resolve("report.html")));
  }

  @Test
  void aRunThatKeepsCrashingIsRecordedAsFailedAndItsNeighbourIsNot() throws Exception {
    Path out = directory.resolve("out");
    String study =
        "study --runs 1 --max-evals 300 --problems class:"
            + Crasher.class.getName()
            + ","
            + PROBLEM;
    assertEquals(139, start("-Dpause=2000", study, "--master none --out", out).waitFor());
    for (int resumes = 0; resumes < 2; resumes++) {
      assertEquals(139, start("-Dpause=2000", "resume", out, "--master none").waitFor());
    }
    Command last = Command.run("resume", out, "--master none --json");
    assertTrue(last.err().contains("its JVM kept dying"), last.err());
    JsonNode summary = new ObjectMapper().readTree(last.out()).get("summary");
    assertEquals("[1, 0]", summary.findValuesAsText("failed_runs").toString(), last.out());
  }

  @Test
  void aSolveWithoutAFolderLoadsNoStorageLibrary() throws Exception {
    assertEquals(0, start("-verbose:class", "solve g06 --master none").waitFor());
    String loaded = Files.readString(directory.resolve("stdout"));
    assertTrue(loaded.contains("search.Search"));
    for (String library :
        List.of("org.apache.hadoop", "org.apache.spark.sql", "com.fasterxml.jackson.databind")) {
      assertFalse(loaded.contains(" " + library), library);
    }
  }

  /** Runs Basins in a JVM of its own, in another working directory than the test's. */
  private Process start(String javaOption, Object... words) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:ActiveProcessorCount=2", javaOption));
    command.add(
        "-Dlog4j2.configurationFile=" + new File("../conf/log4j2.properties").getAbsolutePath());
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of(Command.arguments(words)));
    Process process =
        new ProcessBuilder(command)
            .directory(directory.toFile())
            .redirectOutput(directory.resolve("stdout").toFile())
            .redirectError(directory.resolve("stderr").toFile())
            .start();
    started.add(process);
    return process;
  }

  private void await(Process process, Path file) throws Exception {
    while (!Files.exists(file)) {
      assertTrue(process.isAlive(), Files.readString(directory.resolve("stderr")));
      Thread.sleep(10);
    }
  }
}
