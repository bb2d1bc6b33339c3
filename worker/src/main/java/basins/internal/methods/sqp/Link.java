package basins.internal.methods.sqp;

import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import basins.internal.methods.End;
import basins.internal.methods.Guidance;
import basins.internal.methods.Method;
import basins.internal.minima.EndPoint;
import basins.internal.minima.KnownMinimum;
import basins.internal.minima.LevelPath.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Finds out which minima are parts of one. Its start is the first known minimum of its guidance,
 * and its ends are that and each of the others that a path joins it to.
 */
public final class Link implements Method {
  /**
   * Each of the two ends may be off by its precision, and a point between them by as much again.
   */
  private static final double HEADROOM = 2;

  /** Level end points this near, in fine units, are as near as a confirmation can tell apart. */
  private static final double CLOSE_ENOUGH = 1e-4;

  /** A link's few paths, each across the box, take about as much as this many descents. */
  private static final int DESCENTS = 90;

  @Override
  public List<End> run(
      Evaluator evaluator, Point start, Guidance guidance, SplittableRandom random) {
    LocalSolver solver = new LocalSolver(evaluator, random);
    KnownMinimum own = guidance.known().get(0);
    List<End> joined = new ArrayList<>(List.of(new End.Known(own.id())));
    for (KnownMinimum other : guidance.known().subList(1, guidance.known().size())) {
      double precision = own.precision() + other.precision();
      double ceiling = Math.max(own.f(), other.f()) + HEADROOM * precision;
      double closeEnough = Math.max(reach(own), reach(other));
      // Descents pull a path downhill, so it starts at the higher end.
      Route route =
          other.f() > own.f() + precision
              ? new Route(
                  evaluator.evaluate(other.x()), reach(other), own.x(), closeEnough, ceiling)
              : new Route(start, reach(own), other.x(), closeEnough, ceiling);
      if (solver.connects(route)) {
        joined.add(new End.Known(other.id()));
      }
    }
    return joined;
  }

  /** How far from an end a path must begin to check. Level ground can be walked to its end. */
  private static double reach(KnownMinimum end) {
    return Math.max(CLOSE_ENOUGH, end.shape() == EndPoint.Shape.LEVEL ? 0 : end.spread());
  }

  @Override
  public long evaluationsToReserve(Domain domain) {
    return DESCENTS * SqpMethod.usualEvaluations(domain);
  }
}
