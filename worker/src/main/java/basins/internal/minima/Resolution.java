package basins.internal.minima;

import basins.internal.evaluation.Point;

/** What the solver that reached a point has learnt of how finely the problem can be resolved. */
public interface Resolution {
  /** The indices of the variables that it moves. */
  int[] variables();

  /** The noise as a share of an output's size, or 0 when there is none to speak of. */
  double relativeNoise();

  /** The error to expect in the objective at {@code point}. */
  double objectiveError(Point point);

  /** How much the objective changes over the variables' own sizes, where the last descent ended. */
  double steepness();

  /** Makes later descents end more exactly, at a higher cost. */
  void takeMoreCare();
}
