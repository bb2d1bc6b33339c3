package basins.internal.global;

import basins.internal.algebra.Vectors;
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
import basins.internal.minima.KnownMinimum;
import basins.internal.minima.MinimumMatcher;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/**
 * A run of CMA-ES that looks for another global minimum. It gives up if it slides into the basin of
 * a known one, as in Maree's HillVallEA (2018).
 */
public final class Niche implements Method {

  /** The test against known minima is repeated after so many generations. */
  private static final int GENERATIONS_PER_TEST = 5;

  /**
   * Between these shares of the way from a known minimum to the start is taboo, at random. In many
   * variables one wide basin draws most runs that may come nearer. Case: niching20.
   */
  private static final double LEAST_TABOO = 0.6;

  private static final double MOST_TABOO = 0.95;

  /** In runs of CMA-ES. The bottom of a fractal funnel takes more to verify than to find. */
  private static final int RESERVES = 3;

  /** A run is tested only once σ is this share of its first, as it may still pass by. */
  private static final double CONTRACTED = 0.3;

  private final Method cmaes = new Cmaes();

  @Override
  public List<End> run(
      Evaluator evaluator, Point start, Guidance guidance, SplittableRandom random) {
    Ranking ranking =
        repelling(evaluator, start, guidance, random.nextDouble(LEAST_TABOO, MOST_TABOO));
    Evolution evolution = Cmaes.begin(evaluator, start, guidance, ranking, random);
    var matcher = new MinimumMatcher(evaluator, guidance.known(), 0);
    for (int generation = 1; evolution.advance(); generation++) {
      if (evolution.isOutclassed(guidance.incumbent())) {
        return List.of(new End.Unlisted(End.Reason.OUTCLASSED, evolution.leader()));
      }
      KnownMinimum known =
          generation % GENERATIONS_PER_TEST == 0
                  && evolution.spread() < CONTRACTED * guidance.radius()
              ? matcher.sharingBasin(evolution.leader(), 0)
              : null;
      if (known != null && known.f() <= evolution.leader().f) {
        return List.of(new End.Known(known.id()));
      }
    }
    return Cmaes.ends(evaluator, evolution.leader());
  }

  @Override
  public long evaluationsToReserve(Domain domain) {
    return RESERVES * cmaes.evaluationsToReserve(domain);
  }

  @Override
  public boolean endsRoughly() {
    return true;
  }

  /**
   * Ranks last the points that are nearer to a known minimum than this share of the start's way to
   * the nearest.
   */
  private static Ranking repelling(
      Evaluator evaluator, Point start, Guidance guidance, double share) {
    Ranking plain = new AugmentedLagrangian(evaluator.domain());
    Geometry geometry = evaluator.geometry();
    List<double[]> places =
        guidance.known().minima().stream().map(known -> geometry.normalize(known.x())).toList();
    ToDoubleFunction<Point> clearance =
        point -> {
          double[] place = geometry.normalize(point.x);
          return places.stream()
              .mapToDouble(other -> Vectors.distance(place, other))
              .min()
              .orElse(1);
        };
    double taboo = share * clearance.applyAsDouble(start);
    return generation -> {
      double[] values = plain.values(generation);
      double worst = Arrays.stream(values).filter(Double::isFinite).max().orElse(0);
      double span = worst - Arrays.stream(values).min().orElse(0);
      for (int k = 0; k < values.length; k++) {
        double depth = 1 - clearance.applyAsDouble(generation.get(k)) / taboo;
        values[k] = depth > 0 && span > 0 ? Math.max(values[k], worst + depth * span) : values[k];
      }
      return values;
    };
  }
}
