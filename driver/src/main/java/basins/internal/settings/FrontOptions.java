package basins.internal.settings;

import basins.internal.input.BadInput;
import basins.internal.input.Names;
import basins.internal.source.Outputs;
import basins.problem.Problem;

/** Which problems and options go with {@code --find front}. */
final class FrontOptions {
  private FrontOptions() {}

  static void check(RunSettings settings, Problem problem) {
    RunSettings.Stop stop = settings.stop();
    if (!settings.wantsFront()) {
      refuseIf(stop == RunSettings.Stop.HYPERVOLUME, "the rule hypervolume is for --find front");
      return;
    }
    Outputs.requireFront(problem.name(), problem.objectives().size());
    refuseIf(
        problem.isStochastic(),
        "a front of a stochastic problem would consist of its luckiest calls. Fix its seed, or"
            + " return the mean of several calls, and don't mark it stochastic");
    refuseIf(
        !settings.isAuto(),
        "only the method auto finds a front; with --find best, "
            + settings.method()
            + " solves for the first objective");
    refuseIf(
        settings.target().isPresent(),
        "a front has no target; end the run with --max-evals or --max-time");
    refuseIf(
        stop != RunSettings.Stop.HYPERVOLUME && stop != RunSettings.Stop.NONE,
        "the rule " + Names.spelling(stop) + " counts minima; a front takes hypervolume or none");
  }

  private static void refuseIf(boolean wrong, String message) {
    if (wrong) {
      throw new BadInput(message);
    }
  }
}
