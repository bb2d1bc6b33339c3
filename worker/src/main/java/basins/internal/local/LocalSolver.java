package basins.internal.local;

import basins.internal.evaluation.Point;

/**
 * Goes downhill from a start, and says where and why it ended. It knows nothing of other solvers,
 * of known minima or of {@code --find}. One instance serves one chain.
 */
public interface LocalSolver {
  /** What its ends are like, which decides how they are verified. */
  enum EndKind {
    /** As exact as the outputs allow. */
    EXACT,
    /** On kinks, where each further descent costs as much as many starts. */
    KINK,
    /** With {@link Accuracy#variableErrors} wherever the residuals prove a minimum. */
    FIT,
    /** Placed only to about 1% of each range. */
    APPROXIMATE
  }

  /** For the trace. */
  String name();

  /** {@code start} is evaluated already. */
  Ending descend(Point start, Request request);

  /**
   * Descends again from near its last end, to test that. It may reuse what it learnt of the ground
   * there, and need not change discrete variables.
   */
  default Ending restart(Point start, double radius) {
    return descend(start, Request.within(radius));
  }

  /** Makes later descents end more exactly, at a higher cost. */
  default void tighten() {}

  default EndKind endKind() {
    return EndKind.EXACT;
  }
}
