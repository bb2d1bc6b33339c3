package basins.internal.descent;

import basins.internal.algebra.Vectors;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import basins.internal.evaluation.Traits;
import basins.internal.local.Ending;
import basins.internal.local.Iterate;
import basins.internal.local.Request;
import basins.internal.local.trust.TrustRegion;
import java.util.SplittableRandom;
import java.util.function.Predicate;

/**
 * A descent that verifies nothing, and ends once it gains little. A slow problem's is on models,
 * which learn from the points of all earlier descents: at once if it has counts or few variables,
 * and else when differences fail.
 */
public final class LooseDescent {
  /** In more variables, differences are quicker on a smooth problem. Case: zdt3, as a slow one. */
  public static final int FEW_VARIABLES = 8;

  /** It also ends when two steps gain less than this share of all. Case: wfg2. */
  private static final double DIMINISHED = 0.4;

  private LooseDescent() {}

  /** {@code leastGain} is in the objective's own units. With +∞ it ends once it is feasible. */
  public static void run(
      Evaluator evaluator, Point start, double radius, double leastGain, SplittableRandom random) {
    Footprint.require(evaluator.domain());
    Traits traits = evaluator.domain().traits();
    Point from = start;
    boolean suitsModels = traits.counts() || evaluator.domain().dimension() <= FEW_VARIABLES;
    if (!(traits.modelled() && suitsModels) || traits.exact() || traits.equalities()) {
      Ending ending =
          LocalSolvers.byDerivatives(evaluator, random)
              .descend(start, new Request(radius, traits.modelled(), new Slowing(leastGain)));
      if (ending.status() != Ending.Status.ROUGH) {
        return;
      }
      from = ending.point();
    }
    if (from.isMeasured()) {
      var request =
          new Request(
              radius, false, at -> at.point().feasible && at.point().f - at.lowest() <= leastGain);
      var unused = new TrustRegion(evaluator, random, true).descend(from, request);
    }
  }

  private static final class Slowing implements Predicate<Iterate> {
    private final double leastGain;
    private double first = Double.NaN;
    private double beforeLast = Double.POSITIVE_INFINITY;
    private double last = Double.POSITIVE_INFINITY;

    Slowing(double leastGain) {
      this.leastGain = leastGain;
    }

    @Override
    public boolean test(Iterate iterate) {
      Point point = iterate.point();
      first = Double.isNaN(first) ? point.f : first;
      boolean diminished = Math.abs(beforeLast - point.f) < DIMINISHED * Math.abs(first - point.f);
      double[] aim = iterate.aim();
      double[] gradient = iterate.gradient();
      double next =
          aim != null && gradient != null && gradient.length == aim.length
              ? Vectors.dot(gradient, Vectors.difference(aim, point.x))
              : last - point.f;
      beforeLast = last;
      last = point.f;
      return point.feasible && (diminished || Math.abs(next) < leastGain);
    }
  }
}
