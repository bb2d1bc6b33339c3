package basins.bench;

import static java.lang.Math.PI;
import static java.lang.Math.abs;
import static java.lang.Math.cos;
import static java.lang.Math.floor;
import static java.lang.Math.pow;
import static java.lang.Math.sin;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The problems of Huband, Hingston, Barone and While (2006), with their 4 variables of position and
 * 20 of distance. The methods have the names of their transformations.
 */
final class Wfg {
  private static final int POSITIONS = 4;
  private static final int VARIABLES = 24;
  private static final double OPTIMUM = 0.35;

  private Wfg() {}

  /** With two or three objectives. */
  static FrontProblem of(int id, int objectives) {
    double[] nadir = IntStream.rangeClosed(1, objectives).mapToDouble(m -> 2 * m).toArray();
    return FrontProblem.of(
        "wfg" + id + "-" + objectives,
        IntStream.rangeClosed(1, VARIABLES)
            .mapToObj(i -> new double[] {0, 2 * i})
            .toArray(double[][]::new),
        0,
        new double[objectives],
        nadir,
        (z, f) -> shape(id, reduced(id, transformed(id, z), objectives), f));
  }

  private static double[] transformed(int id, double[] z) {
    double[] given = IntStream.range(0, VARIABLES).mapToDouble(i -> z[i] / (2 * i + 2)).toArray();
    double[] y = given.clone();
    for (int i = 0; i < VARIABLES; i++) {
      boolean distance = i >= POSITIONS;
      if ((id == 7 && !distance) || (id == 9 && i + 1 < VARIABLES)) {
        y[i] =
            biasByParameter(y[i], Arrays.stream(given, i + 1, VARIABLES).average().orElseThrow());
      } else if (id == 8 && distance) {
        y[i] = biasByParameter(y[i], Arrays.stream(given, 0, i).average().orElseThrow());
      }
      y[i] =
          switch (id) {
            case 1 -> pow(distance ? biasFlat(shiftLinear(y[i])) : y[i], 0.02);
            case 4 -> shiftMultimodal(y[i], 10);
            case 5 -> shiftDeceptive(y[i]);
            case 9 -> distance ? shiftMultimodal(y[i], 95) : shiftDeceptive(y[i]);
            default -> distance ? shiftLinear(y[i]) : y[i];
          };
    }
    return id != 2 && id != 3
        ? y
        : IntStream.range(0, (POSITIONS + VARIABLES) / 2)
            .mapToDouble(
                i ->
                    i < POSITIONS
                        ? y[i]
                        : nonSeparable(y, 2 * i - POSITIONS, 2 * i - POSITIONS + 2))
            .toArray();
  }

  /** The positions on the front, and last the distance from it. */
  private static double[] reduced(int id, double[] y, int objectives) {
    double[] t = new double[objectives];
    for (int m = 0; m < objectives; m++) {
      int from = m * POSITIONS / (objectives - 1);
      int to = m == objectives - 1 ? y.length : from + POSITIONS / (objectives - 1);
      double sum = 0;
      double weights = 0;
      for (int i = from; i < to; i++) {
        sum += (id == 1 ? i + 1 : 1) * y[i];
        weights += id == 1 ? i + 1 : 1;
      }
      t[m] = id == 6 || id == 9 ? nonSeparable(y, from, to) : sum / weights;
    }
    return t;
  }

  private static void shape(int id, double[] t, double[] f) {
    int last = t.length - 1;
    double product = 1;
    for (int i = 0; i < last; i++) {
      double x = id == 3 && i > 0 ? t[last] * (t[i] - 0.5) + 0.5 : t[i];
      f[last - i] = product * (id < 3 ? 1 - sin(x * PI / 2) : id == 3 ? 1 - x : cos(x * PI / 2));
      product *= id < 3 ? 1 - cos(x * PI / 2) : id == 3 ? x : sin(x * PI / 2);
    }
    f[0] = product;
    if (id == 1) {
      f[last] = 1 - t[0] - cos(10 * PI * t[0] + PI / 2) / (10 * PI);
    } else if (id == 2) {
      f[last] = 1 - t[0] * pow(cos(5 * PI * t[0]), 2);
    }
    for (int m = 0; m <= last; m++) {
      f[m] = t[last] + 2 * (m + 1) * f[m];
    }
  }

  private static double biasFlat(double y) {
    return y < 0.75 ? 0.8 * y / 0.75 : y > 0.85 ? 0.8 + 0.2 * (y - 0.85) / 0.15 : 0.8;
  }

  private static double biasByParameter(double y, double u) {
    double a = 0.98 / 49.98;
    return pow(y, 0.02 + 49.98 * (a - (1 - 2 * u) * abs(floor(0.5 - u) + a)));
  }

  private static double shiftLinear(double y) {
    return abs(y - OPTIMUM) / abs(floor(OPTIMUM - y) + OPTIMUM);
  }

  private static double shiftDeceptive(double y) {
    double width = 0.001;
    double beyond = abs(y - OPTIMUM) - width;
    double side = (y < OPTIMUM ? OPTIMUM : 1 - OPTIMUM) - width;
    return 1 + (beyond < 0 ? beyond / width : -0.95 * beyond / side);
  }

  private static double shiftMultimodal(double y, double hill) {
    double q = abs(y - OPTIMUM) / (2 * (floor(OPTIMUM - y) + OPTIMUM));
    return (1 + cos(122 * PI * (0.5 - q)) + 4 * hill * q * q) / (hill + 2);
  }

  /** Of the highest degree. */
  private static double nonSeparable(double[] y, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += y[i];
      for (int j = from; j < to; j++) {
        sum += abs(y[i] - y[j]);
      }
    }
    int half = (to - from + 1) / 2;
    return sum / (half * (1 + 2 * (to - from) - 2 * half));
  }
}
