package basins.internal.simulator;

import static basins.internal.Models.assertMentions;
import static basins.internal.Models.outputs;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import basins.internal.Models;
import basins.internal.input.BadInput;
import basins.internal.load.ProblemFiles;
import basins.internal.source.ExternalProblem;
import basins.internal.source.Failure;
import basins.problem.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledOnOs(OS.LINUX)
@Timeout(60)
class SimulatorTest {
  private static final String SHAPE =
      "variables = [{name = x, min = 0, max = 9}], outputs = [{name = f, goal = minimize}, {name = g, max = 1}]\n";

  /** Leaves a grandchild whose parent is gone, and records it and the working folder. */
  private static final String ORPHAN =
      "(sleep 300 & echo $! > $LOG/orphan); pwd > $LOG/where.tmp; mv $LOG/where.tmp $LOG/where; ";

  @TempDir Path folder;

  @Test
  void passesThePointInAFileAndMapsTheOutputs() throws Exception {
    ExternalProblem problem =
        simulator(
            "cp \"$1\" $LOG/point; echo 1.0D+03 skipped 2; echo done in 3 s",
            """
        variables = [{name = a, min = 0, max = 1, step = 0.25, start = 0.6}, {name = n, min = 1, max = 9, integer = true}, {name = d, values = [8, 2.5]}]
        outputs = [{name = g, equals = 5}, {name = log}, {name = f, goal = maximize, min = 0}]
        """);
    assertArrayEquals(new double[] {2, 1000, 2}, outputs(problem, 0.25, 3, 2.5));
    assertEquals("0.25 3 2.5\n", Files.readString(folder.resolve("point")));
    assertEquals("[g in [5.0, 5.0], f in [0.0, Infinity]]", problem.constraints().toString());
    assertEquals(0.5, problem.variables().get(0).start().orElseThrow());
    assertTrue(problem.maximizes());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " -> ",
      quoteCharacter = '`',
      textBlock =
          """
      file -> sleep 300 -> time-out of 0.5 s
      file -> echo 1 2; echo mesh too coarse >&2; exit 3 -> status 3 (standard error: mesh too coarse) (standard output: 1 2)
      output-file -> echo no licence; exit 4 -> status 4 (standard output: no licence)
      file -> echo meshing; sleep 300 -> (standard output: meshing)
      file -> kill -SEGV $$ -> status 139
      file -> echo 1 nan -> printed 'nan' for g
      file -> echo 1 2 3 -> printed 3 values
      file -> echo 1 2; echo 3 4 -> printed 4 values
      file -> true -> printed nothing
      file -> yes -> limit of 1 MB
      file -> yes warning >&2 -> (standard error: ...
      stream -> sleep 300 -> does it flush
      stream -> read x; echo oops >&2; exit 1 -> status 1 (standard error: oops)
      stream -> read x -> exited without an answer
      stream -> while read x; do echo what is this; done -> printed text ('what is this') in place of 2 numbers for f, g
          file -> echo 1,5 2,5 -> write a decimal point
          file -> echo 1; echo next; echo 2 -> printed text
          file -> echo f = 1, g = 2, f = 3 -> printed text
          file -> echo time = 1 steps = 2 -> printed text
          file -> echo inf 0 -> printed 'inf' for f
          file -> echo -inf 2 -> printed '-inf' for f
          output-file -> echo 1 2 -> wrote no file
      stream -> cat /dev/zero -> limit of 1 MB
      """)
  void aFailureIsExplainedAndLeavesNothingBehind(String protocol, String script, String expected)
      throws Exception {
    ExternalProblem problem =
        simulator(
            ORPHAN + script,
            SHAPE
                + "timeout = "
                + (script.contains("sleep") || script.contains("warning") ? "500ms" : "30s")
                + ", protocol = "
                + protocol);
    assertMentions(
        expected, assertThrows(SimulatorFailure.class, () -> outputs(problem, 1)).toString());
    assertNothingLeft();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " -> ",
      quoteCharacter = '`',
      textBlock =
          """
          MySim 2.1~1.5 -2~done in 3 s -> 1.5 -> -2
          two words~1.5~-2 -> 1.5 -> -2
          1.5,-2 -> 1.5 -> -2
          [1, 2e3] -> 1 -> 2000
          1.5; 2; -> 1.5 -> 2
          step = 9~g = 2~f=1.5 -> 1.5 -> 2
          {"g": -2, "f": 1.5} -> 1.5 -> -2
          f=1,g=2 -> 1 -> 2
          inf 2 -> 1e100 -> 2
          3 -inf -> 3 -> -1e100
          """)
  void readsAnAnswerThatHasOneMeaning(String printed, double f, double g) throws Exception {
    Files.writeString(folder.resolve("answer"), printed.replace('~', '\n'));
    assertArrayEquals(new double[] {f, g}, outputs(simulator("cat $LOG/answer", SHAPE), 1));
  }

  @Test
  void aStreamMayBeginWithABanner() throws Exception {
    ExternalProblem problem =
        simulator(
            "echo MySim 2.1; echo ready; n=0; while read x; do n=$((n + 1)); echo $x $n; done",
            SHAPE + "protocol = stream");
    double[] out = new double[2];
    try (var session = problem.open(Path::of)) {
      for (int x = 5; x < 9; x++) {
        session.evaluate(new double[] {x}, out);
        assertArrayEquals(new double[] {x, Math.max(1, x - 5)}, out);
      }
    }
  }

  @Test
  void oneEntryStandsForManyAndRepeatsArePointedOut() throws Exception {
    ExternalProblem problem =
        simulator(
            "true",
            """
            variables = [{name = x, count = 2, min = 0, max = [1, 2]}, {name = s, step = 0.5, max = 1.2, start = -3.1}
              {name = d, values = [1, 2, 1]}, {name = y, min = 0, # min = 5
                min = 1, max = 3}]
            outputs = [{name = f, goal = minimize}, {name = g, count = 2, max = 0}]
            """);
    assertEquals(
        "[x[1] in [0.0, 1.0], x[2] in [0.0, 2.0], s in [-Infinity, 1.0], d in [1.0, 2.0], y in [1.0, 3.0]]",
        problem.variables().toString());
    assertEquals(-3, problem.variables().get(2).start().orElseThrow());
    assertEquals(List.of("f", "g[1]", "g[2]"), problem.outputNames());
    assertEquals(
        List.of(
            "s.conf, line 4: 'min' is set again, and the later value is used.",
            "The values of d list 1 more than once."),
        problem.notes().subList(0, 2));
  }

  @Test
  void successLeavesNothingBehindAndLongLogsDontBlock() throws Exception {
    assertArrayEquals(
        new double[] {1, 2},
        outputs(simulator(ORPHAN + "head -c 3000000 /dev/zero >&2; echo 1; printf 2", SHAPE), 1));
    assertNothingLeft();
  }

  @Test
  void aStreamStaysAliveThroughNanAndRestartsAfterACrash() throws Exception {
    ExternalProblem problem =
        simulator(
            "n=0; while read x; do n=$((n + 1)); case $x in 1) echo nan 0;; 2) exit 1;; *) echo $x $n;; esac; done; touch $LOG/bye",
            SHAPE + "protocol = stream");
    double[] out = new double[2];
    try (var session = problem.open(Path::of)) {
      assertThrows(SimulatorFailure.class, () -> session.evaluate(new double[] {1}, out));
      session.evaluate(new double[] {5}, out);
      assertArrayEquals(new double[] {5, 2}, out);
      assertThrows(SimulatorFailure.class, () -> session.evaluate(new double[] {2}, out));
      session.evaluate(new double[] {6}, out);
      assertArrayEquals(new double[] {6, 1}, out);
    }
    assertTrue(Files.exists(folder.resolve("bye")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"file", "stream"})
  void anInterruptKillsTheTree(String protocol) throws Exception {
    ExternalProblem problem = simulator(ORPHAN + "sleep 300", SHAPE + "protocol = " + protocol);
    var task = new FutureTask<>(() -> outputs(problem, 1));
    var thread = new Thread(task);
    thread.start();
    await(() -> Files.exists(folder.resolve("where")));
    thread.interrupt();
    assertInstanceOf(
        InterruptedException.class, assertThrows(ExecutionException.class, task::get).getCause());
    assertNothingLeft();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theEndOfTheJvmKillsTheTree(boolean outright) throws Exception {
    simulator(ORPHAN + "sleep 300", SHAPE);
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process jvm =
        new ProcessBuilder(
                java,
                "-cp",
                System.getProperty("java.class.path"),
                EvaluateOnce.class.getName(),
                folder.resolve("s.conf").toString())
            .start();
    await(() -> Files.exists(folder.resolve("where")));
    (outright ? jvm.destroyForcibly() : terminate(jvm)).waitFor();
    assertNothingLeft();
  }

  @Test
  void concurrentEvaluationsGetFreshExecutableCopies() throws Exception {
    Files.writeString(Files.createDirectory(folder.resolve("data")).resolve("mesh"), "7\n");
    Files.writeString(folder.resolve("helper"), "#!/bin/sh\ncat data/mesh; echo 8 >> data/mesh\n")
        .toFile()
        .setExecutable(true);
    ExternalProblem problem =
        simulator("echo $(cat \"$1\") $(./helper)", SHAPE + "files = [data, helper]");
    Path shipped = Files.createDirectory(folder.resolve("shipped"));
    for (String file : problem.files()) {
      Files.write(shipped.resolve(Path.of(file).getFileName()), Files.readAllBytes(Path.of(file)));
    }
    Callable<Boolean> chain =
        () -> {
          try (var session = problem.open(file -> shipped.resolve(Path.of(file).getFileName()))) {
            double[] out = new double[2];
            for (int i = 0; i < 10; i++) {
              session.evaluate(new double[] {i}, out);
              assertArrayEquals(new double[] {i, 7}, out);
            }
          }
          return true;
        };
    ExecutorService threads = Executors.newFixedThreadPool(8);
    for (Future<Boolean> result : threads.invokeAll(Collections.nCopies(8, chain))) {
      assertTrue(result.get());
    }
    threads.shutdown();
  }

  @ParameterizedTest
  @ValueSource(strings = {"file", "stream"})
  void aCommandThatCannotStartEndsTheRun(String protocol) throws Exception {
    Problem problem =
        Models.read(
            folder, "s.conf", SHAPE + "command = [no-such-simulator], protocol = " + protocol);
    assertMentions(
        "cannot start the simulator 'no-such-simulator'",
        assertThrows(BadInput.class, () -> outputs(problem, 1)).getMessage());
  }

  @Test
  void theFingerprintFollowsShippedFiles() throws Exception {
    assertNotEquals(
        simulator("echo 1 2", SHAPE).fingerprint(), simulator("echo 1 3", SHAPE).fingerprint());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " -> ",
      quoteCharacter = '`',
      textBlock =
          """
      command = "python3 a.py" -> line 3: 'command' is a list
      timeuot = 1s -> did you mean 'timeout'?
      protocol = steam -> did you mean 'stream'?
      files = [absent] -> there is no file
      variables = [{name = x, count = 2, min = [1, 2, 3]}] -> 'min' has 3 values, and the count is 2
          variables = [{name = x, count = 1e9}] -> limit of 200,000
          outputs = [{name = f, count = 5, goal = minimize}] -> at most 4 outputs can have a goal
      variables = [{name = x, min = 2, max = 1}] -> line 3: variable 'x' has its lower bound
      variables = [{name = x, min = low}] -> 'min' must be a number
      variables = [{name = x}, {name = x}] -> used twice
      outputs = [{name = f}] -> no output has a goal
      """)
  void mistakesInTheFileAreNamed(String line, String expected) throws Exception {

    assertMentions(expected, Models.refusal(folder, "s.conf", SHAPE + "command = [true]\n" + line));
  }

  static final class EvaluateOnce {
    public static void main(String[] arguments) throws Exception {
      ProblemFiles.read(Path.of(arguments[0])).evaluate(new double[1], new double[2]);
    }
  }

  private static Process terminate(Process process) {
    process.destroy();
    return process;
  }

  private ExternalProblem simulator(String script, String conf) throws IOException {
    Files.writeString(folder.resolve("run"), "#!/bin/sh\nLOG='" + folder + "'\n" + script + "\n");
    return (ExternalProblem) Models.read(folder, "s.conf", "command = [run]\n" + conf);
  }

  private void assertNothingLeft() throws Exception {
    Path session = Path.of(Files.readString(folder.resolve("where")).strip()).getParent();
    Path status = Path.of("/proc", Files.readString(folder.resolve("orphan")).strip(), "stat");
    await(() -> !Files.exists(session));
    await(
        () -> {
          try {
            // Where nothing reaps orphans, a killed one stays as a zombie.
            return Files.readString(status).contains(") Z ");
          } catch (IOException gone) {
            return true;
          }
        });
  }

  private static void await(BooleanSupplier condition) throws InterruptedException {
    for (int tries = 0; tries < 2_000 && !condition.getAsBoolean(); tries++) {
      Thread.sleep(10);
    }
    assertTrue(condition.getAsBoolean());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " -> ",
      quoteCharacter = '`',
      textBlock =
          """
          file -> echo 1 2 3 -> true
          output-file -> echo 1 2 -> true
          file -> echo used air in place of steam >&2; exit 1 -> false
          file -> echo "the simulator's answer can't be read: it is" >&2; exit 1 -> false
          file -> echo nan 1 -> false
          """)
  void onlyAnAnswerThatCannotBeReadIsMalformed(String protocol, String script, boolean malformed)
      throws Exception {
    ExternalProblem problem = simulator(script, SHAPE + "protocol = " + protocol);
    Failure failure = Failure.of(assertThrows(SimulatorFailure.class, () -> outputs(problem, 1)));
    assertEquals(malformed, failure.code() == Failure.Code.MALFORMED, failure.message());
  }
}
