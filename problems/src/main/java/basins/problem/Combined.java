package basins.problem;

import basins.internal.observed.Differentiated;
import basins.problem.Problem.Model;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A built problem with named or several objectives, whose outputs come from several calls. */
record Combined(
    String name,
    List<Variable> variables,
    List<Objective> objectives,
    List<Constraint> constraints,
    boolean isSlow,
    boolean isStochastic,
    List<Part> parts,
    @Nullable Jacobian jacobian)
    implements Problem, Differentiated, Jacobian {

  /** A call that writes so many objectives, and then so many constraints. */
  record Part(Model model, int objectives, int constraints) implements Serializable {}

  @Override
  public boolean maximizes() {
    return objectives.get(0).maximizes();
  }

  @Override
  public boolean hasJacobian() {
    return jacobian != null;
  }

  @Override
  public void differentiate(double[] x, double[][] rows) throws Exception {
    Objects.requireNonNull(jacobian).differentiate(x, rows);
  }

  @Override
  public void evaluate(double[] x, double[] outputs) throws Exception {
    int objective = 0;
    int constraint = objectives.size();
    for (Part part : parts) {
      double[] values = new double[part.objectives() + part.constraints()];
      Arrays.fill(values, Double.NaN);
      part.model().evaluate(x, values);
      System.arraycopy(values, 0, outputs, objective, part.objectives());
      System.arraycopy(values, part.objectives(), outputs, constraint, part.constraints());
      objective += part.objectives();
      constraint += part.constraints();
    }
  }
}
