package basins.internal.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import basins.Basins;
import basins.internal.evaluation.Evaluation;
import basins.internal.source.Failure;
import basins.internal.store.ArchiveLog;
import basins.internal.store.Folder;
import basins.internal.store.FolderLocator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The stored evaluations of a simulator, and warm starts from them. */
class ArchiveTest {
  private static final String JSON = "--master none --json";

  @TempDir Path directory;

  /** Minimises (x - 1)² + (n - 2)², prints x + n too, fails for x < -2, and notes its calls. */
  private Path simulator(String xRange, String sumLimit, String more) throws IOException {
    Files.writeString(
        directory.resolve("f.py"),
        """
        import sys
        for line in sys.stdin:
            x, n = map(float, line.split())
            with open(sys.argv[1], "a") as calls:
                calls.write(line)
            print("nan" if x < -2 else (x - 1) ** 2 + (n - 2) ** 2, x + n, flush=True)
        """);
    return Files.writeString(
        directory.resolve("s.conf"),
        "command = [python3, -S, f.py, \""
            + directory.resolve("calls")
            + "\"], protocol = stream, "
            + more
            + "\nvariables = [{name = x, "
            + xRange
            + "}, {name = n, min = 0, max = 4, integer = true}]\n"
            + "outputs = [{name = f, goal = minimize}, {name = \"=sum\" "
            + sumLimit
            + "}]");
  }

  private Path simulator() throws IOException {
    return simulator("min = -3, max = 3", "", "");
  }

  private List<String> calls() throws IOException {
    return Files.readAllLines(directory.resolve("calls"));
  }

  private static JsonNode json(Command command) throws IOException {
    command.result();
    return new ObjectMapper().readTree(command.out());
  }

  @Test
  void theTableHasEveryCallWithAllItsOutputsOrItsError() throws IOException {
    Path out = directory.resolve("out");
    JsonNode result = json(Command.run("solve", simulator(), "--max-evals 300 --out", out, JSON));
    List<String> lines = Files.readAllLines(out.resolve("evaluations.csv"));
    assertEquals("x,n,f,'=sum,error,chain,seconds", lines.get(0));
    assertEquals(calls().size(), lines.size() - 1);
    assertEquals(calls().size(), result.get("evaluations").asInt());
    assertEquals(
        result.get("failedEvaluations").asInt(),
        lines.stream()
            .filter(line -> line.contains(",,,the simulator printed 'nan' for f,"))
            .count());
    assertTrue(result.get("failedEvaluations").asInt() > 0);
    assertTrue(Files.exists(out.resolve("evaluations/part-00000.parquet")));
  }

  @Test
  void withoutItsCheckpointsASolveIsReplayedFromATornArchive() throws IOException {
    Path out = directory.resolve("out");
    String whole = Command.run("solve", simulator(), "--max-evals 300 --out", out, JSON).result();
    int before = calls().size();
    FolderLocator.at(out.toString()).delete("checkpoints");
    Files.delete(out.resolve("_SUCCESS"));
    Path log = out.resolve("archive/000000001");
    String text = Files.readString(log);
    Files.writeString(
        log, text.substring(0, text.length() - 20).replaceFirst("\"draw\":3,", "\"draw\":4,"));

    Command resumed = Command.run("resume", out, JSON);
    assertEquals(whole, resumed.result());
    assertTrue(resumed.err().contains("damaged lines (1)"), resumed.err());
    assertEquals(before + 2, calls().size());
  }

  @Test
  void aStochasticSimulatorIsAskedAgainAndStillResumes() throws IOException {
    Path conf = simulator("values = [0, 1]", "", "stochastic = true");
    Path out = directory.resolve("out");
    String whole = Command.run("solve", conf, "--max-evals 100 --out", out, JSON).result();
    assertEquals(100, calls().size());
    FolderLocator.at(out.toString()).delete("checkpoints");
    Files.delete(out.resolve("_SUCCESS"));
    assertEquals(whole, Command.run("resume", out, JSON).result());
    assertEquals(100, calls().size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "evaluations.csv"})
  void aWarmStartIsJudgedByTheNewBoundsAndLimitsAndNothingIsRunAgain(String file)
      throws IOException {
    Path first = directory.resolve("first");
    Command.run("solve", simulator(), "--max-evals 300 --out", first, JSON).result();
    Path changed = simulator("min = -1, max = 3", ", max = 2.5", "");
    Path second = directory.resolve("second");
    JsonNode result =
        json(
            Command.run(
                "solve",
                changed,
                "--max-evals 200 --warm-start",
                first.resolve(file),
                "--out",
                second,
                JSON));

    assertEquals(0.25, result.at("/best/objective").asDouble(), 1e-7);
    assertTrue(result.get("notes").toString().contains("more that lie outside"), result::toString);
    assertEquals(calls().size(), Set.copyOf(calls()).size());
    assertEquals(300 + result.get("evaluations").asInt(), calls().size());
    assertEquals(calls().size(), Files.readAllLines(second.resolve("evaluations.csv")).size() - 1);
  }

  @Test
  void aWarmPointThatMeetsTheTargetEndsTheRunAndIsSaidToBeTrusted() throws IOException {
    Path table = Files.writeString(directory.resolve("w.csv"), "n;x;f\n2;1,5;0,25\n3;-2,5;\n");
    JsonNode result =
        json(Command.run("solve", simulator(), "--target 0.3 --warm-start", table, JSON));
    assertEquals(0, result.get("evaluations").asInt());
    assertEquals("[1.5,2.0]", result.at("/best/x").toString());
    assertTrue(result.get("notes").toString().contains("one of the warm start's"));
  }

  @Test
  void aCheapProblemTakesOnlyItsStartFromAWarmStart() throws IOException {
    Path table = Files.writeString(directory.resolve("w.csv"), "x1,x2,objective\n1.7,-0.8,-99\n");
    JsonNode result = json(Command.run("solve camel --max-evals 2 --warm-start", table, JSON));
    assertEquals(-0.215, result.at("/best/objective").asDouble(), 1e-3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "x,n,f/1,2,0/1,2.5,0 | row 3, column 'n': 2.5 is not a whole number",
        "x,n,f/,2,0 | row 2, column 'x': a variable needs a finite value",
        "x,n,f/1,2 | row 2, column 'f': the value is missing",
        "x,n,f/1,2,low | row 2, column 'f': 'low' is not a number",
        "x,n,cost/1,2,0 | has no column 'f'",
        "x,n,f | holds no evaluations"
      })
  void aTableThatDoesNotFitIsRefusedAndLeavesNoFolder(String text, String message)
      throws IOException {
    Path table = Files.writeString(directory.resolve("w.csv"), text.replace('/', '\n'));
    Path out = directory.resolve("out");
    Command.run("solve", simulator(), "--warm-start", table, "--out", out, JSON)
        .assertRefused(message);
    assertFalse(Files.exists(out));
  }

  @Test
  void twoRunsThatGetIntoOneRemoteFolderLoseNoEvaluation() {
    System.setProperty(SmallDisk.PROPERTY, SmallDisk.class.getName());
    Folder folder = FolderLocator.at("small:" + directory);
    try (var one = new ArchiveLog(folder, Basins.load("camel"), Assertions::fail);
        var other = new ArchiveLog(folder, Basins.load("camel"), Assertions::fail)) {
      one.add(List.of(Evaluation.of(0, 0, new double[] {0, 0}, new double[] {1}, null, 1)));
      other.add(List.of(Evaluation.of(0, 1, new double[] {1, 0}, new double[] {2}, null, 1)));
      assertEquals(2, one.read().size());
    } finally {
      System.clearProperty(SmallDisk.PROPERTY);
    }
  }

  @Test
  void onAFileSystemThatCannotAppendOrIsFullNoEvaluationIsLost() throws IOException {
    System.setProperty(SmallDisk.PROPERTY, SmallDisk.class.getName());
    Folder folder = FolderLocator.at("small:" + directory);
    List<String> notices = new ArrayList<>();
    try (ArchiveLog log = new ArchiveLog(folder, Basins.load("camel"), notices::add)) {
      for (int k = 0; k < 4; k++) {
        SmallDisk.FILES_LEFT.set(k == 1 ? 0 : Integer.MAX_VALUE);
        log.add(
            List.of(
                Evaluation.of(
                    0,
                    k,
                    new double[] {k, 0},
                    new double[] {Double.NaN},
                    new Failure(Failure.Code.ERROR, "a\nb"),
                    1)));
      }
      log.check();
      assertEquals(List.of(0L, 1L, 2L, 3L), log.read().stream().map(Evaluation::draw).toList());
      assertEquals(1, notices.size());
    } finally {
      SmallDisk.FILES_LEFT.set(Integer.MAX_VALUE);
      System.clearProperty(SmallDisk.PROPERTY);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"format-2", "format-5", "format-6", "format-7"})
  void anArchiveOfEveryFormatStillGivesAWarmStart(String format) throws IOException {
    String fixtures = "src/test/fixtures/";
    JsonNode result =
        json(
            Command.run(
                "solve",
                fixtures + "bowl.conf",
                "--max-evals 1 --warm-start",
                fixtures + format + "/slow-solve",
                JSON));
    assertEquals(1, result.at("/best/x/0").asDouble(), 1e-6);
  }
}
