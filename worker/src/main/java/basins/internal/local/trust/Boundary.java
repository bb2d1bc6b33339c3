package basins.internal.local.trust;

import basins.internal.algebra.Vectors;
import basins.internal.evaluation.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Where points begin to fail, or to break a row that shows only pass or fail: a plane with its
 * uncertainty. It is a Bayesian probit regression, or a tobit one where failures have a size,
 * fitted by Minka's expectation propagation.
 */
final class Boundary {
  private static final int SWEEPS = 3;

  /** A priori the plane is about this many half widths from the centre. */
  private static final double PRIOR_DISTANCE = 2;

  /** Even at the centre, the side of a point is in doubt within this share of a half width. */
  private static final double LEAST_BLUR = 1e-3;

  /** A site far on its own side pulls less than this, and says nothing new. */
  private static final double NEGLIGIBLE = 1e-3;

  /** A depth is in doubt by this share of itself, and by at least so many half widths. */
  private static final double DOUBT = 0.3;

  private static final double LEAST_DOUBT = 0.055;

  private final int n;

  /** How far the true boundary leaves the plane at a half width from the centre, in half widths. */
  private final double curvature;

  /** Of the plane's normal, and last of its value at the centre. Positive values fail. */
  private final double[] mean;

  private final double[][] covariance;
  private double score;

  /**
   * {@code depth} tells how many half widths beyond the plane a point lies: at most 0 if it passes,
   * and +∞ if it fails by an unknown amount.
   */
  Boundary(List<Site> sites, ToDoubleFunction<Point> depth, double curvature) {
    this.curvature = curvature;
    n = sites.get(0).s().length;
    mean = new double[n + 1];
    covariance = new double[n + 1][n + 1];
    for (int i = 0; i <= n; i++) {
      covariance[i][i] = i < n ? 1.0 / n : PRIOR_DISTANCE * PRIOR_DISTANCE;
    }
    double measured = 0;
    List<Site> sided = new ArrayList<>();
    for (Site site : sites) {
      double beyond = depth.applyAsDouble(site.point());
      if (beyond > 0 && Double.isFinite(beyond)) {
        measured += observe(site.s(), beyond);
      } else {
        sided.add(site);
      }
    }
    double[][] messages = new double[sided.size()][2];
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      score = measured;
      for (int k = sided.size() - 1; k >= 0; k--) {
        absorb(sided.get(k).s(), depth.applyAsDouble(sided.get(k).point()) > 0, messages[k]);
      }
    }
  }

  /** The depth of a point of which only the side is known. */
  static double side(boolean fails) {
    return fails ? Double.POSITIVE_INFINITY : 0;
  }

  /** The logarithm of the chance of each site's side given all the others, summed. */
  double score() {
    return score;
  }

  /** At most 0 where {@code s} lies so many standard errors on the good side. */
  double excess(double[] s, double errors) {
    double[] features = features(s);
    return Vectors.dot(mean, features)
        + errors * Math.sqrt(Math.max(0, Vectors.dot(features, spread(features))) + blur(s));
  }

  /** Takes in the plane's value at {@code s}, and returns the log-density of its logarithm. */
  private double observe(double[] s, double depth) {
    double[] features = features(s);
    double[] spread = spread(features);
    double doubt = Math.hypot(LEAST_DOUBT, DOUBT * depth);
    double variance = Vectors.dot(features, spread) + blur(s) + doubt * doubt;
    double miss = depth - Vectors.dot(mean, features);
    Vectors.addTo(mean, miss / variance, spread);
    for (int i = 0; i <= n; i++) {
      Vectors.addTo(covariance[i], -spread[i] / variance, spread);
    }
    return Math.log(depth) - (miss * miss / variance + Math.log(variance)) / 2;
  }

  /** Replaces one site's message, which is its precision and its precision times its mean. */
  private void absorb(double[] s, boolean fails, double[] message) {
    double[] features = features(s);
    double[] spread = spread(features);
    double variance = Vectors.dot(features, spread);
    double value = Vectors.dot(mean, features);
    double cavityVariance = 1 / (1 / variance - message[0]);
    if (!(cavityVariance > 0 && Double.isFinite(cavityVariance))) {
      return;
    }
    double cavityMean = cavityVariance * (value / variance - message[1]);
    double scale = (fails ? 1 : -1) / Math.sqrt(cavityVariance + blur(s));
    double t = Math.max(-8, scale * cavityMean);
    double density = Math.exp(-t * t / 2) / Math.sqrt(2 * Math.PI);
    // Börjesson and Sundberg's tail of the normal distribution.
    double tail = density / (0.661 * Math.abs(t) + 0.339 * Math.sqrt(t * t + 5.51));
    double chance = t < 0 ? tail : 1 - tail;
    score += Math.log(Math.max(chance, 1e-3));
    double hazard = density / chance;
    if (hazard < NEGLIGIBLE && message[0] == 0) {
      return;
    }
    double shrink =
        Math.max(0, Math.min(0.99, cavityVariance * scale * scale * hazard * (t + hazard)));
    double newMean = cavityMean + cavityVariance * scale * hazard;
    double newVariance = cavityVariance * (1 - shrink);
    message[0] = 1 / newVariance - 1 / cavityVariance;
    message[1] = newMean / newVariance - cavityMean / cavityVariance;
    Vectors.addTo(mean, (newMean - value) / variance, spread);
    for (int i = 0; i <= n; i++) {
      Vectors.addTo(
          covariance[i], (newVariance - variance) / (variance * variance) * spread[i], spread);
    }
  }

  /** The variance of the true boundary around the plane at {@code s}. */
  private double blur(double[] s) {
    double bend = LEAST_BLUR + curvature * Vectors.dot(s, s);
    return bend * bend;
  }

  private double[] features(double[] s) {
    double[] features = Arrays.copyOf(s, n + 1);
    features[n] = 1;
    return features;
  }

  private double[] spread(double[] features) {
    double[] spread = new double[n + 1];
    Arrays.setAll(spread, i -> Vectors.dot(covariance[i], features));
    return spread;
  }
}
