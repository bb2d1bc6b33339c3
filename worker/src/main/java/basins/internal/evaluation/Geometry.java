package basins.internal.evaluation;

import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Lengths, distances and sampling boxes for free variables whose bounds may be wide or missing. */
public final class Geometry {
  /** Each chain samples the variables without bounds at one scale, of which this is the largest. */
  public static final double WIDEST_SCALE = 10_000;

  /** A bound this large stands for "none" in many models, and is seldom of use for sampling. */
  private static final double PRACTICALLY_INFINITE = 1e10;

  private final double[] lower;
  private final double[] upper;
  private final boolean open;

  Geometry(double[] lower, double[] upper) {
    this.lower = lower;
    this.upper = upper;
    open = IntStream.range(0, lower.length).anyMatch(i -> Double.isInfinite(upper[i] - lower[i]));
  }

  /**
   * Whether {@code x} is well past the distance at which a falling objective counts as unbounded.
   */
  public boolean isAtInfinity(double[] x) {
    return open && distanceOut(x) > 1000 * Runaway.FAR;
  }

  /**
   * The largest magnitude of a variable on a side where it has no bound, relative to its other
   * bound.
   */
  double distanceOut(double[] x) {
    double distance = 0;
    for (int i = 0; i < x.length; i++) {
      if (Double.isInfinite(x[i] > 0 ? upper[i] : lower[i])) {
        distance =
            Math.max(distance, Math.abs(x[i]) / Math.max(1, 1e-6 * Math.abs(nearestZero(i))));
      }
    }
    return distance;
  }

  /** Whether some variable may grow without limit. */
  boolean isOpen() {
    return open;
  }

  /** Whether variable {@code i} has both bounds, so that {@link #box} assumes nothing about it. */
  public boolean isBounded(int i) {
    double width = upper[i] - lower[i];
    return (lower[i] > -PRACTICALLY_INFINITE && upper[i] < PRACTICALLY_INFINITE)
        || Math.abs(nearestZero(i)) >= 1e-6 * width;
  }

  /** The bounds, where a variable that lacks one reaches {@code scale} from its value nearest 0. */
  public Box box(double scale) {
    double[] from = lower.clone();
    double[] to = upper.clone();
    for (int i = 0; i < from.length; i++) {
      // Such a bound may be meant after all, as for a stiffness in pascals.
      boolean meant = scale >= WIDEST_SCALE && upper[i] - lower[i] < Runaway.FAR;
      if (!isBounded(i) && !meant) {
        double centre = nearestZero(i);
        double radius = scale * Math.max(1, Math.abs(centre));
        from[i] = lower[i] > -PRACTICALLY_INFINITE ? lower[i] : Math.max(lower[i], centre - radius);
        to[i] = upper[i] < PRACTICALLY_INFINITE ? upper[i] : Math.min(upper[i], centre + radius);
      }
    }
    return new Box(from, to);
  }

  /** Coordinates in which distances compare: shares of the range, or logarithmic without one. */
  public double[] normalize(double[] x) {
    double[] normalized = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      normalized[i] =
          isBounded(i)
              ? (x[i] - lower[i]) / (upper[i] - lower[i])
              : Math.copySign(Math.log1p(Math.abs(x[i])), x[i]) / 4;
    }
    return normalized;
  }

  /** The change of variable {@code i}, at {@code value}, that is 1 in normalized coordinates. */
  public double unit(int i, double value) {
    return isBounded(i) ? upper[i] - lower[i] : 4 * (1 + Math.abs(value));
  }

  /**
   * The size of variable {@code i} near {@code value}: its magnitude, but no less than a small part
   * of its range. Generous bounds say little of the detail near zero, so they count for little.
   */
  public double size(int i, double value) {
    if (!isBounded(i)) {
      return Math.max(0.1, Math.abs(value));
    }
    double width = upper[i] - lower[i];
    double least = Math.min(0.01 * width, Math.max(1, 1e-7 * width));
    return Math.min(width, Math.max(least, Math.abs(value)));
  }

  /**
   * Like {@link #unit}, but for telling near points apart, which must work under generous bounds.
   */
  public double fineUnit(int i, double value) {
    return isBounded(i) ? Math.min(unit(i, value), 100 * size(i, value)) : unit(i, value);
  }

  /** The way from one point to a near one, in fine units. */
  public double[] gap(double[] from, double[] to) {
    double[] gap = new double[from.length];
    for (int i = 0; i < gap.length; i++) {
      gap[i] = (to[i] - from[i]) / fineUnit(i, from[i]);
    }
    return gap;
  }

  /** A new value from the whole range, or from around {@code value} if there is no range. */
  public double redraw(int i, double value, SplittableRandom random) {
    return isBounded(i)
        ? random.nextDouble(lower[i], upper[i])
        : value + unit(i, value) * random.nextGaussian() / 2;
  }

  /** Whether two variables have the same bounds, and so may be interchangeable. */
  public boolean areAlike(int i, int j) {
    return lower[i] == lower[j] && upper[i] == upper[j];
  }

  private double nearestZero(int i) {
    return Math.max(lower[i], Math.min(upper[i], 0));
  }
}
