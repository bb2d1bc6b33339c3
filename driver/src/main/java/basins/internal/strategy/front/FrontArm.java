package basins.internal.strategy.front;

import basins.internal.descent.LooseDescent;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Traits;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/**
 * One way to add to a front.
 *
 * @param firstCost what its first wave must wait to afford; with 0 it comes at once, in the order
 *     of the table
 * @param wave has no jobs while the arm doesn't apply
 */
record FrontArm(String name, double firstCost, Function<Outlook, Wave> wave) {
  static final String RESTART = "restart";

  /** The usual cost of a descent or of a smooth problem's sweep, in gradients. */
  private static final int DESCENT = 8;

  /**
   * A front is brought close at one point before it is spread, as each gain is passed on. A slow
   * problem does without that if it has few variables, or if {@code limit} has no room for it.
   */
  static List<FrontArm> of(Domain domain, long limit) {
    Traits traits = domain.traits();
    double descent = DESCENT * (domain.dimension() + 1.0);
    boolean spreadsFirst =
        traits.modelled()
            && (domain.dimension() <= LooseDescent.FEW_VARIABLES || (double) limit < 3 * descent);
    List<FrontArm> arms = new ArrayList<>();
    if (traits.modelled() && !traits.equalities()) {
      arms.add(new FrontArm("model", 0, TrialArms::model));
    }
    arms.add(new FrontArm("push", spreadsFirst ? descent : 0, SubproblemArms::push));
    if (!traits.large()) {
      arms.add(new FrontArm("sweep", spreadsFirst ? descent : 0, SubproblemArms::sweep));
    }
    arms.add(new FrontArm("fill", 0, TrialArms::fill));
    arms.add(new FrontArm("extend", 0, TrialArms::extend));
    arms.add(new FrontArm("cross", 0, TrialArms::cross));
    arms.add(new FrontArm("differ", 0, TrialArms::differ));
    arms.add(new FrontArm("ends", descent, SubproblemArms::ends));
    arms.add(new FrontArm("gaps", descent, SubproblemArms::gaps));
    arms.add(new FrontArm(RESTART, descent, SubproblemArms::restart));
    return arms;
  }
}
