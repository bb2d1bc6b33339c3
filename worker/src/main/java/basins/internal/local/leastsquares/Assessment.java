package basins.internal.local.leastsquares;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * What the data say of the parameters at one point of a fit. Arrays cover all of the problem's
 * variables, in its own terms.
 *
 * @param x the free variables at which it was made
 * @param freedom the observations less the directions that they determine
 * @param deviation of a weighted residual, as the residuals estimate it
 * @param standardErrors NaN unless a variable's role is {@link Role#DETERMINED} and there is
 *     freedom
 * @param correlations NaN likewise
 * @param curves for each series, some of its observations with their predictions
 */
public record Assessment(
    double[] x,
    int observations,
    int freedom,
    double deviation,
    List<Role> roles,
    double[] standardErrors,
    double[][] correlations,
    List<Curve> curves)
    implements Serializable {

  private static final double CONFIDENCE = 0.95;

  /** Half the width of a variable's 95% interval, by Student's t; NaN where there is none. */
  public double margin(int variable) {
    return quantile(freedom) * standardErrors[variable];
  }

  /**
   * t²s², by which the sum of squares exceeds its least at the ends of a profile. There a parameter
   * may leave its bound, so it takes a degree of freedom too.
   */
  public double rise() {
    int left = freedom - Collections.frequency(roles, Role.ON_BOUND);
    return Math.pow(quantile(left) * deviation, 2) * freedom / left;
  }

  private static double quantile(int freedom) {
    return freedom < 1
        ? Double.NaN
        : new TDistribution(null, freedom).inverseCumulativeProbability((1 + CONFIDENCE) / 2);
  }

  /** What a variable is to the fit. */
  public enum Role {
    DETERMINED,
    UNDETERMINED,
    /** Its standard error depends on the step of the differences. */
    INEXACT,
    ON_BOUND,
    DISCRETE,
    FIXED
  }

  /** A series as a report draws it. The residuals are weighted, and observed less predicted. */
  public record Curve(
      String name,
      String axis,
      double[] positions,
      double[] observed,
      double[] predicted,
      double[] residuals)
      implements Serializable {}
}
