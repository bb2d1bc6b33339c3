package basins.internal.methods.sqp;

import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import basins.internal.methods.End;
import basins.internal.methods.Guidance;
import basins.internal.methods.Method;
import basins.internal.minima.EndPoint;
import basins.internal.minima.Ending;
import basins.internal.minima.KnownMinimum;
import java.util.List;
import java.util.SplittableRandom;

/** One descent of the local solver, whose end is recognised as a known minimum or confirmed. */
public final class SqpMethod implements Method {
  /** A descent that stalls this near a known minimum, and above it, was on its way there. */
  private static final double STALL_SLACK = 1e-2;

  /** Few descents take more iterations, their confirmation included. */
  private static final long USUAL_ITERATIONS = 40;

  /** Each discrete variable adds a few steps between its values. */
  private static final long ITERATIONS_PER_DISCRETE = 5;

  /** An iteration takes a gradient and about this many trial points. */
  private static final int USUAL_TRIALS = 2;

  @Override
  public List<End> run(
      Evaluator evaluator, Point start, Guidance guidance, SplittableRandom random) {
    LocalSolver solver = new LocalSolver(evaluator, random);
    Lookout lookout = new Lookout(evaluator.domain(), guidance, random.nextDouble());
    Ending ending = solver.descend(start, guidance.radius(), lookout, guidance.cutoff());
    Point end = ending.point();
    boolean abandoned = ending.status() == Ending.Status.ABANDONED;
    KnownMinimum known =
        abandoned
            ? lookout.sighted()
            : end.feasible ? lookout.at(end, ending.converged() ? 0 : STALL_SLACK) : null;
    if (known != null) {
      return List.of(new End.Known(known.id()));
    }
    if (abandoned || Guidance.isWorse(end.f, guidance.cutoff())) {
      return List.of();
    }
    boolean persist =
        random.nextDouble() < guidance.persistence()
            || !Guidance.isWorse(end.f, guidance.incumbent());
    EndPoint confirmed = solver.confirm(ending, persist);
    return confirmed == null ? List.of() : List.of(new End.Confirmed(confirmed));
  }

  @Override
  public long evaluationsToReserve(Domain domain) {
    return (USUAL_ITERATIONS + ITERATIONS_PER_DISCRETE * domain.discreteCount())
        * (domain.dimension() + USUAL_TRIALS);
  }

  @Override
  public void anticipate(Evaluator evaluator, Point start) {
    if (evaluator.lanes() > 1) {
      // The first differences draw no random number.
      new Sqp(evaluator, new SplittableRandom(0)).differences.anticipate(start);
    }
  }
}
