package basins.internal.local.lbfgs;

import basins.internal.algebra.Vectors;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * The last few steps s and changes of the gradient y, as the compact BFGS matrix of Byrd, Nocedal
 * and Schnabel (1994):
 *
 * <pre>B = θI − W M Wᵀ,   W = [Y θS],   M⁻¹ = [−D Lᵀ; L θSᵀS]</pre>
 *
 * D and L are the diagonal and the strict lower triangle of SᵀY.
 */
final class Secants {
  /** As in SciPy. */
  private static final int MEMORY = 10;

  /** A pair shows curvature if the cosine between s and y is above this. */
  private static final double LEAST_COSINE = 1e-10;

  private final List<double[]> steps = new ArrayList<>();
  private final List<double[]> changes = new ArrayList<>();

  // sᵢ·sⱼ, sᵢ·yⱼ and yᵢ·yⱼ.
  private final double[][] ss = new double[MEMORY][MEMORY];
  private final double[][] sy = new double[MEMORY][MEMORY];
  private final double[][] yy = new double[MEMORY][MEMORY];

  double theta = 1;

  int count() {
    return steps.size();
  }

  void forget() {
    steps.clear();
    changes.clear();
  }

  /** Passes over a pair that shows no positive curvature. */
  void learn(double[] s, double[] y) {
    if (!(Vectors.dot(s, y) > LEAST_COSINE * Vectors.norm(s) * Vectors.norm(y))) {
      return;
    }
    if (count() == MEMORY) {
      steps.remove(0);
      changes.remove(0);
      for (double[][] products : List.of(ss, sy, yy)) {
        for (int i = 1; i < MEMORY; i++) {
          System.arraycopy(products[i], 1, products[i - 1], 0, MEMORY - 1);
        }
      }
    }
    steps.add(s);
    changes.add(y);
    int last = count() - 1;
    for (int i = 0; i <= last; i++) {
      ss[i][last] = Vectors.dot(steps.get(i), s);
      ss[last][i] = ss[i][last];
      yy[i][last] = Vectors.dot(changes.get(i), y);
      yy[last][i] = yy[i][last];
      sy[i][last] = Vectors.dot(steps.get(i), y);
      sy[last][i] = Vectors.dot(s, changes.get(i));
    }
    theta = yy[last][last] / sy[last][last];
  }

  /** −B⁻¹g, by Nocedal's two loops. */
  double[] newtonStep(double[] gradient) {
    double[] q = Vectors.times(-1, gradient);
    double[] alphas = new double[count()];
    for (int k = count() - 1; k >= 0; k--) {
      alphas[k] = Vectors.dot(steps.get(k), q) / sy[k][k];
      Vectors.addTo(q, -alphas[k], changes.get(k));
    }
    double[] step = Vectors.times(1 / theta, q);
    for (int k = 0; k < count(); k++) {
      Vectors.addTo(step, alphas[k] - Vectors.dot(changes.get(k), step) / sy[k][k], steps.get(k));
    }
    return step;
  }

  /** Row i of W. */
  double[] row(int i) {
    double[] row = new double[2 * count()];
    for (int k = 0; k < count(); k++) {
      row[k] = changes.get(k)[i];
      row[count() + k] = theta * steps.get(k)[i];
    }
    return row;
  }

  /** Wᵀv. */
  double[] project(double[] v) {
    double[] projected = new double[2 * count()];
    for (int k = 0; k < count(); k++) {
      projected[k] = Vectors.dot(changes.get(k), v);
      projected[count() + k] = theta * Vectors.dot(steps.get(k), v);
    }
    return projected;
  }

  /** Adds {@code factor}·W·p to {@code v}. */
  void addTo(double[] v, double factor, double[] p) {
    for (int k = 0; k < count(); k++) {
      Vectors.addTo(v, factor * p[k], changes.get(k));
      Vectors.addTo(v, factor * theta * p[count() + k], steps.get(k));
    }
  }

  /** M⁻¹. */
  double[][] middle() {
    int m = count();
    double[][] middle = new double[2 * m][2 * m];
    for (int i = 0; i < m; i++) {
      middle[i][i] = -sy[i][i];
      for (int j = 0; j < m; j++) {
        middle[m + i][j] = i > j ? sy[i][j] : 0;
        middle[m + i][m + j] = theta * ss[i][j];
      }
    }
    return middle;
  }

  /** M⁻¹ − ZᵀZ/θ, where Z has the rows of W that are not {@code held}. */
  double[][] reducedMiddle(BitSet held) {
    int m = count();
    double[][] reduced = new double[2 * m][2 * m];
    for (int i = 0; i < m; i++) {
      for (int j = 0; j < m; j++) {
        reduced[i][j] = -yy[i][j] / theta - (i == j ? sy[i][i] : 0);
        reduced[m + i][j] = i > j ? 0 : -sy[i][j];
      }
    }
    for (int i = held.nextSetBit(0); i >= 0; i = held.nextSetBit(i + 1)) {
      double[] row = row(i);
      for (int k = 0; k < row.length; k++) {
        Vectors.addTo(reduced[k], row[k] / theta, row);
      }
    }
    return reduced;
  }
}
