package basins.internal.strategy.front;

import basins.internal.evaluation.Domain;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * One way to add to a front.
 *
 * @param opens whether its first wave comes at once, in the order of the table
 * @param wave has no jobs while the arm doesn't apply
 */
record FrontArm(String name, boolean opens, Function<Outlook, Wave> wave) {
  static final String RESTART = "restart";

  private static final String SWEEP = "sweep";

  /** A front is brought close at one point before it is spread, as each gain is passed on. */
  static List<FrontArm> of(Domain domain) {
    return Stream.of(
            new FrontArm("push", true, SubproblemArms::push),
            new FrontArm(SWEEP, true, SubproblemArms::sweep),
            new FrontArm("fill", true, TrialArms::fill),
            new FrontArm("extend", true, TrialArms::extend),
            new FrontArm("cross", true, TrialArms::cross),
            new FrontArm("differ", true, TrialArms::differ),
            new FrontArm("ends", false, SubproblemArms::ends),
            new FrontArm("gaps", false, SubproblemArms::gaps),
            new FrontArm(RESTART, false, SubproblemArms::restart))
        .filter(arm -> !(arm.name().equals(SWEEP) && domain.traits().large()))
        .toList();
  }
}
