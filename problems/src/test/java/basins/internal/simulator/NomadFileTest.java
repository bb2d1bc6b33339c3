package basins.internal.simulator;

import static basins.internal.Models.assertMentions;
import static basins.internal.Models.outputs;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import basins.internal.Models;
import basins.internal.input.Numerals;
import basins.internal.source.ExternalProblem;
import basins.internal.source.FileProblem;
import basins.problem.Problem;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledOnOs(OS.LINUX)
class NomadFileTest {
  private static final String HEAD = "DIMENSION 3\nBB_EXE '$sh bb.sh'\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiterString = " -> ",
      quoteCharacter = '`',
      textBlock =
          """
          LOWER_BOUND * -6~UPPER_BOUND (5 - +inf) # none -> -6..5 -6..Infinity -6..Infinity
          lower_bound 0-1 1~Lower_Bound 2 2~UPPER_BOUND [ 3 4 5 ] -> 1..3 1..4 2..5
          BB_INPUT_TYPE ( R I B )~LOWER_BOUND * 0.5~UPPER_BOUND * 3.5 -> 0.5..3.5 1..3 0..1
          BB_INPUT_TYPE *I~GRANULARITY 1 5~LOWER_BOUND * -7~UPPER_BOUND * 12 -> -7..12 -5..10 -7..12
          GRANULARITY ( 0.1 0 0.25 )~LOWER_BOUND * 0.12~UPPER_BOUND * 0.9 -> 0.2..0.9 0.12..0.9 0.25..0.75
          % a remark~X0 ( 1 2 3 )~FIXED_VARIABLE 0-1~FIXED_VARIABLE 2 3 -> 1..1 2..2 3..3
          FIXED_VARIABLE ( 4 - 6 )~LOWER_BOUND points.txt -> 4..4 8..Infinity 6..6
          """)
  void readsTheRanges(String lines, String expected) throws Exception {
    Files.writeString(folder.resolve("points.txt"), "1 8\n2\n");
    assertEquals(
        expected,
        read(lines).variables().stream()
            .map(each -> Numerals.show(each.lower()) + ".." + Numerals.show(each.upper()))
            .collect(Collectors.joining(" ")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "X0 ( 5 0 0 )~X0 ( 1 1 1 )",
        "X0 * 0.0~X0 0 5.0~X0 1 * 1.0~X0 1 0 -5.0",
        "X0 \"two points.txt\"",
        "X0 0 ( 5 0 0 )~X0 1 ( 1 1 1 )"
      })
  void theFirstPointIsTheStart(String lines) throws Exception {
    Files.writeString(folder.resolve("two points.txt"), "5 0\n0\n1 1 1\n");
    FileProblem problem = read(lines);
    assertEquals(
        List.of(5.0, 0.0, 0.0),
        problem.variables().stream().map(each -> each.start().orElseThrow()).toList());
    assertMentions("several points", problem.notes().toString());
  }

  @Test
  void limitsBecomeOptionsAndTuningIsNoted() throws Exception {
    FileProblem problem =
        read(
            "MAX_BB_EVAL 600~MAX_EVAL INF~MAX_TIME 90~SEED 0~DIRECTION_TYPE ORTHO 2N~MIN_MESH_SIZE * r1e-5~DISPLAY_STATS BBE ( SOL ) OBJ");
    assertEquals(Map.of("max-evals", "600", "max-time", "90s", "seed", "0"), problem.options());
    assertMentions("DIRECTION_TYPE, MIN_MESH_SIZE, DISPLAY_STATS.", problem.notes().toString());
    assertEquals(problem.fingerprint(), read("MAX_BB_EVAL 900").fingerprint());
  }

  @Test
  void everyKindOfOutputFindsItsRoleInAnOutputFile() throws Exception {
    Files.writeString(
        folder.resolve("bb.sh"), "head -c 2000000 /dev/zero; echo 1 2 3 4 5 6 7 8 > \"$1.output\"");
    Problem problem = read("BB_REDIRECTION no~BB_OUTPUT_TYPE CNT_EVAL EB - OBJ pb CSTR EXTRA_O F");
    assertArrayEquals(new double[] {4, 2, 5, 6, 8}, outputs(problem, 0, 0, 0));
  }

  @Test
  void theProgramFindsTheFilesBesideItAndThoseItNamesIdentifyIt() throws Exception {
    Path problems = Files.createDirectory(folder.resolve("problems"));
    Path box = Files.createDirectory(folder.resolve("box"));
    Files.writeString(box.resolve("bb"), "#!/bin/sh\ncat \"$(dirname \"$0\")/table.txt\" case*.in");
    Files.writeString(box.resolve("table.txt"), "1\n");
    Files.writeString(problems.resolve("case7.in"), "2\n");
    String text = "DIMENSION 1\nBB_EXE ../box/bb\nBB_OUTPUT_TYPE OBJ PB";
    FileProblem problem = Models.read(problems, "parameters", text);
    assertArrayEquals(new double[] {1, 2}, outputs(problem, 0));
    Files.writeString(problems.resolve("log.txt"), "a redirected log");
    assertEquals(problem.fingerprint(), Models.read(problems, "parameters", text).fingerprint());
    Files.writeString(box.resolve("table.txt"), "3\n");
    assertNotEquals(problem.fingerprint(), Models.read(problems, "parameters", text).fingerprint());
  }

  @Test
  void ofALargeFolderOnlyTheNamedFilesAreShipped() throws Exception {
    Files.write(folder.resolve("film"), new byte[17 << 20]);
    Files.writeString(folder.resolve("bb.sh"), "cat value");
    Files.writeString(folder.resolve("value"), "7");
    var problem = (ExternalProblem) read("");
    assertEquals(2, problem.files().size());
    assertEquals(7, outputs(problem, 0, 0, 0)[0]);
    assertMentions("gets only bb.sh, value", problem.notes().toString());
  }

  @Test
  void theNoteNamesTheFolderThatIsTooLarge() throws Exception {
    Path studies = Files.createDirectory(folder.resolve("studies"));
    Path programs = Files.createDirectory(folder.resolve("programs"));
    Files.write(studies.resolve("film"), new byte[17 << 20]);
    Files.writeString(programs.resolve("bb.sh"), "echo 7");
    Files.writeString(programs.resolve("table"), "");
    Path file =
        Files.writeString(
            studies.resolve("param.txt"), "DIMENSION 1\nBB_EXE '$sh ../programs/bb.sh'");
    ExternalProblem problem = NomadFile.read(file);
    assertMentions("The folder " + studies + " is too large", problem.notes().toString());
    assertMentions("table", problem.files().toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " -> ",
      quoteCharacter = '`',
      textBlock =
          """
          BB_OUTPUT_TYPE OBJ OBJ OBJ OBJ OBJ -> line 3: BB_OUTPUT_TYPE has 5 OBJ
          BB_OUTPUT_TYPE PB -> has no OBJ
          BB_INPUT_TYPE ( R C R ) -> categorical
          BB_INPUT_INCLUDE_SEED yes -> BB_INPUT_INCLUDE_SEED puts a seed
          H_MIN 0.1 -> H_MIN changes which points are feasible
          UPPER_BOUNDS * 1 -> did you mean UPPER_BOUND?
          UPPER_BOUND ( 1 2 ) -> has 2 values, and DIMENSION is 3
          UPPER_BOUND 1-3 0 -> numbered 0-2
          UPPER_BOUND * 1,5 -> not '1,5'
          UPPER_BOUND * 1~X0 * 2 -> X0 puts x0 outside its bounds
          X0 absent.txt -> which does not exist
          FIXED_VARIABLE 1 -> X0, which has none
          BB_EXE other -> BB_EXE is given twice
          MAX_BB_EVAL -> has no value
          """)
  void mistakesAndOtherProblemsAreRefusedByName(String lines, String expected) {
    assertMentions(expected, Models.refusal(folder, "param.txt", HEAD + lines.replace('~', '\n')));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " -> ",
      quoteCharacter = '`',
      textBlock =
          """
          "$sh a.sh | tail" -> no shell reads it
          absent.exe -> put $ before a program on the PATH
          a.exe b.exe -> several programs
          $NO_SUCH_HOME/bin/f $8 -> set that variable of the environment
          """)
  void aCommandThatCannotRunAsItIsIsRefused(String command, String expected) {
    assertMentions(expected, Models.refusal(folder, "param.txt", "DIMENSION 1\nBB_EXE " + command));
  }

  @Test
  void aVariableOfTheEnvironmentMayBeginTheProgramsPath() throws Exception {
    Path program = Files.writeString(folder.resolve("f"), "#!/bin/sh\necho $1\n");
    assertTrue(program.toFile().setExecutable(true));
    Path fromHome = Path.of(System.getenv("HOME")).toRealPath().relativize(program.toRealPath());
    double[] outputs = new double[1];
    Models.read(folder, "param.txt", "DIMENSION 1\nBB_EXE $HOME/" + fromHome + " $8")
        .evaluate(new double[1], outputs);
    assertEquals(8, outputs[0]);
  }

  private FileProblem read(String lines) throws IOException {
    return Models.read(folder, "param.txt", HEAD + lines.replace('~', '\n'));
  }
}
