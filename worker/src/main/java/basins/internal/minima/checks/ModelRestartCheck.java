package basins.internal.minima.checks;

import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import basins.internal.evaluation.Sample;
import basins.internal.evaluation.Traits;
import basins.internal.local.Ending;
import basins.internal.minima.End;
import basins.internal.minima.EndPoint;
import basins.internal.minima.EndPoint.Shape;
import basins.internal.minima.Interest;
import basins.internal.minima.KnownMinimum;
import basins.internal.minima.MinimumMatcher;
import org.jspecify.annotations.Nullable;

/**
 * Verifies an end that is placed only to 1% of each range. Two more descents, from up to 4% away,
 * must come back to within that 1%, or end level with it.
 */
final class ModelRestartCheck implements Check {
  /** In local scales. A descent starts up to this far off, with half of it as its radius. */
  private static final double PERTURBATION = 0.04;

  /** One descent comes back by chance if it was perturbed straight across a valley. */
  private static final int AGREEMENTS = 2;

  private static final int MOST_DESCENTS = 6;

  /** Outputs of six digits leave this share of the objective in doubt. */
  private static final double RELATIVE_ERROR = 1e-6;

  @Override
  public Result apply(Candidate candidate) {
    Traits traits = candidate.evaluator().domain().traits();
    Point end = candidate.point();
    // One call of a stochastic problem says little of whether its mean is feasible.
    if (!traits.stochastic() && (traits.equalities() || !end.feasible)) {
      return Result.reject(
          traits.equalities() ? End.Reason.INEXACT_EQUALITIES : End.Reason.INFEASIBLE, end);
    }
    if (!traits.stochastic() && traits.allDiscrete()) {
      return Result.reject(End.Reason.NOT_VERIFIED, end);
    }
    double precision = candidate.precision() + RELATIVE_ERROR * Math.abs(end.f);
    KnownMinimum shared = candidate.matcher().sharingBasin(end, precision);
    if (shared != null && (end.f >= shared.f() || !end.feasible)) {
      return Result.known(shared);
    }
    if (shared != null && end.f >= shared.f() - shared.precision()) {
      return replacing(
          shared,
          EndPoint.of(Sample.of(end), shared.spread(), shared.precision(), shared.shape()),
          candidate);
    }
    if (candidate.isPoor(precision)
        || candidate.subject().guidance().interest() == Interest.CHEAP_ENDS) {
      return Result.reject(
          candidate.isPoor(precision) ? End.Reason.OUTCLASSED : End.Reason.NOT_VERIFIED, end);
    }
    EndPoint minimum = reproduce(candidate, precision, traits.stochastic());
    return minimum == null
        ? Result.reject(End.Reason.NOT_REPRODUCED, end)
        : shared == null ? candidate.establish(minimum) : replacing(shared, minimum, candidate);
  }

  /** The minimum at or below the end, or null if the descents don't agree on one. */
  private static @Nullable EndPoint reproduce(
      Candidate candidate, double precision, boolean stochastic) {
    Evaluator evaluator = candidate.evaluator();
    var perturbations = new Perturbations(evaluator, candidate.subject().random());
    Point lowest = candidate.point();
    Shape shape = Shape.ISOLATED;
    double scatter = 0;
    double spread = MinimumMatcher.MODEL_SPREAD;
    int agreements = 0;
    for (int round = 0; round < MOST_DESCENTS; round++) {
      Point moved = perturbations.of(lowest, PERTURBATION, false);
      Ending ending =
          candidate.solver().restart(moved.isMeasured() ? moved : lowest, PERTURBATION / 2);
      Point again = ending.point();
      double change = Math.abs(again.f - lowest.f);
      double apart = evaluator.geometry().distance(lowest.x, again.x);
      boolean returned = apart <= MinimumMatcher.MODEL_SPREAD;
      if ((again.feasible || stochastic) && (returned || change <= precision)) {
        agreements++;
        scatter = Math.max(scatter, change);
        if (ending.status() == Ending.Status.NOISE_FLOOR) {
          spread = Math.max(spread, apart);
          shape = Shape.NOISY;
        } else if (!returned && shape == Shape.ISOLATED) {
          shape = Shape.LEVEL;
        }
      } else if (again.beats(lowest)) {
        agreements = 0;
      }
      lowest = again.beats(lowest) ? again : lowest;
      if (agreements == AGREEMENTS && lowest.feasible) {
        return EndPoint.of(Sample.of(lowest), 2 * spread, precision + 2 * scatter, shape);
      }
    }
    return null;
  }

  /** An end whose spread reaches a higher entry in its basin, so that it takes that one's place. */
  private static Result replacing(KnownMinimum higher, EndPoint end, Candidate candidate) {
    double reach =
        MinimumMatcher.MODEL_SPREAD
            + candidate.evaluator().geometry().distance(higher.x(), end.point().x());
    return candidate.establish(end.with(end.shape(), Math.max(end.spread(), reach)));
  }
}
