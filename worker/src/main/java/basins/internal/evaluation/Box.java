package basins.internal.evaluation;

import java.util.SplittableRandom;

/** The finite region that one chain samples: the bounds, with a stand-in for each missing one. */
public final class Box {
  private final double[] lower;
  private final double[] upper;

  Box(double[] lower, double[] upper) {
    this.lower = lower;
    this.upper = upper;
  }

  public double lower(int i) {
    return lower[i];
  }

  public double upper(int i) {
    return upper[i];
  }

  /** Always positive. */
  public double width(int i) {
    return upper[i] - lower[i];
  }

  public double clamp(int i, double value) {
    return value < lower[i] ? lower[i] : value > upper[i] ? upper[i] : value;
  }

  /** Fills {@code x} with a uniform point. */
  public void sample(SplittableRandom random, double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] = lower[i] + random.nextDouble() * width(i);
    }
  }
}
