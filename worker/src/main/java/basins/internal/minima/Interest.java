package basins.internal.minima;

/** Which ends a chain should spend evaluations on verifying. */
public enum Interest {
  /** All, whatever it costs. */
  EVERY_END,
  /** All where that is cheap, and otherwise those that are as good as the best point. */
  GOOD_ENDS,
  /** Only those where it is cheap. The best point gets a chain of its own later. */
  CHEAP_ENDS,
  /** None. If the chain finds the best point of the run, a refinement verifies that. */
  NO_END
}
