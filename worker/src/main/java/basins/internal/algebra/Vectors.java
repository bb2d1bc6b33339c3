package basins.internal.algebra;

import java.util.Arrays;
import java.util.concurrent.CancellationException;

/** Arithmetic on plain arrays. */
public final class Vectors {
  private Vectors() {}

  /** The product over the length of {@code a}. */
  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  public static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  public static double largest(double[] a) {
    double largest = 0;
    for (double value : a) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  /** The first of them. */
  public static int indexOfGreatest(double[] a) {
    int greatest = 0;
    for (int i = 1; i < a.length; i++) {
      greatest = a[i] > a[greatest] ? i : greatest;
    }
    return greatest;
  }

  public static double distance(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return Math.sqrt(sum);
  }

  /** Adds {@code factor * from} to {@code to}. */
  public static void addTo(double[] to, double factor, double[] from) {
    for (int i = 0; i < to.length; i++) {
      to[i] += factor * from[i];
    }
  }

  public static double[] times(double factor, double[] a) {
    double[] product = new double[a.length];
    addTo(product, factor, a);
    return product;
  }

  /** Entry by entry. */
  public static double[] product(double[] a, double[] b) {
    double[] product = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      product[i] = a[i] * b[i];
    }
    return product;
  }

  /** Σ|aᵢ|. */
  public static double absoluteSum(double[] a) {
    double sum = 0;
    for (double value : a) {
      sum += Math.abs(value);
    }
    return sum;
  }

  public static double[] filled(int length, double value) {
    double[] filled = new double[length];
    Arrays.fill(filled, value);
    return filled;
  }

  public static double[] difference(double[] a, double[] b) {
    double[] difference = a.clone();
    addTo(difference, -1, b);
    return difference;
  }

  /** The product of each of {@code left} with each of {@code right}, which must be symmetric. */
  public static double[][] gram(double[][] left, double[][] right) {
    double[][] gram = new double[left.length][left.length];
    for (int i = 0; i < left.length; i++) {
      for (int j = 0; j <= i; j++) {
        gram[i][j] = dot(left[i], right[j]);
        gram[j][i] = gram[i][j];
      }
    }
    return gram;
  }

  /** Lets a halt end work that takes a multiple of n² and evaluates nothing. */
  public static void checkInterrupt() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }
}
