package basins.internal.methods.sqp;

/** Sees each iteration of a descent before its step is tried, and may end it. */
@FunctionalInterface
public interface Watcher {
  Watcher NONE = (at, aim, gain) -> false;

  /**
   * Whether to end the descent at this iteration.
   *
   * @param aim where the step leads
   * @param gain the fall in merit that the model expects; infinite until it has seen curvature
   */
  boolean abandons(Linearization at, double[] aim, double gain);
}
