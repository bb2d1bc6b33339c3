package basins.internal.methods.sqp;

import basins.internal.evaluation.Point;
import java.util.Arrays;

/** The exact penalty f + Σ μ·violation that judges steps, with Powell's weights μ. */
final class Merit {

  /** The penalty is exact only with weights above the multipliers, which are estimates. */
  private static final double SAFETY = 1.5;

  /** An inactive row still costs this share of the objective's slope, or steps would ignore it. */
  private static final double LEAST_WEIGHT = 1e-6;

  /** A weight from a wild early multiplier drops to this multiple at once. */
  private static final double MOST_ABOVE_NEED = 100;

  /** A search that cannot raise the weights needs them safely high. */
  private static final double STRICTNESS = 2;

  private final Bands bands;
  private final double[] weights;
  private final double[] rowNorms;
  private double steepness;

  Merit(Bands bands, int rows) {
    this.bands = bands;
    weights = new double[rows];
    rowNorms = new double[rows];
    Arrays.fill(rowNorms, 1);
  }

  void forget() {
    Arrays.fill(weights, 0);
  }

  /** Keeps each weight above its multiplier, and lets it sink slowly. */
  void reweigh(double[] multipliers, Subproblem model) {
    steepness = model.gradientNorm();
    for (int j = 0; j < weights.length; j++) {
      rowNorms[j] = model.rowNorm(j);
      double needed = SAFETY * Math.abs(multipliers[j]);
      double floor = LEAST_WEIGHT * model.gradientNorm() / model.rowNorm(j);
      weights[j] =
          Math.max(
              Math.max(needed, floor),
              (Math.min(weights[j], MOST_ABOVE_NEED * needed + floor / LEAST_WEIGHT) + needed) / 2);
    }
  }

  double of(Point point) {
    return point.failed() ? Double.POSITIVE_INFINITY : point.f + penalty(point.c);
  }

  /** With weights raised, for a search that can't adjust them as it goes. */
  double strictly(Point point) {
    return point.failed()
        ? Double.POSITIVE_INFINITY
        : point.f
            + STRICTNESS * penalty(point.c)
            + (point.feasible ? 0 : steepness * distance(point));
  }

  private double distance(Point point) {
    double distance = 0;
    for (int j = 0; j < weights.length; j++) {
      distance += bands.excess(j, point.c[j]) / rowNorms[j];
    }
    return distance;
  }

  double penalty(double[] values) {
    double penalty = 0;
    for (int j = 0; j < weights.length; j++) {
      penalty += weights[j] * bands.excess(j, values[j]);
    }
    return penalty;
  }

  /** The change of merit that errors in the outputs alone could cause. */
  double error(Linearization at, int[] variables, Noise noise) {
    double error = noise.level(0, at.point()) + at.roundingError(0, variables);
    for (int j = 0; j < weights.length; j++) {
      double level = noise.level(j + 1, at.point()) + at.roundingError(j + 1, variables);
      error += bands.excess(j, at.point().c[j] + level) > 0 ? weights[j] * level : 0;
    }
    return error;
  }
}
