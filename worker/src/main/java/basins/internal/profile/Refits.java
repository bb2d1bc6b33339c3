package basins.internal.profile;

import basins.internal.descent.LocalSolvers;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import basins.internal.local.Iterate;
import basins.internal.local.Request;
import basins.internal.methods.Guidance;
import java.util.SplittableRandom;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Fits all parameters but one, which is held. */
record Refits(
    Evaluator evaluator, int held, double threshold, double enough, SplittableRandom random) {
  /**
   * The best fit near {@code guess}, or near {@code fallback} if that is better, with the held
   * parameter as in the first. Below the threshold, a step that gains less than {@code enough} ends
   * the descent. Above it only convergence does, as an early end would narrow the interval.
   */
  Point from(double[] guess, double[] fallback) {
    Point fit = evaluator.evaluate(guess);
    if (guess.length == 1) {
      return fit;
    }
    double[] x = fallback.clone();
    x[held] = fit.x[held];
    if (!fit.feasible || fit.f > threshold) {
      Point other = evaluator.evaluate(x);
      fit = other.beats(fit) ? other : fit;
    }
    if (!fit.isMeasured()) {
      return fit;
    }
    int[] others = IntStream.range(0, x.length).filter(i -> i != held).toArray();
    double[] start = fit.x;
    double[] end =
        evaluator.holding(
            held,
            x[held],
            rest -> descend(rest, IntStream.of(others).mapToDouble(i -> start[i]).toArray()));
    IntStream.range(0, others.length).forEach(k -> x[others[k]] = end[k]);
    return evaluator.evaluate(x);
  }

  private double[] descend(Evaluator rest, double[] start) {
    double[] last = {Double.POSITIVE_INFINITY};
    Predicate<Iterate> settled =
        iterate -> {
          Point point = iterate.point();
          double gain = last[0] - point.f;
          last[0] = point.feasible ? point.f : Double.POSITIVE_INFINITY;
          return point.feasible && point.f < threshold && gain < enough;
        };
    Point first = rest.evaluate(start);
    if (first.isMeasured()) {
      var unused =
          LocalSolvers.forRefits(rest, random)
              .descend(first, new Request(Guidance.POLISH_RADIUS, false, settled));
    }
    return rest.best().failed() ? start : rest.best().x;
  }
}
