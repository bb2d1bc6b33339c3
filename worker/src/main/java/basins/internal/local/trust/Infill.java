package basins.internal.local.trust;

import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import basins.internal.front.Hypervolume;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Evaluates the points of a region that, by the models of all outputs, are feasible and add most to
 * a front's hypervolume. The domain's first rows are the objectives.
 */
public final class Infill {
  /** A row is its objective's place less this, so that no point of any use breaks it. */
  public static final double OFFSET = 1000;

  /** The models are searched from the best of so many samples, with so many steps. */
  private static final int SAMPLES = 30;

  private static final int STEPS = 200;

  /** The deviations of a sample and of the least step, in half widths. */
  private static final double WIDEST = 0.5;

  private static final double NARROWEST = 0.01;

  /** The factor on the deviation after a success. */
  private static final double GROWTH = 1.5;

  /** A point within so many half widths of another would say nothing new. */
  private static final double SAME = 0.01;

  /** A point keeps so many standard errors from a row's limit, and from a pass/fail border. */
  private static final double ROW_MARGIN = 0.2;

  private static final double BORDER_MARGIN = 0.5;

  private final Evaluator evaluator;
  private final SplittableRandom random;
  private final int objectives;
  private final List<double[]> front;

  /** {@code front} holds places. */
  public Infill(Evaluator evaluator, List<double[]> front, SplittableRandom random) {
    this.evaluator = evaluator;
    this.front = new ArrayList<>(front);
    this.random = random;
    objectives = evaluator.domain().objectiveCount();
  }

  /** Until the allowance is spent. {@code radius} is in local scales. */
  public void run(double[] centre, double radius) {
    var region = new Region(evaluator, evaluator.newPoint(centre), radius);
    List<Point> history = new ArrayList<>(evaluator.history().around(centre));
    Kernel[] kernels = new Kernel[1 + evaluator.domain().rows()];
    Arrays.fill(kernels, Kernel.FIRST);
    for (long left = evaluator.remaining(); left > 0; left -= evaluator.batchSize()) {
      var models = new Surrogate(evaluator.domain(), region, history, List.of(), kernels, random);
      int known = front.size();
      List<Point> round = evaluator.newPoints((int) Math.min(left, evaluator.batchSize()));
      for (Point point : round) {
        double[] s = best(models);
        region.point(s, point);
        // The next point of this round believes the models.
        front.add(place(models.regressions.values(s), 1));
      }
      front.subList(known, front.size()).clear();
      evaluator.evaluateAll(round);
      history.addAll(round);
      round.stream()
          .filter(point -> point.feasible && point.isMeasured())
          .forEach(point -> front.add(place(point.c, 0)));
      if (round.stream().noneMatch(Point::isMeasured)) {
        // Points without outputs teach the models little. Case: SOLAR's instance 8.
        region = new Region(evaluator, region.centre, region.radius / 2);
      }
    }
  }

  /** By a (1+1) evolution strategy, with the rule of one fifth. */
  private double[] best(Surrogate models) {
    double[] centre = new double[models.region.dimension()];
    double[] best = centre;
    double most = Double.NEGATIVE_INFINITY;
    double deviation = WIDEST;
    for (int k = 0; k < SAMPLES + STEPS; k++) {
      double[] s = moved(k < SAMPLES ? centre : best, deviation, models.region);
      double worth = worth(s, models, most);
      if (k >= SAMPLES) {
        deviation *= Math.pow(GROWTH, worth > most ? 1 : -0.25);
        deviation = Math.max(NARROWEST, Math.min(WIDEST, deviation));
      }
      best = worth > most ? s : best;
      most = Math.max(most, worth);
    }
    return best;
  }

  private double[] moved(double[] from, double deviation, Region region) {
    double[] s = new double[from.length];
    for (int i = 0; i < s.length; i++) {
      double value = from[i] + deviation * random.nextGaussian();
      s[i] = Math.max(region.lower(i), Math.min(region.upper(i), value));
    }
    return region.rounded(s);
  }

  /**
   * The hypervolume that it adds, or else minus its distance from adding any, and far less if it is
   * infeasible. It is exact only if it exceeds {@code toBeat}.
   */
  private double worth(double[] s, Surrogate models, double toBeat) {
    double[] values = models.regressions.values(s);
    double[] place = place(values, 1);
    double behind = behind(place);
    double worth = behind >= 0 ? -behind : Hypervolume.added(List.of(place), front);
    if (worth <= toBeat) {
      return worth;
    }
    double violation = violation(s, values, models);
    return Site.anyWithin(SAME, s, models.sites)
        ? -Double.MAX_VALUE
        : violation > 0 ? -OFFSET - violation : worth;
  }

  /** By how much a place must fall in every objective to be dominated no more. */
  private double behind(double[] place) {
    double behind = Double.NEGATIVE_INFINITY;
    for (double[] other : front) {
      double least = Double.POSITIVE_INFINITY;
      for (int i = 0; i < objectives; i++) {
        least = Math.min(least, place[i] - other[i]);
      }
      behind = Math.max(behind, least);
    }
    return behind;
  }

  private double violation(double[] s, double[] values, Surrogate models) {
    double[] errors = models.regressions.errors(s);
    double violation = 0;
    for (int j : models.rows) {
      double margin = ROW_MARGIN * errors[j + 1] + models.regressions.of(j + 1).noise();
      violation +=
          j < objectives
              ? 0
              : Math.max(0, values[j + 1] + margin) / models.regressions.scale(j + 1);
    }
    for (Boundary boundary : models.boundaries) {
      violation += Math.max(0, boundary.excess(s, BORDER_MARGIN));
    }
    return violation;
  }

  private double[] place(double[] outputs, int first) {
    return Arrays.stream(outputs, first, first + objectives).map(row -> row + OFFSET).toArray();
  }
}
