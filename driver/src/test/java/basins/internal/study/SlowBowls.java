package basins.internal.study;

import basins.problem.Objective;
import basins.problem.Problem;
import basins.problem.Variable;
import java.util.List;

/** {@link SlowRipples} against the nearness to another point. */
public final class SlowBowls implements Problem {
  private static final long serialVersionUID = 1L;
  private static final SlowRipples RIPPLES = new SlowRipples();

  @Override
  public List<Variable> variables() {
    return RIPPLES.variables();
  }

  @Override
  public List<Objective> objectives() {
    return List.of(Objective.minimize("ripples"), Objective.maximize("nearness"));
  }

  @Override
  public void evaluate(double[] x, double[] outputs) {
    RIPPLES.evaluate(x, outputs);
    outputs[1] = -StrictMath.hypot(x[0] - 1, x[1] - 0.5);
  }
}
