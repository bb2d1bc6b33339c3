package basins.internal.algebra;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Minimises ½dᵀBd + gᵀd between limits on d and on each row·d, by the dual active-set method of
 * Goldfarb and Idnani (1983). B is factored once and serves many sets of limits.
 *
 * <p>Limits and multipliers are indexed alike: the n variables first, then the rows.
 */
public final class QuadraticProgram {
  /** A normal this close to the span of the active ones counts as depending on them. */
  private static final double DEPENDENT = 1e-7;

  /** Violations below this share of the step are rounding. */
  private static final double ROUNDING = 1e-14;

  /** A smaller share of a dual step is rounding, and would give a huge ratio. */
  private static final double NOTICEABLE = 1e-11;

  /**
   * The minimiser and what holds it.
   *
   * @param multipliers positive at an upper limit, negative at a lower one
   * @param active how many limits hold the step
   */
  public record Solution(double[] step, double[] multipliers, int active) {}

  private final int n;
  private final double[][] inverseFactor;
  private final double[][] rows;

  /**
   * @param hessian positive definite; pivots that rounding has spoilt are raised
   * @param rows of about unit length, so that their violations can be compared
   */
  public QuadraticProgram(double[][] hessian, double[][] rows) {
    this.n = hessian.length;
    this.rows = rows;
    this.inverseFactor = new Cholesky(hessian).inverseFactor();
  }

  /** The minimiser, or null if the limits contradict each other. */
  public @Nullable Solution solve(double[] gradient, double[] lower, double[] upper) {
    ActiveSet active = new ActiveSet(inverseFactor);
    double[] d = new double[n];
    active.moveFreely(d, -1, active.transform(gradient, 1));
    boolean[] settled = new boolean[lower.length];
    boolean refined = false;
    for (int round = 0; round < 10 * (lower.length + 5); round++) {
      int worst = mostViolated(d, lower, upper, settled);
      if (worst >= 0) {
        if (!enforce(worst, d, lower, upper, active, settled)) {
          return null;
        }
        refined = false;
      } else if (refined) {
        return solution(d, lower, upper, active);
      } else {
        refine(d, lower, upper, active);
        refined = true;
      }
    }
    return null;
  }

  private double value(int limit, double[] d) {
    return limit < n ? d[limit] : Vectors.dot(rows[limit - n], d);
  }

  private int mostViolated(double[] d, double[] lower, double[] upper, boolean[] settled) {
    int worst = -1;
    double most = ROUNDING * Vectors.largest(d);
    for (int limit = 0; limit < lower.length; limit++) {
      if (!settled[limit]) {
        double value = value(limit, d);
        double violation = Math.max(lower[limit] - value, value - upper[limit]);
        if (violation > most) {
          most = violation;
          worst = limit;
        }
      }
    }
    return worst;
  }

  /** Makes one violated limit active, dropping those whose multipliers reach zero on the way. */
  private boolean enforce(
      int limit, double[] d, double[] lower, double[] upper, ActiveSet active, boolean[] settled) {
    double sign = value(limit, d) < lower[limit] ? 1 : -1;
    double goal = sign > 0 ? lower[limit] : upper[limit];
    double multiplier = 0;
    while (true) {
      Vectors.checkInterrupt();
      double[] w =
          limit < n ? active.transformAxis(limit, sign) : active.transform(rows[limit - n], sign);
      double free = 0;
      for (int k = active.size; k < n; k++) {
        free += w[k] * w[k];
      }
      boolean dependent = !(free > DEPENDENT * DEPENDENT * Vectors.dot(w, w));
      double gap = sign * (goal - value(limit, d));
      if (dependent && multiplier == 0 && gap <= DEPENDENT * Vectors.largest(d) + ROUNDING) {
        // Repeats active limits, up to the error of finite differences.
        settled[limit] = true;
        return true;
      }
      double[] r = active.dualDirection(w);
      double full = dependent ? Double.POSITIVE_INFINITY : Math.max(0, gap) / free;
      double length = full;
      int blocking = -1;
      double noticeable = NOTICEABLE * Vectors.largest(r);
      for (int k = 0; k < active.size; k++) {
        if (r[k] > noticeable && active.multipliers[k] / r[k] < length) {
          length = active.multipliers[k] / r[k];
          blocking = k;
        }
      }
      if (!Double.isFinite(length)) {
        return false;
      }
      if (!dependent) {
        active.moveFreely(d, length, w);
      }
      for (int k = 0; k < active.size; k++) {
        active.multipliers[k] = Math.max(0, active.multipliers[k] - length * r[k]);
      }
      multiplier += length;
      if (blocking < 0) {
        active.add(limit, sign, multiplier, w);
        settled[limit] = true;
        return true;
      }
      active.drop(blocking);
      Arrays.fill(settled, false);
      for (int k = 0; k < active.size; k++) {
        settled[active.members[k]] = true;
      }
    }
  }

  /**
   * The path from a distant unconstrained minimiser leaves rounding errors in the active limits.
   */
  private void refine(double[] d, double[] lower, double[] upper, ActiveSet active) {
    double[] gaps = new double[active.size];
    for (int k = 0; k < active.size; k++) {
      int limit = active.members[k];
      gaps[k] =
          active.signs[k] * ((active.signs[k] > 0 ? lower[limit] : upper[limit]) - value(limit, d));
    }
    active.close(d, gaps);
  }

  private @Nullable Solution solution(
      double[] d, double[] lower, double[] upper, ActiveSet active) {
    double[] multipliers = new double[lower.length];
    for (int k = 0; k < active.size; k++) {
      int limit = active.members[k];
      multipliers[limit] = -active.signs[k] * active.multipliers[k];
      if (limit < n) {
        d[limit] = active.signs[k] > 0 ? lower[limit] : upper[limit];
      }
    }
    return Double.isFinite(Vectors.norm(d)) ? new Solution(d, multipliers, active.size) : null;
  }
}
