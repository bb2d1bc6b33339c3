package basins.internal.catalog;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The shifts and rotations of one BBOB instance. They come from COCO's generator of 2009: Park and
 * Miller's, shuffled as by Bays and Durham.
 */
final class BbobInstance {
  private static final long MODULUS = 2_147_483_647;
  private static final long MULTIPLIER = 16_807;
  private static final int SHUFFLED = 32;
  private static final int DISCARDED = 8;

  /** The seed of the second rotation, and of one shift, lies this far from the first. */
  static final long SECOND_SEED = 1_000_000;

  final int n;
  final long seed;

  BbobInstance(int function, int instance, int n) {
    this.n = n;
    // Functions 4 and 18 are variants of the ones before them, and share their seeds.
    seed = (function == 4 || function == 18 ? function - 1 : function) + 10_000L * instance;
  }

  /** f_opt: a Cauchy number, cut to two decimals and to ±1000. */
  double optimum() {
    double ratio = normals(1, seed)[0] / normals(1, seed + 1)[0];
    return Math.max(-1000, Math.min(1000, Math.floor(1e4 * ratio + 0.5) / 100));
  }

  /** x_opt of most functions: on a grid in [-4, 4], but never 0. */
  double[] shift(long from) {
    return Arrays.stream(uniforms(n, from))
        .map(u -> 8 * Math.floor(1e4 * u) / 1e4 - 4)
        .map(value -> value == 0 ? -1e-5 : value)
        .toArray();
  }

  /** A matrix of normal numbers whose columns are made orthonormal in order. */
  double[][] rotation(long from) {
    double[] normals = normals(n * n, from);
    double[][] columns = new double[n][];
    double[][] rotation = new double[n][n];
    for (int j = 0; j < n; j++) {
      double[] column = Arrays.copyOfRange(normals, j * n, (j + 1) * n);
      for (int k = 0; k < j; k++) {
        double overlap = dot(column, columns[k]);
        for (int i = 0; i < n; i++) {
          column[i] -= overlap * columns[k][i];
        }
      }
      double length = Math.sqrt(dot(column, column));
      for (int i = 0; i < n; i++) {
        column[i] /= length;
        rotation[i][j] = column[i];
      }
      columns[j] = column;
    }
    return rotation;
  }

  static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** The order that sorts so many uniform numbers. */
  static int[] permutation(int count, long from) {
    double[] keys = uniforms(count, from);
    return IntStream.range(0, count)
        .boxed()
        .sorted(Comparator.comparingDouble(k -> keys[k]))
        .mapToInt(Integer::intValue)
        .toArray();
  }

  static double[] normals(int count, long from) {
    double[] u = uniforms(2 * count, from);
    double[] normals = new double[count];
    Arrays.setAll(
        normals, k -> Math.sqrt(-2 * Math.log(u[k])) * Math.cos(2 * Math.PI * u[count + k]));
    return normals;
  }

  static double[] uniforms(int count, long from) {
    long state = from;
    long[] table = new long[SHUFFLED];
    for (int k = SHUFFLED + DISCARDED - 1; k >= 0; k--) {
      state = MULTIPLIER * state % MODULUS;
      table[k % SHUFFLED] = state;
    }
    double[] uniforms = new double[count];
    long drawn = table[0];
    for (int k = 0; k < count; k++) {
      state = MULTIPLIER * state % MODULUS;
      int slot = (int) (drawn / (MODULUS / SHUFFLED + 2));
      drawn = table[slot];
      table[slot] = state;
      uniforms[k] = (double) drawn / MODULUS;
    }
    return uniforms;
  }
}
