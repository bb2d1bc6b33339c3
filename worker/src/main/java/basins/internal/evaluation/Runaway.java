package basins.internal.evaluation;

/** Notices an objective that goes on falling as a variable without bounds runs off to infinity. */
final class Runaway {
  /** A descent is not followed beyond this. */
  static final double FAR = 1e15;

  private static final double HALFWAY = 1e9;

  private final Domain domain;
  private double objectiveBeyond = Double.NaN;

  Runaway(Domain domain) {
    this.domain = domain;
  }

  boolean shows(Point point, Point best) {
    if (!best.feasible || point.f > best.f) {
      return false;
    }
    double distance = domain.geometry().distanceOut(point.x);
    if (distance > HALFWAY && Double.isNaN(objectiveBeyond)) {
      objectiveBeyond = best.f;
    }
    // So far out, rounding alone breaks an absolute tolerance. An objective that has levelled off,
    // like 1/x, is bounded.
    return distance > FAR
        && point.violation <= 1e-13 * distance
        && point.f < objectiveBeyond - 1e-3 * Math.max(1, Math.abs(objectiveBeyond));
  }
}
