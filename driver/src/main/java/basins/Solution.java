package basins;

import basins.internal.search.RunResult;
import java.util.Arrays;

/** An evaluated point. */
public sealed class Solution permits Optimum {
  private final RunResult.Solution solution;

  Solution(RunResult.Solution solution) {
    this.solution = solution;
  }

  /** The value of each variable, in the problem's order. */
  public double[] x() {
    return solution.x().clone();
  }

  /** The objective, in the problem's own sense. */
  public double objective() {
    return solution.objective();
  }

  /** The value of each constraint's output, in the problem's order; NaN for one with no limits. */
  public double[] constraints() {
    return solution.constraints().clone();
  }

  /** The largest absolute violation of a constraint. */
  public double violation() {
    return solution.violation();
  }

  @Override
  public String toString() {
    return solution.objective() + " at " + Arrays.toString(solution.x());
  }
}
