package basins.bench;

import static java.lang.Math.PI;
import static java.lang.Math.cos;
import static java.lang.Math.exp;
import static java.lang.Math.pow;
import static java.lang.Math.sin;
import static java.lang.Math.sqrt;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * The problems of Zitzler, Deb and Thiele (2000), and with three objectives those of Deb, Thiele,
 * Laumanns and Zitzler (2005), at the papers' sizes.
 */
final class ZdtDtlz {
  private ZdtDtlz() {}

  static FrontProblem zdt(int id) {
    double[][] bounds =
        IntStream.range(0, id < 4 ? 30 : 10)
            .mapToObj(i -> id == 4 && i > 0 ? new double[] {-5, 5} : new double[] {0, 1})
            .toArray(double[][]::new);
    return FrontProblem.of(
        "zdt" + id,
        bounds,
        0,
        new double[] {id == 6 ? 0.2808 : 0, id == 3 ? -0.7734 : 0},
        new double[] {id == 3 ? 0.8518 : 1, id == 6 ? 0.9212 : 1},
        (x, f) -> zdt(id, x, f));
  }

  static FrontProblem dtlz(int id) {
    double[][] bounds = new double[id == 1 ? 7 : id == 7 ? 22 : 12][];
    Arrays.fill(bounds, new double[] {0, 1});
    double[] nadir =
        switch (id) {
          case 1 -> new double[] {0.5, 0.5, 0.5};
          case 5, 6 -> new double[] {sqrt(0.5), sqrt(0.5), 1};
          case 7 -> new double[] {0.8594, 0.8594, 6};
          default -> new double[] {1, 1, 1};
        };
    return FrontProblem.of(
        "dtlz" + id,
        bounds,
        0,
        new double[] {0, 0, id == 7 ? 2.614 : 0},
        nadir,
        (x, f) -> dtlz(id, x, f));
  }

  private static void zdt(int id, double[] x, double[] f) {
    double mean = sum(x, 1, v -> v) / (x.length - 1);
    double g =
        id == 4
            ? 1 + sum(x, 1, v -> 10 + v * v - 10 * cos(4 * PI * v))
            : 1 + 9 * (id == 6 ? pow(mean, 0.25) : mean);
    f[0] = id == 6 ? 1 - exp(-4 * x[0]) * pow(sin(6 * PI * x[0]), 6) : x[0];
    double ratio = f[0] / g;
    double fall = id == 2 || id == 6 ? ratio * ratio : sqrt(ratio);
    f[1] = g * (1 - fall - (id == 3 ? ratio * sin(10 * PI * f[0]) : 0));
  }

  private static void dtlz(int id, double[] x, double[] f) {
    double g =
        switch (id) {
          case 1, 3 -> 100 * sum(x, 2, v -> 1 + pow(v - 0.5, 2) - cos(20 * PI * (v - 0.5)));
          case 6 -> sum(x, 2, v -> pow(v, 0.1));
          case 7 -> 1 + 9 * sum(x, 2, v -> v) / (x.length - 2);
          default -> sum(x, 2, v -> pow(v - 0.5, 2));
        };
    if (id == 1) {
      f[0] = (1 + g) / 2 * x[0] * x[1];
      f[1] = (1 + g) / 2 * x[0] * (1 - x[1]);
      f[2] = (1 + g) / 2 * (1 - x[0]);
    } else if (id == 7) {
      f[0] = x[0];
      f[1] = x[1];
      f[2] = 3 * (1 + g) - sum(Arrays.copyOf(x, 2), 0, v -> v * (1 + sin(3 * PI * v)));
    } else {
      double up = PI / 2 * pow(x[0], id == 4 ? 100 : 1);
      double around =
          PI / 2 * (id >= 5 ? (1 + 2 * g * x[1]) / (2 + 2 * g) : pow(x[1], id == 4 ? 100 : 1));
      f[0] = (1 + g) * cos(up) * cos(around);
      f[1] = (1 + g) * cos(up) * sin(around);
      f[2] = (1 + g) * sin(up);
    }
  }

  private static double sum(double[] x, int from, DoubleUnaryOperator term) {
    return Arrays.stream(x, from, x.length).map(term).sum();
  }
}
