package basins.problem;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class ProblemBuilderTest {
  private static void refuses(String hint, Executable mistake) {
    String message = assertThrows(IllegalArgumentException.class, mistake).getMessage();
    assertTrue(message.contains(hint), message);
  }

  @Test
  void mistakesSayWhatToChange() {
    refuses(
        "'x' has its lower bound 2.0 above its upper bound 1.0; swap them",
        () -> Variable.continuous("x", 2, 1));
    refuses("NaN", () -> Variable.continuous("x", Double.NaN, 1));
    refuses("no whole number", () -> Variable.integer("k", 0.2, 0.8));
    refuses("positive step", () -> Variable.stepped("s", 0, 1, 0));
    refuses("at least one allowed value", () -> Variable.oneOf("v"));
    refuses("no objective", () -> Problem.builder("p").variable("x", 0, 1).build());
    refuses("no variables", () -> Problem.builder("p").minimize(x -> 0).build());
    refuses("blank name", () -> Objective.maximize(" "));
    refuses(
        "rename one",
        () ->
            Problem.builder("p").variable("x", 0, 1).variable("x", 0, 1).minimize(x -> 0).build());
  }

  @Test
  void theOutputsOfOneCallComeBeforeThoseOfFormulas() throws Exception {
    Problem problem =
        Problem.builder("p")
            .variable("x", 0, 1)
            .atLeast("formula", x -> 3 * x[0], 0)
            .maximize(
                (x, outputs) -> {
                  outputs[0] = x[0];
                  outputs[1] = 2 * x[0];
                },
                Constraint.atMost("together", 1))
            .build();
    double[] outputs = new double[3];
    problem.evaluate(new double[] {1}, outputs);
    assertArrayEquals(new double[] {1, 2, 3}, outputs);
    assertEquals(
        List.of("together", "formula"),
        problem.constraints().stream().map(Constraint::name).toList());
    assertTrue(problem.maximizes());
  }

  @Test
  void stepsAndListsGiveTheValuesThatUsersWrote() {
    Variable stepped = Variable.stepped("s", 0.1, 0.75, 0.1);
    assertEquals(0.3, stepped.nearest(0.33));
    assertEquals(0.7, stepped.upper());
    assertEquals(0.7, stepped.neighbor(0.6, 5));

    Variable listed = Variable.oneOf("v", 10, 1, 4, 4);
    assertEquals(4, listed.nearest(6.9));
    assertEquals(1, listed.neighbor(4, -1));
    assertEquals(10, listed.startingAt(99).start().orElseThrow());
  }

  @Test
  void objectivesComeBeforeAllConstraintsWhicheverCallBringsThem() throws Exception {
    Problem problem =
        Problem.builder("p")
            .variable("x", 0, 1)
            .atMost("third", x -> 30, 0)
            .maximize(
                (x, out) -> Arrays.setAll(out, k -> k == 0 ? 1 : 10), Constraint.atMost("first", 0))
            .objectives(
                List.of(Objective.minimize("mass"), Objective.maximize("yield")),
                (x, out) -> Arrays.setAll(out, k -> k < 2 ? 2 + k : 20),
                Constraint.atMost("second", 0))
            .build();
    double[] outputs = new double[6];
    problem.evaluate(new double[1], outputs);
    assertArrayEquals(new double[] {1, 2, 3, 10, 20, 30}, outputs);
    assertEquals("[maximize f1, minimize mass, maximize yield]", problem.objectives().toString());
    assertEquals(
        List.of("first", "second", "third"),
        problem.constraints().stream().map(Constraint::name).toList());
  }
}
