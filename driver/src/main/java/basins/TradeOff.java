package basins;

import basins.internal.result.ParetoFront;
import java.util.Arrays;

/** A point of a Pareto front. Its {@link #objective} is the first of its {@link #objectives}. */
public final class TradeOff extends Solution {
  private final double[] objectives;

  TradeOff(ParetoFront.Entry entry, Labels labels) {
    super(entry.solution(), labels);
    objectives = entry.objectives();
  }

  /** In the problem's order, and each in its own sense. */
  public double[] objectives() {
    return objectives.clone();
  }

  @Override
  public String toString() {
    return Arrays.toString(objectives) + " at " + Arrays.toString(x());
  }
}
