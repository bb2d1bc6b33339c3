package basins.internal.global;

import basins.internal.cmaes.AugmentedLagrangian;
import basins.internal.cmaes.Evolution;
import basins.internal.cmaes.Ranking;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Geometry;
import basins.internal.evaluation.Point;
import basins.internal.methods.Guidance;
import basins.internal.methods.Method;
import basins.internal.minima.End;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** A run of CMA-ES on all variables, with the population and first step that its guidance gives. */
public final class Cmaes implements Method {
  /** Few runs with the usual population take more generations, for each variable and one more. */
  private static final int GENERATIONS_PER_VARIABLE = 100;

  @Override
  public List<End> run(
      Evaluator evaluator, Point start, Guidance guidance, SplittableRandom random) {
    if (start.x.length == 0) {
      return List.of(new End.Rough(start));
    }
    Domain domain = evaluator.domain();
    // Only a larger population is meant to see past ripples.
    Ranking ranking =
        guidance.effort() > 1
            ? AugmentedLagrangian.lenient(domain)
            : new AugmentedLagrangian(domain);
    Evolution evolution = begin(evaluator, start, guidance, ranking, random);
    while (evolution.advance() && !evolution.isOutclassed(guidance.incumbent())) {}
    return ends(evaluator, evolution.leader());
  }

  /** Differences can't polish a stochastic problem's end. */
  static List<End> ends(Evaluator evaluator, Point end) {
    return evaluator.domain().traits().stochastic() ? List.of() : List.of(new End.Rough(end));
  }

  /** The population is the guidance's, or as large as there are batchSize. */
  static Evolution begin(
      Evaluator evaluator,
      Point start,
      Guidance guidance,
      Ranking ranking,
      SplittableRandom random) {
    int n = start.x.length;
    Geometry geometry = evaluator.geometry();
    var setup =
        new Evolution.Setup(
            IntStream.range(0, n).toArray(),
            i -> geometry.isLogScaled(i) ? geometry.unit(i, start.x[i]) : evaluator.box().width(i),
            guidance.radius(),
            Math.max(evaluator.batchSize(), guidance.effort() * Evolution.usualPopulation(n)));
    return new Evolution(evaluator, start, setup, ranking, random);
  }

  @Override
  public long evaluationsToReserve(Domain domain) {
    int n = domain.dimension();
    return GENERATIONS_PER_VARIABLE * (n + 1L) * Evolution.usualPopulation(n);
  }

  @Override
  public boolean endsRoughly() {
    return true;
  }
}
