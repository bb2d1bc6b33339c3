package basins.internal.local.lbfgs;

import basins.internal.algebra.Vectors;
import java.util.BitSet;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * One step of L-BFGS-B on the model gᵀd + ½dᵀBd, for least ≤ d ≤ most. The generalized Cauchy point
 * shows which bounds hold, and the model is then minimised in the other variables (sections 4 and
 * 5.1 of Byrd, Lu, Nocedal and Zhu, 1995).
 */
final class BoxModel {
  private final Secants secants;
  private final double[] gradient;
  private final double[] least;
  private final double[] most;
  private final BitSet held = new BitSet();

  /** The factors of M⁻¹. */
  private final double[][] middle;

  private BoxModel(Secants secants, double[] gradient, double[] least, double[] most) {
    this.secants = secants;
    this.gradient = gradient;
    this.least = least;
    this.most = most;
    middle = factor(secants.middle());
  }

  /** It is NaN if the secants are dependent. */
  static double[] step(Secants secants, double[] gradient, double[] least, double[] most) {
    // Mostly the minimum lies inside the box, and then it takes a fifth of the work.
    double[] free = secants.newtonStep(gradient);
    for (int i = 0; i < free.length; i++) {
      if (!(free[i] >= least[i] && free[i] <= most[i])) {
        var model = new BoxModel(secants, gradient, least, most);
        return model.from(model.cauchyPoint());
      }
    }
    return free;
  }

  /** The first minimum along the steepest descent, as the bounds bend it. */
  private double[] cauchyPoint() {
    int n = gradient.length;
    double[] direction = new double[n];
    double[] times = new double[n];
    for (int i = 0; i < n; i++) {
      times[i] = gradient[i] == 0 ? Double.POSITIVE_INFINITY : -bound(i) / gradient[i];
      if (times[i] > 0) {
        direction[i] = -gradient[i];
      } else {
        held.set(i);
      }
    }
    // p = Wᵀ·direction, and c = Wᵀ·(the way so far).
    double[] p = secants.project(direction);
    double[] c = new double[p.length];
    double squared = Vectors.dot(direction, direction);
    double time = 0;
    PriorityQueue<Integer> breaks = null;
    while (squared > 0) {
      double[] mp = solve(middle, p);
      double slope = (secants.theta * time - 1) * squared - Vectors.dot(mp, c);
      double curvature =
          Math.max(Math.ulp(secants.theta * squared), secants.theta * squared - Vectors.dot(mp, p));
      double minimum = time + Math.max(0, -slope / curvature);
      breaks = breaks != null ? breaks : breaksBefore(minimum, times);
      if (breaks.isEmpty() || times[breaks.element()] > minimum) {
        time = minimum;
        break;
      }
      int i = breaks.remove();
      Vectors.addTo(c, times[i] - time, p);
      Vectors.addTo(p, gradient[i], secants.row(i));
      squared -= gradient[i] * gradient[i];
      time = times[i];
      held.set(i);
    }
    double[] point = new double[n];
    for (int i = 0; i < n; i++) {
      point[i] = held.get(i) ? bound(i) : clamp(i, time * direction[i]);
    }
    return point;
  }

  /**
   * All breakpoints in order; or none, which saves sorting them, if the first minimum comes before
   * any.
   */
  private static PriorityQueue<Integer> breaksBefore(double minimum, double[] times) {
    var breaks = new PriorityQueue<Integer>(Comparator.comparingDouble(i -> times[i]));
    boolean any = false;
    for (double time : times) {
      any |= time > 0 && time <= minimum;
    }
    for (int i = 0; any && i < times.length; i++) {
      if (times[i] > 0 && Double.isFinite(times[i])) {
        breaks.add(i);
      }
    }
    return breaks;
  }

  /**
   * The minimum in the free variables, by Sherman, Morrison and Woodbury, and brought within the
   * bounds as by Morales and Nocedal (2011).
   */
  private double[] from(double[] cauchy) {
    double theta = secants.theta;
    double[] residual = gradient.clone();
    Vectors.addTo(residual, theta, cauchy);
    secants.addTo(residual, -1, solve(middle, secants.project(cauchy)));
    clearHeld(residual);
    double[] move = Vectors.times(-1 / theta, residual);
    secants.addTo(
        move,
        -1 / (theta * theta),
        solve(factor(secants.reducedMiddle(held)), secants.project(residual)));
    clearHeld(move);
    double[] projected = new double[move.length];
    double share = 1;
    for (int i = 0; i < move.length; i++) {
      projected[i] = clamp(i, cauchy[i] + move[i]);
      if (projected[i] != cauchy[i] + move[i]) {
        share = Math.min(share, (projected[i] - cauchy[i]) / move[i]);
      }
    }
    if (Vectors.dot(gradient, projected) < 0) {
      return projected;
    }
    Vectors.addTo(cauchy, share, move);
    return cauchy;
  }

  private void clearHeld(double[] vector) {
    for (int i = held.nextSetBit(0); i >= 0; i = held.nextSetBit(i + 1)) {
      vector[i] = 0;
    }
  }

  /** The one that the steepest descent runs into. */
  private double bound(int i) {
    return gradient[i] > 0 ? least[i] : most[i];
  }

  private double clamp(int i, double value) {
    return value < least[i] ? least[i] : value > most[i] ? most[i] : value;
  }

  /** LDLᵀ in place of a lower triangle. It needs no pivoting, as the matrix is quasi-definite. */
  private static double[][] factor(double[][] a) {
    for (int k = 0; k < a.length; k++) {
      for (int i = a.length - 1; i > k; i--) {
        double factor = a[i][k] / a[k][k];
        for (int j = k + 1; j <= i; j++) {
          a[i][j] -= factor * a[j][k];
        }
        a[i][k] = factor;
      }
    }
    return a;
  }

  private static double[] solve(double[][] factors, double[] right) {
    double[] x = right.clone();
    for (int i = 0; i < x.length; i++) {
      for (int k = 0; k < i; k++) {
        x[i] -= factors[i][k] * x[k];
      }
    }
    for (int i = x.length - 1; i >= 0; i--) {
      x[i] /= factors[i][i];
      for (int k = i + 1; k < x.length; k++) {
        x[i] -= factors[k][i] * x[k];
      }
    }
    return x;
  }
}
