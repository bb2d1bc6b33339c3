package basins.internal.algebra;

/**
 * The factors that Goldfarb and Idnani's method keeps for its active normals N: J with JJᵀ = B⁻¹,
 * and the triangle R with JᵀN = (R, 0). Adding or dropping a normal costs O(n²).
 */
final class ActiveSet {
  /** Row k is column k of J. */
  private final double[][] basis;

  /** Row k is column k of R. */
  private final double[][] triangle;

  final int[] members;
  final double[] signs;
  final double[] multipliers;
  int size;

  ActiveSet(double[][] inverseFactor) {
    int n = inverseFactor.length;
    basis = new double[n][];
    for (int k = 0; k < n; k++) {
      basis[k] = inverseFactor[k].clone();
    }
    triangle = new double[n][];
    members = new int[n];
    signs = new double[n];
    multipliers = new double[n];
  }

  /** Jᵀv, times {@code sign}. */
  double[] transform(double[] v, double sign) {
    double[] w = new double[basis.length];
    for (int k = 0; k < w.length; k++) {
      w[k] = sign * Vectors.dot(basis[k], v);
    }
    return w;
  }

  /** Jᵀ times the unit vector {@code i}, times {@code sign}. */
  double[] transformAxis(int i, double sign) {
    double[] w = new double[basis.length];
    for (int k = 0; k < w.length; k++) {
      w[k] = sign * basis[k][i];
    }
    return w;
  }

  /**
   * Moves {@code d} by {@code length} along the part of {@code w} that active normals leave free.
   */
  void moveFreely(double[] d, double length, double[] w) {
    for (int k = size; k < w.length; k++) {
      Vectors.addTo(d, length * w[k], basis[k]);
    }
  }

  /** Moves {@code d} as little as possible so that active normal k gains {@code gaps[k]}. */
  void close(double[] d, double[] gaps) {
    for (int k = 0; k < size; k++) {
      for (int i = 0; i < k; i++) {
        gaps[k] -= triangle[k][i] * gaps[i];
      }
      gaps[k] /= triangle[k][k];
      Vectors.addTo(d, gaps[k], basis[k]);
    }
  }

  /** R⁻¹w: how fast each active multiplier falls as the new one rises. */
  double[] dualDirection(double[] w) {
    double[] r = new double[size];
    System.arraycopy(w, 0, r, 0, size);
    for (int k = size - 1; k >= 0; k--) {
      r[k] /= triangle[k][k];
      for (int i = 0; i < k; i++) {
        r[i] -= triangle[k][i] * r[k];
      }
    }
    return r;
  }

  void add(int member, double sign, double multiplier, double[] w) {
    for (int k = w.length - 1; k > size; k--) {
      if (w[k] != 0) {
        double length = Math.sqrt(w[k - 1] * w[k - 1] + w[k] * w[k]);
        if (length > 0) {
          rotateBasis(k - 1, w[k - 1] / length, w[k] / length);
          w[k - 1] = length;
        }
        w[k] = 0;
      }
    }
    triangle[size] = w;
    members[size] = member;
    signs[size] = sign;
    multipliers[size++] = multiplier;
  }

  void drop(int place) {
    size--;
    for (int k = place; k < size; k++) {
      triangle[k] = triangle[k + 1];
      members[k] = members[k + 1];
      signs[k] = signs[k + 1];
      multipliers[k] = multipliers[k + 1];
    }
    for (int k = place; k < size; k++) {
      double length =
          Math.sqrt(triangle[k][k] * triangle[k][k] + triangle[k][k + 1] * triangle[k][k + 1]);
      double cos = triangle[k][k] / length;
      double sin = triangle[k][k + 1] / length;
      for (int column = k; column < size; column++) {
        double[] entries = triangle[column];
        double first = entries[k];
        entries[k] = cos * first + sin * entries[k + 1];
        entries[k + 1] = cos * entries[k + 1] - sin * first;
      }
      rotateBasis(k, cos, sin);
    }
  }

  private void rotateBasis(int k, double cos, double sin) {
    double[] a = basis[k];
    double[] b = basis[k + 1];
    for (int i = 0; i < a.length; i++) {
      double first = a[i];
      a[i] = cos * first + sin * b[i];
      b[i] = cos * b[i] - sin * first;
    }
  }
}
