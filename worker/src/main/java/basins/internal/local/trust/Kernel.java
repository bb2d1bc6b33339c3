package basins.internal.local.trust;

import java.util.SplittableRandom;

/**
 * What a {@link Kriging} assumes of an output, as two steps on logarithmic grids.
 *
 * @param smoothness the higher, the more like a plane the output is across the region
 * @param noisiness the higher, the more of its change across the region is noise
 */
record Kernel(int smoothness, int noisiness) {
  static final Kernel FIRST = new Kernel(2, 1);

  /** To begin with, for a region that holds several basins. */
  static final Kernel WIDE = new Kernel(1, 3);

  /** In half widths of the region. */
  private static final double[] LENGTHS = {0.7, 2.5, 8, 25, 100};

  private static final double[] NOISES = {1e-4, 1e-3, 6e-3, 0.03, 0.1, 0.4, 1.5};

  /** The multiquadric variogram: a parabola within its length, and a cone beyond. */
  double variogram(double squaredDistance) {
    double length = LENGTHS[smoothness];
    return squaredDistance / (1 + Math.sqrt(1 + squaredDistance / (length * length)));
  }

  double noise() {
    return NOISES[noisiness];
  }

  Kernel neighbor(SplittableRandom random) {
    return new Kernel(
        Math.max(0, Math.min(LENGTHS.length - 1, smoothness + random.nextInt(-1, 2))),
        Math.max(0, Math.min(NOISES.length - 1, noisiness + random.nextInt(-1, 2))));
  }
}
