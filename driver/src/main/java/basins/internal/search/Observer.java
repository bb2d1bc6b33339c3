package basins.internal.search;

import basins.internal.result.Note;
import basins.internal.result.RunResult;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Watches a run from the driver's thread. It may stop the run, but can't otherwise change it. */
public interface Observer {
  Observer NONE = new Observer() {};

  /**
   * The state of a run so far.
   *
   * @param evaluations of a slow problem, each as soon as it has finished
   * @param front the points that no other dominates; 0 unless the run looks for those
   * @param best in the problem's own sense; NaN while no point is feasible
   * @param point the best feasible one, else the least infeasible; null while all have failed
   * @param secondsLeft to the rule or a limit, at the pace so far; not finite if that is unknown
   * @param result if the run were stopped now. Take it before the observer returns
   */
  record Progress(
      long chains,
      int minima,
      int front,
      double best,
      RunResult.@Nullable Solution point,
      long evaluations,
      double secondsLeft,
      Supplier<RunResult> result) {}

  /** Called about ten times a second, and when a chain brings a better point. */
  default void progress(Progress progress) {}

  /** Something the user should hear at once, rather than when the run ends. */
  default void notice(Note note) {}

  /** Tells of the run's folder. */
  default void storageNotice(String text) {
    notice(new Note(Note.Code.STORAGE, text));
  }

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
