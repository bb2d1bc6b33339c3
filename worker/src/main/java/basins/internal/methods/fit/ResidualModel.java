package basins.internal.methods.fit;

import basins.internal.algebra.Vectors;
import basins.internal.evaluation.Loss;
import basins.internal.evaluation.Point;
import java.util.Arrays;

/**
 * A linear model of each residual of a fit, and of each row.
 *
 * @param columns for each variable, the derivatives of all residuals
 * @param rows for each row, its derivatives
 */
record ResidualModel(Point point, double[][] columns, double[][] rows) {
  /** The residuals that the model predicts after a step. */
  double[] after(double[] step) {
    double[] residuals = point.residuals.clone();
    for (int i = 0; i < columns.length; i++) {
      Vectors.addTo(residuals, step[i], columns[i]);
    }
    return residuals;
  }

  /** JᵀWv, where W holds the loss's weights at the point. */
  double[] project(double[] values, Loss loss) {
    double[] weighted = weighted(values, loss);
    return Arrays.stream(columns).mapToDouble(column -> Vectors.dot(column, weighted)).toArray();
  }

  /** JᵀWJ. */
  double[][] normal(Loss loss) {
    return Vectors.gram(
        Arrays.stream(columns).map(column -> weighted(column, loss)).toArray(double[][]::new),
        columns);
  }

  private double[] weighted(double[] values, Loss loss) {
    if (loss.kind() == Loss.Kind.SQUARES) {
      return values;
    }
    double[] weighted = new double[values.length];
    Arrays.setAll(weighted, k -> loss.weight(point.residuals[k]) * values[k]);
    return weighted;
  }
}
