package basins.internal.methods.sqp;

import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Point;
import org.jspecify.annotations.Nullable;

/**
 * The first derivatives at a point.
 *
 * @param jacobian by output (the objective, then the rows) and then by continuous variable
 * @param complete whether every derivative was measured here, none carried over as a constant
 * @param gaussNewton 2JᵀJ of a fit's residuals, where SQP uses it
 */
public record Linearization(
    Point point, double[][] jacobian, boolean complete, double @Nullable [][] gaussNewton) {
  Linearization(Point point, double[][] jacobian, boolean complete) {
    this(point, jacobian, complete, null);
  }

  /** The rounding error in output {@code k}, judged by the size of its terms. */
  double roundingError(int k, int[] variables) {
    return Math.ulp(1.0) * (Math.abs(point.output(k)) + terms(k, variables));
  }

  /** The size of the terms that make up output {@code k}, as far as its derivatives show them. */
  double terms(int k, int[] variables) {
    double size = 0;
    for (int v = 0; v < variables.length; v++) {
      size += Math.abs(jacobian[k][v] * point.x[variables[v]]);
    }
    return size;
  }

  /** How far output {@code k} can move when finely stepped variables are put on their steps. */
  double grainError(int k, int[] variables, Domain domain) {
    double error = 0;
    for (int v = 0; v < variables.length; v++) {
      error += Math.abs(jacobian[k][v]) * domain.grain(variables[v]) / 2;
    }
    return error;
  }
}
