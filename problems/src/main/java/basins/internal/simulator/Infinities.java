package basins.internal.simulator;

import basins.problem.Constraint;
import java.util.List;

/** What an infinite output of a user's program means. */
public final class Infinities {
  /** The search knows a huge power of ten to be no measurement. */
  private static final double STAND_IN = 1e100;

  private Infinities() {}

  /**
   * Replaces those that leave a point of use: any constraint's, and an infinitely bad objective
   * where a constraint tells how far off the point is.
   */
  public static void replace(double[] outputs, List<Constraint> constraints, boolean maximizes) {
    boolean broken = false;
    for (int k = 1; k <= constraints.size(); k++) {
      if (Double.isInfinite(outputs[k])) {
        outputs[k] = Math.copySign(STAND_IN, outputs[k]);
      } else {
        broken |= constraints.get(k - 1).violation(outputs[k]) > 0;
      }
    }
    if (broken && outputs[0] == (maximizes ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY)) {
      outputs[0] = Math.copySign(STAND_IN, outputs[0]);
    }
  }
}
