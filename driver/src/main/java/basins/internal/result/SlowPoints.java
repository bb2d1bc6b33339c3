package basins.internal.result;

import basins.internal.evaluation.Evaluation;
import basins.internal.evaluation.Point;
import basins.internal.source.Failure;
import basins.internal.source.TimedProblem;
import basins.problem.Problem;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Finds an evaluation that took far longer than the others, as a simulator that hangs does. */
final class SlowPoints {
  /** A point is slow at this multiple of the median time. */
  private static final double FACTOR = 20;

  /** A shorter wait may be a program's start or a busy machine, and hurts no one. */
  private static final double LEAST_SECONDS = 10;

  /** The median of fewer says too little. */
  private static final int LEAST_TIMED = 5;

  private SlowPoints() {}

  /** Names the slowest point. Those that a time-out ended are told of as failures. */
  static Optional<Note> note(Problem problem, List<Evaluation> evaluations) {
    List<Evaluation> timed =
        evaluations.stream()
            .filter(each -> !each.isWarm() && Double.isFinite(each.seconds()))
            .filter(each -> each.failure() == null || each.failure().code() != Failure.Code.TIMEOUT)
            .sorted(Comparator.comparingDouble(Evaluation::seconds))
            .toList();
    // A simulator may refuse most points at once, and its answers are no slower for that.
    List<Evaluation> whole = timed.stream().filter(SlowPoints::isWhole).toList();
    if (whole.size() < LEAST_TIMED) {
      return Optional.empty();
    }
    double usual = whole.get(whole.size() / 2).seconds();
    List<Evaluation> slow =
        timed.stream()
            .filter(each -> each.seconds() >= Math.max(LEAST_SECONDS, FACTOR * usual))
            .toList();
    if (slow.isEmpty()) {
      return Optional.empty();
    }
    Evaluation slowest = slow.get(slow.size() - 1);
    return Optional.of(
        new Note(
            Note.Code.SLOW_POINT,
            String.format(
                Locale.ROOT,
                "%s %.0f s, where most take about %.2g s: x = %s.%s",
                slow.size() == 1
                    ? "One point took"
                    : "The slowest of " + slow.size() + " slow points took",
                slowest.seconds(),
                usual,
                Arrays.toString(slowest.x()),
                problem instanceof TimedProblem
                    ? " --timeout makes such a point fail sooner."
                    : "")));
  }

  private static boolean isWhole(Evaluation evaluation) {
    return evaluation.failure() == null && !Point.isStandIn(evaluation.outputs()[0]);
  }
}
