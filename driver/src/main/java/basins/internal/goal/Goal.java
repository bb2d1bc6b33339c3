package basins.internal.goal;

import basins.internal.minima.Interest;
import basins.internal.minima.set.Minima;
import basins.internal.minima.set.Minimum;
import basins.internal.settings.Find;
import java.util.function.DoubleSupplier;

/** What one value of {@code --find} wants of the search. No other class tests that option. */
public sealed interface Goal permits BestMinimum, GlobalMinima, EveryMinimum {
  /** Links that any goal affords, to list minima that it didn't ask for. */
  int COURTESY_LINKS = 8;

  /** A first step of this share of each range seldom leaves the neighbourhood of its start. */
  double LOCAL_STEP = 0.1;

  static Goal of(Find find) {
    return switch (find) {
      case BEST, FRONT -> new BestMinimum();
      case GLOBAL -> new GlobalMinima();
      case ALL -> new EveryMinimum();
    };
  }

  /** Whether one best point is not enough, so that minima must be told apart with care. */
  boolean wantsSeveral();

  /** Whether this minimum is asked for, even though it is no lower than the best point. */
  boolean wants(Minimum minimum, Minima minima);

  /** Which ends of descents are worth a costly verification. */
  default Interest interest() {
    return Interest.GOOD_ENDS;
  }

  /** How many more hops must gain nothing before the run may stop, given the known minima. */
  long extraHops(Minima minima);

  /**
   * The longest first step of a descent, as a share of each range. Long steps tend to reach deep
   * minima, and short ones the minimum of the start's own basin.
   *
   * @param basin the estimated radius of the basins around the start
   */
  double firstStep(boolean hop, DoubleSupplier basin);
}
