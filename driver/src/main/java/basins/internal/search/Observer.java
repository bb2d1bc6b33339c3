package basins.internal.search;

import java.util.function.Supplier;

/** Watches a run from the driver's thread. It may stop the run, but can't otherwise change it. */
public interface Observer {
  Observer NONE = new Observer() {};

  /**
   * The state of a run so far.
   *
   * @param evaluations of a slow problem, each as soon as it has finished
   * @param best in the problem's own sense; NaN while no point is feasible
   */
  record Progress(
      long chains,
      int minima,
      double best,
      double uncovered,
      long evaluations,
      long evaluationLimit,
      double seconds) {}

  /** Called about ten times a second. */
  default void progress(Progress progress) {}

  /** Something the user should hear at once, rather than when the run ends. */
  default void notice(String message) {}

  /**
   * Offers a state from which the run can be resumed, about ten times a second.
   *
   * @param last whether the run is ending
   */
  default void checkpoint(Supplier<Snapshot> snapshot, boolean last) {}

  default boolean isInterrupted() {
    return false;
  }
}
