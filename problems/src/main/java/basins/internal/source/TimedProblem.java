package basins.internal.source;

import java.time.Duration;

/** A problem whose evaluations can be ended when they take too long. */
public interface TimedProblem extends ExternalProblem {
  /** The same problem, with this in place of any time-out that its file gives. */
  TimedProblem withTimeout(Duration timeout);
}
