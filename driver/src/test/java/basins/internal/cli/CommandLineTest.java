package basins.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import basins.internal.catalog.Catalog;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Pins what scripts rely on: commands, flags, JSON fields and exit codes. Only additions are
 * allowed.
 */
class CommandLineTest {
  private record Run(int code, String out, String err) {
    JsonNode json() throws IOException {
      assertEquals(1, out.lines().count());
      return new ObjectMapper().readTree(out);
    }
  }

  private static Run run(String... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int code = Main.run(args, new PrintWriter(out), new PrintWriter(err));
    return new Run(code, out.toString(), err.toString());
  }

  private static String fields(JsonNode object) {
    List<String> names = new ArrayList<>();
    object.fieldNames().forEachRemaining(names::add);
    return String.join(" ", names);
  }

  @ParameterizedTest
  @CsvSource({
    "solve, derivatives epsilon eq-tol find help ignore-start ineq-tol intervals jars json loss loss-scale master max-chains max-evals max-time method out polish seed set skip stop target timeout trace warm-start width",
    "eval, eq-tol help ineq-tol jars json timeout",
    "problems, help",
    "study, derivatives epsilon eq-tol find help ignore-start ineq-tol jars json loss loss-scale master max-chains max-evals max-time methods models out polish problems runs seed set skip stop stop-at-success success-abs success-rel target timeout width",
    "resume, help jars json master max-chains max-evals max-time timeout trace",
    "report, help jars master"
  })
  void theFlagsOfEachCommand(String command, String flags) {
    Run help = run(command, "--help");
    assertEquals(0, help.code());
    Matcher listed = Pattern.compile("(?m)^  (?:-h,|   ) --([a-z-]+)").matcher(help.out());
    assertEquals(
        flags,
        listed.results().map(match -> match.group(1)).sorted().collect(Collectors.joining(" ")));
  }

  @ParameterizedTest
  @CsvSource({
    "method, sqp",
    "find, all",
    "stop, none",
    "seed, 7",
    "seed, x",
    "width, 1",
    "target, 0",
    "max-evals, 50",
    "max-time, 1h",
    "max-chains, 2",
    "derivatives, none"
  })
  void aPlainSolveReadsAFlagAsPicocliDoes(String flag, String value) {
    String common = "solve camel --json --master none --max-chains 5 --" + flag;
    Run plain = run((common + " " + value).split(" "));
    Run parsed = run((common + "=" + value).split(" "));
    assertEquals(
        parsed.code() + parsed.err() + parsed.out().replaceAll("\"seconds.*", ""),
        plain.code() + plain.err() + plain.out().replaceAll("\"seconds.*", ""));
  }

  @Test
  void theFieldsOfASolve() throws IOException {
    Run run = run("solve", "G6", "--master", "none", "--json");
    JsonNode json = run.json();
    assertEquals(0, run.code());
    assertEquals("", run.err());
    assertEquals(
        "format problem method seed status stop variables best minima chains skipped uncovered evidence evaluations derivativeEvaluations failedEvaluations evaluationsToTarget unbounded notes noteCodes seconds",
        fields(json));
    assertEquals("objective violation x multipliers", fields(json.get("best")));
    assertEquals("objective violation x hits global", fields(json.at("/minima/0")));
    assertEquals(
        "1 g06 auto 1 feasible rule",
        Stream.of("format", "problem", "method", "seed", "status", "stop")
            .map(name -> json.get(name).asText())
            .collect(Collectors.joining(" ")));
    assertEquals(-6961.8138756, json.at("/best/objective").asDouble(), 1e-5);
    assertTrue(json.get("evaluationsToTarget").isNull());
  }

  @Test
  void theFieldsOfAnEval() throws IOException {
    JsonNode json = run("eval", "g11", "-0.5", "0.5", "--json").json();
    assertEquals(
        "format problem status variables x objective constraints violation notes", fields(json));
    assertEquals("name value lower upper violation", fields(json.at("/constraints/0")));
    assertEquals("infeasible", json.get("status").asText());
    assertEquals(0.5, json.get("objective").asDouble());
    assertEquals(0.25, json.get("violation").asDouble());
  }

  @Test
  void theCatalogIsListed() {
    String listing = run("problems").out();
    Catalog.names().forEach(name -> assertTrue(listing.contains("\n" + name + " "), name));
  }

  @Test
  void anInfeasibleModelExitsWith3AndShowsWhatIsViolated(@TempDir Path folder) throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("m.mod"),
            "var x >= 0, <= 1; minimize f: x; s.t. reach: x^2 >= 4; s.t. fine: sin(x) <= 2;");
    Run run = run("solve", model.toString(), "--master", "none", "--max-evals", "2000");
    assertEquals(3, run.code());
    assertTrue(
        run.out().contains("Violated constraints:\n  reach  1  should be >= 4\n\n"), run.out());
  }

  @Test
  void aModelThatIsUndefinedEverywhereHasNoBestPoint(@TempDir Path folder) throws IOException {
    Path model =
        Files.writeString(
            folder.resolve("m.mod"), "var x >= 0, <= 1; minimize f: log(sin(x) - 2);");
    Run run = run("solve", model.toString(), "--master", "none", "--json");
    assertEquals(3, run.code());
    assertEquals("failed", run.json().get("status").asText());
    assertTrue(run.json().get("best").isNull());
    assertTrue(run.err().contains("the objective is NaN"), run.err());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "slove g06 | did you mean 'solve'",
        "solve | PROBLEM",
        "solve brannin | did you mean 'branin'",
        "solve missing.mod | missing.mod",
        "solve g06 --method fas | did you mean 'fsa'",
        "solve g06 --set fsa.coolin=0.9 | did you mean 'fsa.cooling'",
        "solve g06 --set fsa.cooling=2 | between 0 and 1",
        "solve g06 --set cooling | METHOD.NAME=VALUE",
        "solve g06 --max-eval 5 | did you mean '--max-evals'",
        "solve g06 --max-evals 0 | max-evals must be a whole number",
        "solve g06 --max-evals 1e999999999 | max-evals must be a whole number",
        "solve g06 --max-time soon | such as 90s",
        "solve g06 --epsilon 0,1 | not '0,1'",
        "solve g06 --find every | best, global, all",
        "solve g06 --master locale | unknown master",
        "solve class:a.B --jars missing.jar | missing.jar",
        "eval g06 1 | has 2 variables",
        "eval g06 1 two | 'two' is not a finite number"
      })
  void badInputGetsOneLineAndExitCode2(String line, String hint) {
    Run run = run(line.split(" "));
    assertEquals(2, run.code());
    assertEquals("", run.out());
    assertEquals(1, run.err().lines().count(), run.err());
    assertTrue(run.err().contains(hint), run.err());
  }
}
