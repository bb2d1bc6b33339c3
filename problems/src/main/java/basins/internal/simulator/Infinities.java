package basins.internal.simulator;

import basins.problem.Constraint;
import basins.problem.Objective;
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
  public static void replace(
      double[] outputs, List<Objective> objectives, List<Constraint> constraints) {
    boolean broken = false;
    for (int j = 0; j < constraints.size(); j++) {
      int k = objectives.size() + j;
      if (Double.isInfinite(outputs[k])) {
        outputs[k] = Math.copySign(STAND_IN, outputs[k]);
      } else {
        broken |= constraints.get(j).violation(outputs[k]) > 0;
      }
    }
    for (int k = 0; broken && k < objectives.size(); k++) {
      if (Double.isInfinite(outputs[k]) && outputs[k] < 0 == objectives.get(k).maximizes()) {
        outputs[k] = Math.copySign(STAND_IN, outputs[k]);
      }
    }
  }
}
