package basins.internal.study;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Fronts on the command line: from each kind of file, into folders, and in studies. */
class StoredFrontTest {
  private static final Path TUBE = Path.of("../conf/examples/tube.mod");
  private static final String PROGRAM =
      """
      import sys
      for line in sys.stdin:
          x, y = map(float, line.split())
          print(x * x + y * y, x - 0.8, (x - 1) ** 2 + y * y, flush=True)
      """;

  @TempDir Path directory;

  private static JsonNode json(Object... words) throws Exception {
    Command command = Command.run(words);
    assertEquals(0, command.code(), command.err());
    return new ObjectMapper().readTree(command.out());
  }

  private Path simulator(String second) throws Exception {
    Files.writeString(directory.resolve("f.py"), PROGRAM);
    return Files.writeString(
        directory.resolve("s.conf"),
        """
        command = [python3, -S, f.py], protocol = stream
        variables = [{name = x, min = -2, max = 2}, {name = y, min = -2, max = 2}]
        outputs = [{name = near, goal = minimize}, {name = edge, max = 0}, {name = "%s", goal = minimize}]
        """
            .formatted(second));
  }

  /** The designs with y = 0, from x = 0 to the constraint at 0.8. */
  private static void assertReachesTheEdge(JsonNode front) {
    assertEquals(0, front.get(0).at("/objectives/0").asDouble(), 0.01);
    assertEquals(0.04, front.get(front.size() - 1).at("/objectives/1").asDouble(), 0.01);
    front.forEach(point -> assertTrue(point.at("/x/0").asDouble() <= 0.8 + 1e-9));
  }

  @Test
  void aModelFileHasAFrontOnlyWithTheFlag() throws Exception {
    JsonNode plain = json("solve", TUBE, "--master none --json");
    assertFalse(plain.has("front"));
    assertTrue(plain.get("notes").toString().contains("--find front"));

    JsonNode front = json("solve", TUBE, "--find front --master none --json");
    assertEquals("[\"mass\",\"stiffness\"]", front.get("objectives").toString());
    assertEquals(
        plain.at("/best/objective").asDouble(), front.at("/front/0/objectives/0").asDouble(), 1e-4);
    JsonNode stiffest = front.get("front").get(front.get("front").size() - 1);
    assertEquals("[80.0,6.0]", stiffest.get("x").toString());
    assertEquals(
        3 * 210e3 * Math.PI / 64 * (Math.pow(80, 4) - Math.pow(68, 4)) / 1e9,
        stiffest.at("/objectives/1").asDouble(),
        1e-9);
  }

  @Test
  void aFaultInALaterObjectiveStopsOnlyAFront() throws Exception {
    Path model =
        Files.writeString(
            directory.resolve("m.mod"),
            "var x >= 1, <= 2; param p; minimize f: x; maximize g: p * x;");
    assertEquals(1, json("solve", model, "--master none --json").at("/best/objective").asDouble());
    Command.run("solve", model, "--find front --master none").assertRefused("p");
  }

  @Test
  void aNlFileNamesItsObjectivesInItsRows() throws Exception {
    // Minimise x², and maximise x.
    Path model =
        Files.writeString(
            directory.resolve("m.nl"),
            """
            g3 1 1 0
             1 0 2 0 0
             0 1
             0 0
             0 1 0
             0 0 0 1
             0 0 0 0 0
             0 2
             0 0
             0 0 0 0 0
            O0 0
            o5
            v0
            n2
            O1 1
            n0
            b
            0 -1 3
            k0
            G0 1
            0 0
            G1 1
            0 1
            """);
    Files.writeString(directory.resolve("m.row"), "cost\nyield\n");
    JsonNode result = json("solve", model, "--find front --master none --json");
    assertEquals("[\"cost\",\"yield\"]", result.get("objectives").toString());
    JsonNode front = result.get("front");
    assertEquals(0, front.at("/0/x/0").asDouble(), 1e-2);
    assertEquals("[9.0,3.0]", front.get(front.size() - 1).get("objectives").toString());
  }

  @Test
  void nomadsSeveralObjectivesImplyAFront() throws Exception {
    Files.writeString(
        directory.resolve("f.awk"), "{ print $1^2 + $2^2, $1 - 0.8, ($1 - 1)^2 + $2^2 }");
    Path file =
        Files.writeString(
            directory.resolve("param.txt"),
            """
            DIMENSION 2
            BB_EXE "$awk $-f f.awk"
            BB_OUTPUT_TYPE OBJ PB OBJ
            LOWER_BOUND * -2
            UPPER_BOUND * 2
            X0 ( 1.5 1 )
            DMULTIMADS_OPTIMIZATION yes
            MAX_BB_EVAL 250
            """);
    JsonNode result = json("solve", file, "--master none --json");
    assertEquals("[\"OBJ0\",\"OBJ2\"]", result.get("objectives").toString());
    assertEquals(250, result.get("evaluations").asInt());
    assertReachesTheEdge(result.get("front"));
  }

  @Test
  void aFolderHoldsTheFrontAndItsTextStaysText() throws Exception {
    Path out = directory.resolve("out");
    JsonNode result =
        json("solve", simulator("=<b>"), "--max-evals 300 --master none --json --out", out);
    assertReachesTheEdge(result.get("front"));
    List<String> rows = Files.readAllLines(out.resolve("front.csv"));
    assertEquals("near,'=<b>,x,y,edge", rows.get(0));
    assertEquals(result.get("front").size() + 1, rows.size());
    String report = Files.readString(out.resolve("report.html"));
    assertTrue(report.contains("best =&lt;b&gt;") && report.contains("<title>knee"));
    assertFalse(report.contains("=<b>"));

    Files.delete(out.resolve("report.html"));
    assertEquals(0, Command.run("report", out).code());
    assertEquals(report, Files.readString(out.resolve("report.html")));
  }

  @Test
  void aRunGoesOnFromAFolderOrFromItsTable() throws Exception {
    Path conf = simulator("far");
    Path out = directory.resolve("out");
    int first =
        json("solve", conf, "--max-evals 300 --master none --json --out", out).get("front").size();
    for (Path warm : List.of(out, out.resolve("front.csv"))) {
      JsonNode front =
          json("solve", conf, "--max-evals 1 --master none --json --warm-start", warm).get("front");
      assertEquals(first, front.size(), 1);
      assertReachesTheEdge(front);
    }
    JsonNode resumed = json("resume", out, "--max-evals 500 --master none --json");
    assertEquals(500, resumed.get("evaluations").asInt());
    assertTrue(resumed.get("front").size() > first);
  }

  @Test
  void aCheapModelEvaluatesItsWarmStartAgain() throws Exception {
    Path out = directory.resolve("out");
    String flags = "--find front --master none --json --max-evals";
    JsonNode first = json("solve", TUBE, flags, "300 --out", out).get("front");
    assertEquals(
        first, json("solve", TUBE, flags, "" + first.size(), "--warm-start", out).get("front"));
  }

  @Test
  void aStudyComparesHypervolumesInOneFrame() throws Exception {
    Path study =
        Files.writeString(
            directory.resolve("study.conf"),
            """
            problems = ["%s"], runs = 6, find = front
            methods = [{method = auto, label = brief, max-evals = 30}, {method = auto, label = long, max-evals = 600}]
            """
                .formatted(TUBE.toAbsolutePath()));
    Path out = directory.resolve("out");
    JsonNode result = json("study", study, "--master none --json --out", out);
    JsonNode brief = result.at("/summary/0");
    JsonNode thorough = result.at("/summary/1");
    assertTrue(thorough.get("best").asDouble() < 1);
    assertTrue(thorough.get("worst").asDouble() > brief.get("best").asDouble(), result.toString());
    assertEquals("long", result.at("/comparisons/0/better").asText());
    List<String> references = Files.readAllLines(out.resolve("references.csv"));
    assertTrue(references.get(2).startsWith("tube,stiffness,605.4"), references.toString());
    assertTrue(Files.exists(out.resolve("fronts")));
  }
}
