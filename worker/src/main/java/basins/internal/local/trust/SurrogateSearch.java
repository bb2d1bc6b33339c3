package basins.internal.local.trust;

import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Long moves in a few variables of the best point, as in Regis and Shoemaker's DYCORS. Of many such
 * moves, only the one with the best {@link Prospects} is evaluated.
 */
public final class SurrogateSearch {
  /** Moves have a deviation between these, in local scales, evenly on a logarithmic scale. */
  private static final double LONGEST = 0.3;

  private static final double SHORTEST = 0.045;

  private static final int CANDIDATES = 100;

  /** A move changes one variable, and each other with this chance. */
  private static final double CHANGED = 0.4;

  /** This share of them leaves from a lower point that is infeasible, to find a way around. */
  private static final double FROM_INFEASIBLE = 0.3;

  /** A point within so many half widths of another would say nothing new. */
  private static final double SAME = 0.02;

  /** It ends after so many evaluations without a gain for each variable, and for one more. */
  private static final int PATIENCE = 3;

  /** A gain counts from this share of the way from a poor objective to the best. */
  private static final double LEAST_GAIN = 0.01;

  private SurrogateSearch() {}

  /** Returns whether it gained much on {@code start}, which is feasible. */
  public static boolean run(Evaluator evaluator, Point start, SplittableRandom random) {
    List<Point> history = new ArrayList<>(evaluator.history().around(start.x));
    Kernel[] kernels = new Kernel[1 + start.c.length];
    Arrays.fill(kernels, Kernel.WIDE);
    Point best = start.copy();
    boolean gained = false;
    int idle = 0;
    while (idle < PATIENCE * (start.x.length + 1)) {
      Region region = new Region(evaluator, best, LONGEST);
      var prospects = new Prospects(region, history, kernels, random);
      List<Point> round = evaluator.newPoints(evaluator.batchSize());
      round.forEach(point -> region.point(mostPromising(region, prospects, random), point));
      evaluator.evaluateAll(round);
      history.addAll(round);
      double before = best.f;
      best = round.stream().filter(Point::isMeasured).reduce(best, (a, b) -> b.beats(a) ? b : a);
      idle = before - best.f > LEAST_GAIN * (prospects.ceiling - before) ? 0 : idle + round.size();
      gained |= idle == 0;
      evaluator.log().iteration("surrogate", best);
    }
    return gained;
  }

  private static double[] mostPromising(
      Region region, Prospects prospects, SplittableRandom random) {
    List<Site> lower =
        prospects.sites.stream().filter(site -> site.point().f < region.centre.f).toList();
    double[] parent =
        !lower.isEmpty() && random.nextDouble() < FROM_INFEASIBLE
            ? lower.get(random.nextInt(lower.size())).s()
            : new double[region.dimension()];
    double deviation = Math.pow(SHORTEST / LONGEST, random.nextDouble());
    double[] chosen = parent;
    double most = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < CANDIDATES; k++) {
      double[] s = region.admitted(moved(parent, deviation, random));
      double promise = Site.anyWithin(SAME, s, prospects.sites) ? -1 : prospects.at(s);
      if (promise > most) {
        most = promise;
        chosen = s;
      }
    }
    return chosen;
  }

  private static double[] moved(double[] parent, double deviation, SplittableRandom random) {
    double[] s = parent.clone();
    int first = random.nextInt(s.length);
    for (int i = 0; i < s.length; i++) {
      s[i] += i == first || random.nextDouble() < CHANGED ? deviation * random.nextGaussian() : 0;
    }
    return s;
  }
}
