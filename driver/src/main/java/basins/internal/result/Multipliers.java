package basins.internal.result;

import basins.internal.algebra.Vectors;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Loss;
import basins.internal.evaluation.Sample;
import basins.internal.expression.SparseFunction;
import basins.internal.minima.MinimumMatcher;
import basins.internal.minima.set.Minimum;
import basins.internal.source.GraphProblem;
import basins.internal.source.Outputs;
import basins.internal.source.StatedBounds;
import basins.internal.state.BestPoint;
import basins.internal.state.SearchState;
import basins.problem.Problem;
import basins.problem.Variable;

/**
 * The constraints' multipliers at the best point, as AMPL's dual values: how fast the optimal
 * objective changes with each limit.
 */
final class Multipliers {
  /**
   * A bound holds a variable that is within this share of its size, or of 1. An interior-point
   * method ends about so far off.
   */
  private static final double ON_BOUND = 1e-5;

  /** It takes a force if that is above this share of the forces on the variable. */
  private static final double TELLING = 1e-5;

  private static final double[] UNKNOWN = {};

  private Multipliers() {}

  /** One for each constraint; none unless the best point is a minimum whose descent found them. */
  static double[] at(Problem problem, SearchState state, BestPoint best) {
    Domain domain = state.domain;
    Minimum top = state.minima.top();
    Sample sample = best.sample();
    if (top == null
        || sample == null
        || !best.confirmed()
        || domain.rows() == 0
        || top.end().multipliers().length == 0
        || !MinimumMatcher.coincide(domain, top.end(), top.end().at(sample))) {
      return UNKNOWN;
    }
    double[] duals = new double[domain.constraintCount()];
    for (int j = 0; j < domain.rows(); j++) {
      duals[domain.constraintOf(j)] -= domain.orient(domain.sign(j) * top.end().multipliers()[j]);
    }
    boolean stated = problem instanceof GraphProblem && domain.loss().kind() == Loss.Kind.SQUARES;
    return stated ? asStated(problem, domain.expand(top.end().point().x()), duals) : duals;
  }

  /**
   * The search knows bounds that the model states only through its constraints. The force on one
   * goes to the constraint that states it. If several imply it together, or a kink hides the
   * slopes, the multipliers are unknown.
   */
  private static double[] asStated(Problem problem, double[] x, double[] duals) {
    GraphProblem model = (GraphProblem) problem;
    SparseFunction jacobian = model.derivatives().jacobian();
    if (jacobian == null
        || (model.derivatives().kinks().areNear(x) && Vectors.largest(duals) > 0)) {
      return UNKNOWN;
    }
    double[] slopes = jacobian.valuesAt(x);
    // ∇f − Σ dualⱼ·∇cⱼ, and the size of its terms.
    double[] forces = new double[x.length];
    double[] terms = new double[x.length];
    for (int row = 0; row <= duals.length; row++) {
      for (int k = jacobian.starts()[row]; k < jacobian.starts()[row + 1]; k++) {
        double force = (row == 0 ? 1 : -duals[row - 1]) * slopes[jacobian.slots()[k]];
        forces[jacobian.columns()[k]] += force;
        terms[jacobian.columns()[k]] += Math.abs(force);
      }
    }
    for (int i = 0; i < x.length; i++) {
      Variable variable = problem.variables().get(i);
      if (variable.isDiscrete() || !(Math.abs(forces[i]) > TELLING * terms[i])) {
        continue;
      }
      boolean downward = forces[i] > 0 != Outputs.maximizes(problem);
      StatedBounds.Side side =
          downward ? model.statedBounds(i).lower() : model.statedBounds(i).upper();
      boolean onStated = Math.abs(x[i] - side.value()) <= ON_BOUND * Math.max(1, Math.abs(x[i]));
      if (onStated && side.constraint() >= 0) {
        duals[side.constraint()] += forces[i] / side.slope();
      } else if (!onStated && x[i] == (downward ? variable.lower() : variable.upper())) {
        return UNKNOWN;
      }
    }
    return duals;
  }
}
