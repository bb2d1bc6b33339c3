package basins.internal.evaluation;

import java.io.Serializable;
import java.util.Arrays;
import java.util.SplittableRandom;

/** The finite region that one chain samples: the bounds, with a stand-in for each missing one. */
public record Box(double[] lower, double[] upper) implements Serializable {

  public double lower(int i) {
    return lower[i];
  }

  public double upper(int i) {
    return upper[i];
  }

  /** Positive for a chain's own box. */
  public double width(int i) {
    return upper[i] - lower[i];
  }

  public double clamp(int i, double value) {
    return value < lower[i] ? lower[i] : value > upper[i] ? upper[i] : value;
  }

  /** The least box that holds both. */
  public Box joinedWith(Box other) {
    double[] from = lower.clone();
    double[] to = upper.clone();
    Arrays.setAll(from, i -> Math.min(lower[i], other.lower[i]));
    Arrays.setAll(to, i -> Math.max(upper[i], other.upper[i]));
    return new Box(from, to);
  }

  /** Fills {@code x} with a uniform point. */
  public void sample(SplittableRandom random, double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] = lower[i] + random.nextDouble() * width(i);
    }
  }
}
