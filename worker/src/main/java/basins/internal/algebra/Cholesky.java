package basins.internal.algebra;

import java.util.stream.IntStream;

/** A positive definite matrix as LLᵀ. Pivots that rounding has spoilt are raised. */
public final class Cholesky {
  /** A pivot keeps this share of its diagonal, so that a nearly singular matrix still factors. */
  private static final double LEAST_PIVOT = 1e-12;

  /** Row i has i + 1 entries. */
  private final double[][] factor;

  /** Reads only the lower triangle. */
  public Cholesky(double[][] matrix) {
    factor = new double[matrix.length][];
    for (int i = 0; i < matrix.length; i++) {
      Vectors.checkInterrupt();
      double[] row = new double[i + 1];
      factor[i] = row;
      for (int j = 0; j <= i; j++) {
        double rest = matrix[i][j];
        double[] other = factor[j];
        for (int k = 0; k < j; k++) {
          rest -= row[k] * other[k];
        }
        row[j] = j < i ? rest / other[j] : Math.sqrt(Math.max(rest, LEAST_PIVOT * matrix[i][i]));
      }
    }
  }

  /** L⁻¹b. */
  public double[] forward(double[] b) {
    double[] z = new double[b.length];
    for (int i = 0; i < z.length; i++) {
      z[i] = (b[i] - Vectors.dot(factor[i], z)) / factor[i][i];
    }
    return z;
  }

  /** L⁻ᵀz. */
  public double[] backward(double[] z) {
    double[] x = z.clone();
    for (int i = x.length - 1; i >= 0; i--) {
      x[i] /= factor[i][i];
      for (int k = 0; k < i; k++) {
        x[k] -= factor[i][k] * x[i];
      }
    }
    return x;
  }

  /** L⁻¹. */
  double[][] inverseFactor() {
    int n = factor.length;
    double[][] inverse = new double[n][n];
    for (int i = 0; i < n; i++) {
      Vectors.checkInterrupt();
      inverse[i][i] = 1 / factor[i][i];
      for (int k = 0; k < i; k++) {
        Vectors.addTo(inverse[i], -factor[i][k] / factor[i][i], inverse[k]);
      }
    }
    return inverse;
  }

  public double logDeterminant() {
    return IntStream.range(0, factor.length).mapToDouble(i -> 2 * Math.log(factor[i][i])).sum();
  }
}
