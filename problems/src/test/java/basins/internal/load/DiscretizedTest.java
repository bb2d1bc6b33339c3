package basins.internal.load;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import basins.internal.input.BadInput;
import basins.problem.Problem;
import basins.problem.Variable;
import java.util.List;
import org.junit.jupiter.api.Test;

class DiscretizedTest {
  private static Problem named(String spec) {
    return Problems.resolve(spec, DiscretizedTest.class.getClassLoader());
  }

  @Test
  void mixedPutsEverySecondVariableOnTheGrid() {
    Problem mixed = named("G5:Mixed");
    assertEquals("g05:mixed", mixed.name());
    assertEquals(
        List.of(false, true, false, true),
        mixed.variables().stream().map(Variable::isDiscrete).toList());
    assertEquals(1.0000001, mixed.variables().get(1).neighbor(1, 1));
    assertNotEquals(Problems.fingerprint(mixed), Problems.fingerprint(named("g05:discrete")));
  }

  @Test
  void aShortRangeGetsTenMillionStepsAndADiscreteVariableKeepsItsOwn() {
    Problem base =
        Problem.builder("short")
            .variable("a", 0, 0.5)
            .variable(Variable.integer("b", 0, 9))
            .minimize(x -> 0)
            .build();
    List<Variable> variables = Discretized.of(base, "", ":discrete").variables();
    assertEquals(5e-8, variables.get(0).neighbor(0, 1));
    assertEquals(1, variables.get(1).neighbor(0, 1));
  }

  @Test
  void aVariableWithoutALowerBoundIsNamed() {
    Problem base =
        Problem.builder("free").variable("a", Double.NEGATIVE_INFINITY, 1).minimize(x -> 0).build();
    BadInput error = assertThrows(BadInput.class, () -> Discretized.of(base, "", ":discrete"));
    assertTrue(error.getMessage().contains("lower bound on variable 'a'"), error.getMessage());
  }

  @Test
  void aGridKeepsWhatTheProblemSaysOfItsEvaluations() {
    Problem base =
        Problem.builder("rig").variable("a", 0, 1).minimize(x -> 0).slow().stochastic().build();
    Problem grid = Discretized.of(base, "", ":discrete");
    assertEquals(List.of(true, true), List.of(grid.isSlow(), grid.isStochastic()));
  }
}
