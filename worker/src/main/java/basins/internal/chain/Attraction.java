package basins.internal.chain;

import basins.internal.algebra.Vectors;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import basins.internal.minima.KnownMinimum;

/**
 * MADDF (5) and (6): the chance that a start lies outside the nearest minimum's region of
 * attraction.
 */
final class Attraction {
  /** ϱ of (5). */
  private static final double DESCENT_FACTOR = 0.05;

  /**
   * The paper has no floor. Without one, φ vanishes as hits grow, and the last searches that the
   * stopping rule needs would each take millions of samples.
   */
  private static final double LEAST_CHANCE = 0.01;

  /** The ascent test goes this share of the way, short enough to see only the slope. */
  private static final double PROBE = 1e-3;

  private Attraction() {}

  /** Spends one evaluation on the ascent test when the start is within the minimum's radius. */
  static double chanceOutside(Evaluator evaluator, Point start, KnownMinimum nearest) {
    double distance = evaluator.domain().geometry().normalizedDistance(start.x, nearest.x());
    double z = distance / nearest.radius();
    if (!(z <= 1)) {
      return 1;
    }
    Point probe = start.copy();
    Vectors.addTo(probe.x, PROBE, Vectors.difference(nearest.x(), start.x));
    evaluator.evaluate(probe);
    // From an infeasible start the search first lessens the violation, so that is what must fall.
    if (!probe.beats(start)) {
      return 1;
    }
    double lag = (double) nearest.hits() * (z - 1);
    return Math.max(LEAST_CHANCE, DESCENT_FACTOR * z * Math.exp(-lag * lag));
  }
}
