package basins.internal.stopping;

import basins.internal.state.Evidence;

/** Holds once a front's hypervolume has grown by less than ε while the run doubled in length. */
record NoGrowth(double epsilon) implements StopRule {
  @Override
  public boolean holds(Evidence evidence) {
    return evidence.frontGrowth < epsilon;
  }

  @Override
  public long searchesNeeded(Evidence evidence) {
    return 0;
  }
}
