package basins.internal.methods.sqp;

import basins.internal.algebra.Vectors;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Loss;
import basins.internal.evaluation.Point;
import java.util.Arrays;

/**
 * 2JᵀJ of a fit's residuals, which stands for the objective's Hessian under rows or with discrete
 * variables. Other fits come to SQP only where Gauss–Newton steps have failed.
 */
final class GaussNewton {
  /** Beside it, only this share of the usual first curvature is assumed. That damps the steps. */
  static final double DAMPING = 1e-3;

  /** Keeps the matrix positive definite where parameters depend on each other. */
  private static final double RIDGE = 1e-10;

  private GaussNewton() {}

  static boolean applies(Domain domain, Point point) {
    return point.residuals.length > 0 && domain.rows() + domain.discreteCount() > 0;
  }

  /** From a probe of each variable. */
  static double[][] matrix(Point point, Point[] probes, int[] variables, Loss loss) {
    double[][] columns = new double[variables.length][point.residuals.length];
    for (int v = 0; v < columns.length; v++) {
      Point probe = probes[v];
      double step = probe.x[variables[v]] - point.x[variables[v]];
      if (probe.residuals.length > 0 && step != 0) {
        Arrays.setAll(
            columns[v],
            k ->
                (probe.residuals[k] - point.residuals[k])
                    / step
                    * Math.sqrt(2 * loss.weight(point.residuals[k])));
      }
    }
    return Vectors.gram(columns, columns);
  }

  /** Adds such a matrix to the curvature of the rows, which is in scaled variables. */
  static double[][] addTo(double[][] hessian, double[][] matrix, double[] scales) {
    for (int v = 0; v < scales.length; v++) {
      for (int w = 0; w < scales.length; w++) {
        hessian[v][w] += matrix[v][w] * scales[v] * scales[w] * (v == w ? 1 + RIDGE : 1);
      }
    }
    return hessian;
  }
}
