package basins.internal.descent;

import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import basins.internal.evaluation.Traits;
import basins.internal.local.Ending;
import basins.internal.local.LocalSolver;
import basins.internal.methods.Guidance;
import basins.internal.minima.End;
import basins.internal.minima.Interest;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * What the table of {@link LocalSolvers} chooses by.
 *
 * @param models when regression models get their turn on this problem
 * @param point where the next solver would start
 * @param last the turn of the solver before; null at the start of a descent
 */
record Situation(
    Evaluator evaluator,
    Guidance guidance,
    SplittableRandom random,
    Descent.Models models,
    Point point,
    @Nullable Turn last) {
  /** A solver's turn, whose end was not listed for this reason. */
  record Turn(LocalSolver solver, Ending ending, End.Reason reason) {}

  Traits traits() {
    return evaluator.domain().traits();
  }

  boolean hasModels() {
    return models != Descent.Models.NEVER;
  }

  /** Whether the best end is polished later, and no target could be met sooner by an exact one. */
  boolean endsLoosely() {
    return guidance.interest() == Interest.CHEAP_ENDS
        && !evaluator.hasTarget()
        && !traits().stochastic()
        && !traits().equalities();
  }

  /** Whether no general solver has had a turn yet, and the descent should go on. */
  boolean isOpen() {
    return last == null || follows(End.Reason.UNDETERMINED);
  }

  boolean follows(End.Reason reason) {
    return last != null && last.reason() == reason;
  }

  boolean wasApproximate() {
    return last != null && last.solver().endKind() == LocalSolver.EndKind.APPROXIMATE;
  }

  Ending lastEnding() {
    return Objects.requireNonNull(last).ending();
  }

  /** The longest first step: short from an end that is near its minimum already. */
  double radius() {
    return last == null || follows(End.Reason.ROUGH) || follows(End.Reason.STALLED)
        ? guidance.radius()
        : Guidance.POLISH_RADIUS;
  }

  Situation after(Turn turn, Point lowest) {
    return new Situation(evaluator, guidance, random, models, lowest, turn);
  }
}
