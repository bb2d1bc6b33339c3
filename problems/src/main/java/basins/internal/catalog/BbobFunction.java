package basins.internal.catalog;

import static basins.internal.catalog.BbobTransforms.each;
import static basins.internal.catalog.BbobTransforms.minus;
import static basins.internal.catalog.BbobTransforms.oscillate;
import static basins.internal.catalog.BbobTransforms.ramp;
import static basins.internal.catalog.BbobTransforms.skew;
import static basins.internal.catalog.BbobTransforms.sum;
import static basins.internal.catalog.BbobTransforms.times;
import static basins.internal.catalog.Statement.square;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/**
 * The 24 noiseless functions of Hansen, Finck, Ros and Auger (2009), without f_opt. Their penalty
 * outside [-5, 5] is left out, as no point leaves the bounds.
 */
final class BbobFunction implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Where -z sin √|z| is least, in hundreds, and how far below zero. */
  private static final double SCHWEFEL_PLACE = 4.2096874637;

  private static final double SCHWEFEL_DEPTH = 418.9828872724339;

  /** One of Gallagher's Gaussian peaks, in rotated coordinates. */
  private record Peak(double height, double[] place, double[] curvatures) implements Serializable {}

  private final int function;
  private final int n;
  private final double[] shift;
  private final double[][] r;
  private final double[][] q;

  /** The diagonal of the function's Λ, or the weights of its terms. */
  private final double[] scales;

  private final Peak[] peaks;

  BbobFunction(int function, BbobInstance instance) {
    this.function = function;
    n = instance.n;
    shift = shift(function, instance);
    r = instance.rotation(instance.seed + BbobInstance.SECOND_SEED);
    q = instance.rotation(instance.seed);
    scales =
        ramp(
            n,
            switch (function) {
              case 2, 10 -> 1000;
              case 5, 23, 24 -> 10;
              case 16 -> 0.1;
              case 18 -> Math.sqrt(1000);
              default -> Math.sqrt(10);
            });
    peaks =
        switch (function) {
          case 21 -> peaks(instance.seed, 101, 5, Math.sqrt(1000));
          case 22 -> peaks(instance.seed, 21, 4.9, 1000);
          default -> new Peak[0];
        };
  }

  double at(double[] x) {
    double[] d = minus(x, shift);
    double stretch = Math.max(1, Math.sqrt(n) / 8);
    return switch (function) {
      case 1 -> squares(d, 0);
      case 2 -> squares(times(scales, oscillate(d)), 0);
      case 3 -> rastrigin(times(scales, skew(0.2, oscillate(d))));
      case 4 -> buecheRastrigin(oscillate(d));
      case 5 -> sum(0, n, i -> scales[i] * Math.abs(d[i]));
      case 6 -> attractiveSector(conditioned(d));
      case 7 -> stepEllipsoid(times(scales, times(q, d)));
      case 8 -> rosenbrock(each(n, i -> stretch * d[i] + 1), term -> term);
      case 9 -> rosenbrock(turned(x, stretch), term -> term);
      case 10 -> squares(times(scales, oscillate(times(r, d))), 0);
      case 11 -> unequal(oscillate(times(r, d)), 1e6, 1);
      case 12 -> unequal(times(r, skew(0.5, times(r, d))), 1, 1e6);
      case 13 -> sharpRidge(conditioned(d));
      case 14 -> differentPowers(times(r, d));
      case 15 -> rastrigin(conditioned(skew(0.2, oscillate(times(r, d)))));
      case 16 -> weierstrass(conditioned(oscillate(times(r, d))));
      case 17, 18 -> schaffer(times(scales, times(q, skew(0.5, times(r, d)))));
      case 19 -> 10 + 10 * rosenbrock(turned(x, stretch), s -> s / 4000 - Math.cos(s)) / (n - 1);
      case 20 -> schwefel(mirrored(d));
      case 21, 22 -> gallagher(times(q, x));
      case 23 -> katsuura(conditioned(d));
      case 24 -> lunacek(mirrored(d));
      default -> throw new IllegalStateException("no function " + function);
    };
  }

  private static double[] shift(int function, BbobInstance instance) {
    int n = instance.n;
    double[] usual =
        instance.shift(instance.seed + (function == 12 ? BbobInstance.SECOND_SEED : 0));
    double[] uniforms = BbobInstance.uniforms(n, instance.seed);
    double[] normals = BbobInstance.normals(n, instance.seed);
    return each(
        n,
        i ->
            switch (function) {
              case 4 -> i % 2 == 0 ? Math.abs(usual[i]) : usual[i];
              case 5 -> Math.copySign(5, usual[i]);
              case 8 -> 0.75 * usual[i];
              case 20 -> Math.copySign(SCHWEFEL_PLACE / 2, uniforms[i] - 0.5);
              case 24 -> Math.copySign(1.25, normals[i]);
              default -> usual[i];
            });
  }

  private Peak[] peaks(long seed, int count, double reach, double firstCondition) {
    int[] order = BbobInstance.permutation(count - 1, seed);
    double[] uniforms = BbobInstance.uniforms(n * count, seed);
    Peak[] all = new Peak[count];
    Arrays.setAll(
        all,
        k -> {
          double condition = k == 0 ? firstCondition : Math.pow(1000, order[k - 1] / (count - 2.0));
          double within = k == 0 ? 0.8 * reach : reach;
          int[] axes = BbobInstance.permutation(n, seed + 1000L * k);
          return new Peak(
              k == 0 ? 10 : 1.1 + 8 * (k - 1) / (count - 2.0),
              times(q, each(n, i -> within * (2 * uniforms[k * n + i] - 1))),
              each(n, i -> Math.pow(condition, axes[i] / (n - 1.0) - 0.5)));
        });
    return all;
  }

  private double[] conditioned(double[] z) {
    return times(r, times(scales, times(q, z)));
  }

  private double[] turned(double[] x, double stretch) {
    return each(n, i -> stretch * BbobInstance.dot(q[i], x) + 0.5);
  }

  /** Twice the way from the optimum, with the signs that put the optimum on the positive side. */
  private double[] mirrored(double[] d) {
    return each(n, i -> 2 * Math.signum(shift[i]) * d[i]);
  }

  private double squares(double[] z, int from) {
    return sum(from, n, i -> z[i] * z[i]);
  }

  private double unequal(double[] z, double first, double others) {
    return first * z[0] * z[0] + others * squares(z, 1);
  }

  private double ripples(double[] z) {
    return 10 * (n - sum(0, n, i -> Math.cos(2 * Math.PI * z[i])));
  }

  private double rastrigin(double[] z) {
    return ripples(z) + squares(z, 0);
  }

  private double buecheRastrigin(double[] z) {
    return rastrigin(each(n, i -> (z[i] > 0 && i % 2 == 0 ? 10 : 1) * scales[i] * z[i]));
  }

  private double attractiveSector(double[] z) {
    return Math.pow(oscillate(sum(0, n, i -> square((z[i] * shift[i] > 0 ? 100 : 1) * z[i]))), 0.9);
  }

  private double stepEllipsoid(double[] z) {
    double[] stepped =
        each(
            n,
            i -> Math.abs(z[i]) > 0.5 ? Math.floor(z[i] + 0.5) : Math.floor(10 * z[i] + 0.5) / 10);
    double[] weighted = times(scales, times(scales, times(r, stepped)));
    return 0.1 * Math.max(Math.abs(z[0]) / 1e4, squares(weighted, 0));
  }

  private double rosenbrock(double[] z, DoubleUnaryOperator outer) {
    return sum(
        1,
        n,
        i -> outer.applyAsDouble(100 * square(z[i - 1] * z[i - 1] - z[i]) + square(z[i - 1] - 1)));
  }

  private double sharpRidge(double[] z) {
    return z[0] * z[0] + 100 * Math.sqrt(squares(z, 1));
  }

  private double differentPowers(double[] z) {
    return Math.sqrt(sum(0, n, i -> Math.pow(Math.abs(z[i]), 2 + 4 * i / (n - 1.0))));
  }

  private double weierstrass(double[] z) {
    double total = 0;
    double frequency = 2 * Math.PI;
    for (double amplitude = 1; amplitude > 0x1p-12; amplitude /= 2) {
      for (double value : z) {
        total += amplitude * (Math.cos(frequency * (value + 0.5)) + 1);
      }
      frequency *= 3;
    }
    return 10 * Statement.cube(total / n);
  }

  private double schaffer(double[] z) {
    double total = 0;
    for (int i = 1; i < n; i++) {
      double s = Math.sqrt(z[i - 1] * z[i - 1] + z[i] * z[i]);
      total += Math.sqrt(s) * (1 + square(Math.sin(50 * Math.pow(s, 0.2))));
    }
    return square(total / (n - 1));
  }

  private double schwefel(double[] d) {
    double total = 0;
    for (int i = 0; i < n; i++) {
      double z = 100 * (scales[i] * (d[i] + (i > 0 ? d[i - 1] / 4 : 0)) + SCHWEFEL_PLACE);
      total += square(Math.max(0, Math.abs(z) - 500)) - z * Math.sin(Math.sqrt(Math.abs(z))) / n;
    }
    return (SCHWEFEL_DEPTH + total) / 100;
  }

  private double gallagher(double[] z) {
    double highest = 0;
    for (Peak peak : peaks) {
      double squares = 0;
      for (int i = 0; i < n; i++) {
        squares += peak.curvatures()[i] * square(z[i] - peak.place()[i]);
      }
      highest = Math.max(highest, peak.height() * Math.exp(-squares / (2 * n)));
    }
    return square(oscillate(10 - highest));
  }

  private double katsuura(double[] z) {
    double product = 1;
    for (int i = 0; i < n; i++) {
      double teeth = 0;
      for (double power = 2; power <= 0x1p32; power *= 2) {
        teeth += Math.abs(power * z[i] - Math.rint(power * z[i])) / power;
      }
      product *= 1 + (i + 1) * teeth;
    }
    return 10 * (Math.pow(product, 10 / Math.pow(n, 1.2)) - 1) / (n * n);
  }

  private double lunacek(double[] d) {
    double s = 1 - 1 / (2 * Math.sqrt(n + 20.0) - 8.2);
    double apart = 2.5 + Math.sqrt((2.5 * 2.5 - 1) / s);
    return Math.min(squares(d, 0), n + s * sum(0, n, i -> square(d[i] + apart)))
        + ripples(conditioned(d));
  }
}
