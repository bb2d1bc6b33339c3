package basins.internal.local.trust;

import basins.internal.evaluation.Point;

/**
 * Ends a descent whose last digits are left to a later one, once it has gained little for a while.
 * A small region alone is no reason, as a descent along a pass/fail border never has a large one.
 * Case: hs101 with pass/fail.
 */
final class LooseEnd {
  /** A gain counts from this share of the objective's change across the first region. */
  private static final double LEAST_GAIN = 0.01;

  /** Or where nothing is feasible yet, from this share of the violation. */
  private static final double LEAST_REPAIR = 0.1;

  /** It waits so many rounds for each variable and one more, or the second figure once small. */
  private static final double PATIENCE = 5;

  private static final double PATIENCE_WHEN_SMALL = 2;
  private static final double SMALL_RADIUS = 0.03;

  private Point lastGain;
  private double firstAmplitude = Double.POSITIVE_INFINITY;
  private double idleRounds;

  LooseEnd(Point start) {
    lastGain = start;
  }

  /** Asked after each round. */
  boolean isReached(ModelRounds rounds) {
    firstAmplitude = Double.isFinite(firstAmplitude) ? firstAmplitude : rounds.amplitude();
    Point best = rounds.best();
    boolean gained =
        lastGain.feasible
            ? best.feasible && lastGain.f - best.f > LEAST_GAIN * firstAmplitude
            : best.feasible || best.violation < (1 - LEAST_REPAIR) * lastGain.violation;
    lastGain = gained ? best : lastGain;
    idleRounds = gained ? 0 : idleRounds + rounds.weight();
    double patience = rounds.radius() < SMALL_RADIUS ? PATIENCE_WHEN_SMALL : PATIENCE;
    return idleRounds > patience * (best.x.length + 1);
  }
}
