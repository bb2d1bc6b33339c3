package basins.internal.global;

import basins.internal.de.Shade;
import basins.internal.descent.Descent;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import basins.internal.methods.Guidance;
import basins.internal.methods.Method;
import basins.internal.minima.End;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;

/** A run of {@link Shade} in the box and for as long as its guidance says. */
public final class DifferentialEvolution implements Method {
  private final int evaluationsPerVariable;

  /** With the least effort, a run has so many evaluations for each variable and one more. */
  private DifferentialEvolution(int evaluationsPerVariable) {
    this.evaluationsPerVariable = evaluationsPerVariable;
  }

  /** Long enough to converge by itself. */
  public static Method whole() {
    return new DifferentialEvolution(500);
  }

  /** Only long enough to choose a funnel. */
  public static Method brief() {
    return new DifferentialEvolution(80);
  }

  @Override
  public List<End> run(
      Evaluator evaluator, Point start, Guidance guidance, SplittableRandom random) {
    if (start.x.length == 0) {
      return List.of(new End.Rough(start));
    }
    long budget =
        affordable(evaluator, guidance.effort() * evaluationsToReserve(evaluator.domain()));
    Point best =
        Shade.run(
            evaluator,
            start,
            Objects.requireNonNullElse(guidance.span(), evaluator.box()),
            budget,
            random);
    return Cmaes.ends(evaluator, best);
  }

  /**
   * A run that its allowance cuts short has not converged, so it is planned to fit, polish
   * included.
   */
  private static long affordable(Evaluator evaluator, long wanted) {
    long left = evaluator.remaining();
    long polish = Descent.usualEvaluations(evaluator.domain());
    return Math.min(wanted, left > 2 * polish ? left - polish : wanted);
  }

  @Override
  public long evaluationsToReserve(Domain domain) {
    return evaluationsPerVariable * (domain.dimension() + 1L);
  }

  @Override
  public boolean endsRoughly() {
    return true;
  }
}
