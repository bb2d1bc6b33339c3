package basins.internal.local.trust;

import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Long moves from the best point, as in Regis and Shoemaker's DYCORS. Of many such moves, only the
 * one with the best {@link Prospects} is evaluated.
 */
public final class SurrogateSearch {
  /** The half width that the models measure by, in local scales. */
  private static final double RADIUS = 0.3;

  /**
   * Moves have a deviation between so many half widths, evenly on a logarithmic scale. Many reach a
   * bound, where designs often pass that fail elsewhere.
   */
  private static final double LONGEST = 3;

  private static final double SHORTEST = 0.45;

  private static final int CANDIDATES = 100;

  /** A move changes one variable, and each other with this chance. */
  private static final double CHANGED = 0.7;

  /** This share of them leaves from a lower point that breaks a flag, to find a way around. */
  private static final double FROM_BEYOND = 0.5;

  /** A point within so many half widths of another would say nothing new. */
  private static final double SAME = 0.02;

  /** It ends after so many evaluations without a gain for each variable, and for one more. */
  private static final int PATIENCE = 2;

  /** Or after so many, while such a point shows that there is much to gain. Case: plant. */
  private static final int PATIENCE_WHEN_BLOCKED = 6;

  /** A gain counts from this share of the way from a poor objective to the best. */
  private static final double LEAST_GAIN = 0.01;

  /** How a search ended. */
  public enum Outcome {
    GAINED,
    /** It gained little, but knows far lower points that only flags rule out. */
    BLOCKED,
    FRUITLESS
  }

  private SurrogateSearch() {}

  /** {@code start} is feasible. */
  public static Outcome run(Evaluator evaluator, Point start, SplittableRandom random) {
    List<Point> history = new ArrayList<>(evaluator.history().around(start.x));
    Kernel[] kernels = new Kernel[1 + start.c.length];
    Arrays.fill(kernels, Kernel.WIDE);
    Point best = start.copy();
    boolean gained = false;
    boolean blocked = false;
    int idle = 0;
    while (idle < (blocked ? PATIENCE_WHEN_BLOCKED : PATIENCE) * (start.x.length + 1)) {
      Region region = new Region(evaluator, best, RADIUS);
      var prospects = new Prospects(region, history, kernels, random);
      blocked = !prospects.beyondFlags().isEmpty();
      List<Point> round = evaluator.newPoints(evaluator.batchSize());
      round.forEach(point -> region.point(mostPromising(region, prospects, random), point));
      evaluator.evaluateAll(round);
      history.addAll(round);
      double before = best.f;
      best = round.stream().filter(Point::isMeasured).reduce(best, (a, b) -> b.beats(a) ? b : a);
      idle = before - best.f > LEAST_GAIN * prospects.span() ? 0 : idle + round.size();
      gained |= idle == 0;
      evaluator.log().iteration("surrogate", best);
    }
    return gained ? Outcome.GAINED : blocked ? Outcome.BLOCKED : Outcome.FRUITLESS;
  }

  private static double[] mostPromising(
      Region region, Prospects prospects, SplittableRandom random) {
    List<Site> lower = prospects.beyondFlags();
    double[] parent =
        !lower.isEmpty() && random.nextDouble() < FROM_BEYOND
            ? lower.get(random.nextInt(lower.size())).s()
            : new double[region.dimension()];
    double deviation = LONGEST * Math.pow(SHORTEST / LONGEST, random.nextDouble());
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
