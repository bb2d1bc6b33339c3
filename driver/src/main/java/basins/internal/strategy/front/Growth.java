package basins.internal.strategy.front;

import basins.internal.front.Frame;
import basins.internal.settings.RunSettings;
import basins.internal.state.Milestone;
import basins.internal.state.SearchState;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Measures how a front's hypervolume has grown over the last half of the run. It shows the stopping
 * rule a standstill only once every arm has had its chance in that time.
 */
final class Growth {
  /** The run grows by this factor from one milestone to the next, and so doubles in two. */
  private static final double STRIDE = 1.42;

  /** The chance of random starts is so many. They find a piece that draws a tenth with 95%. */
  private static final int LEAST_RESTARTS = 30;

  private record Mark(long effort, long restarts) {}

  /** One for each of the run's last milestones. */
  private List<Mark> marks = new ArrayList<>();

  private boolean standsStill;

  /** In a standstill, an arm that has not had its chance. */
  Optional<FrontArm> owed(List<FrontArm> arms, Shares shares) {
    return arms.stream()
        .filter(
            arm ->
                standsStill
                    && (arm.name().equals(FrontArm.RESTART)
                        ? restartsOwed(shares) > 0
                        : shares.of(arm.name()).lastTurn < halfway().effort()))
        .findFirst();
  }

  int restartsOwed(Shares shares) {
    return standsStill
        ? (int)
            Math.max(0, halfway().restarts() + LEAST_RESTARTS - shares.of(FrontArm.RESTART).chains)
        : 0;
  }

  /** After each wave. A standstill sets no milestone, so that it is judged against the same one. */
  void measure(
      SearchState state,
      Milestone now,
      Frame frame,
      long effort,
      List<FrontArm> arms,
      Shares shares) {
    List<Milestone> milestones = state.tally.milestones;
    boolean due =
        !standsStill
            && (marks.isEmpty()
                || (double) effort >= STRIDE * (double) marks.get(marks.size() - 1).effort());
    if (due) {
      marks.add(new Mark(effort, shares.of(FrontArm.RESTART).chains));
      milestones.add(now);
    }
    if ((due || standsStill) && marks.size() > 2) {
      double growth =
          1 - milestones.get(milestones.size() - 3).hypervolume(frame) / now.hypervolume(frame);
      standsStill =
          growth < state.settings.epsilon() && state.settings.stop() != RunSettings.Stop.NONE;
      if (!standsStill || owed(arms, shares).isEmpty()) {
        state.evidence.frontGrowth = growth;
      }
    }
  }

  private Mark halfway() {
    return marks.get(marks.size() - 3);
  }
}
