package basins;

import basins.internal.input.Names;
import basins.internal.result.RunResult;
import basins.problem.Constraint;
import basins.problem.Problem;
import basins.problem.Variable;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** An evaluated point. */
public sealed class Solution permits Optimum, TradeOff {
  private final RunResult.Solution solution;
  private final Labels labels;

  /** The names of a problem's variables and constraints. */
  record Labels(List<String> variables, List<String> constraints) {
    static Labels of(RunResult result) {
      return new Labels(
          result.subject().variables(),
          result.subject().constraints().stream().map(RunResult.ConstraintRange::name).toList());
    }

    static Labels of(Problem problem) {
      return new Labels(
          problem.variables().stream().map(Variable::name).toList(),
          problem.constraints().stream().map(Constraint::name).toList());
    }
  }

  Solution(RunResult.Solution solution, Labels labels) {
    this.solution = solution;
    this.labels = labels;
  }

  /** The value of each variable, in the problem's order. */
  public double[] x() {
    return solution.x().clone();
  }

  /** The value of the variable with this name. An unknown name is refused with the nearest one. */
  public double value(String variable) {
    return solution.x()[indexOf("variable", variable, labels.variables())];
  }

  /** The value of each variable by its name, in the problem's order. */
  public Map<String, Double> values() {
    var values = new LinkedHashMap<String, Double>();
    for (int i = 0; i < solution.x().length; i++) {
      values.put(labels.variables().get(i), solution.x()[i]);
    }
    return Collections.unmodifiableMap(values);
  }

  /** The objective, in the problem's own sense. */
  public double objective() {
    return solution.objective();
  }

  /** The value of each constraint's output, in the problem's order; NaN for one with no limits. */
  public double[] constraints() {
    return solution.constraints().clone();
  }

  /** The output of the first constraint with this name, as in {@link #constraints()}. */
  public double constraint(String name) {
    return solution.constraints()[indexOf("constraint", name, labels.constraints())];
  }

  /** The largest absolute violation of a constraint. */
  public double violation() {
    return solution.violation();
  }

  @Override
  public String toString() {
    return solution.objective() + " at " + Arrays.toString(solution.x());
  }

  private static int indexOf(String kind, String name, List<String> names) {
    int index = names.indexOf(name);
    if (index < 0) {
      throw Names.unknown(kind, name, names);
    }
    return index;
  }
}
