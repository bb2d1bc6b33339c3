package basins.internal.evaluation;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Makes one objective of several, fᵢ, which are all in minimisation form. With dᵢ = (fᵢ −
 * targetᵢ)/unitᵢ, it is
 *
 * <pre>
 * Σ weightᵢ·dᵢ                  subject to dᵢ ≤ 0 wherever i is limited, or
 * max dᵢ + 0.001·Σ dᵢ           if it has no weights.
 * </pre>
 *
 * The first is smooth, and with limits it reaches concave parts of a front too (Guddat and others,
 * 1985). The second, Wierzbicki's achievement function, adds no constraint.
 */
public record Aim(double[] target, double[] units, double[] weights, boolean[] limited)
    implements Serializable {
  private static final double AUGMENTATION = 1e-3;

  /** The achievement function. */
  public static Aim beyond(double[] target, double[] units) {
    return new Aim(target, units, new double[0], new boolean[target.length]);
  }

  /** Minimises nothing, and has each objective as a row. */
  public static Aim ofRows(double[] target, double[] units) {
    boolean[] all = new boolean[target.length];
    Arrays.fill(all, true);
    return new Aim(target, units, new double[target.length], all);
  }

  public boolean isSmooth() {
    return weights.length > 0;
  }

  /** At a problem's outputs, whose first ones become objectives to minimise by {@code senses}. */
  double at(double[] outputs, double[] senses) {
    double sum = 0;
    double worst = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < senses.length; i++) {
      if (Point.isStandIn(outputs[i])) {
        return Math.abs(outputs[i]);
      }
      double excess = (senses[i] * outputs[i] - target[i]) / units[i];
      sum += (isSmooth() ? weights[i] : AUGMENTATION) * excess;
      worst = Math.max(worst, excess);
    }
    return isSmooth() ? sum : worst + sum;
  }
}
