package basins.internal.observed;

import org.jspecify.annotations.Nullable;

/**
 * A problem that may be a fit. If it is, and is given room for more outputs than its objective and
 * its constraints, it fills in a prediction for each observation after them.
 */
public interface Fitted {
  /** Null unless the problem is a fit. */
  @Nullable Observations observations();
}
