package basins.internal.methods.fit;

import basins.internal.algebra.Vectors;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import basins.internal.observed.Observations;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Builds {@link ResidualModel}s, each in one round. A step is sized by its effect on the
 * predictions, so a parameter's unit doesn't matter, and is as long as their noise requires.
 */
final class Sensitivities {
  /** The share of error in a prediction that a few operations in doubles leave. */
  private static final double ROUNDING = 1e-15;

  /** A step is sized as if for a value of at least this share of the parameter's own. */
  private static final double LEAST_SCALE = 1e-3;

  /**
   * Noise is looked for over this share of each size, and over longer steps while nothing moves.
   */
  private static final double[] NOISE_SPACINGS = {1e-6, 1e-4, 1e-2};

  /** A second difference shows noise, and no curvature, above this share of the first one. */
  private static final double BENT = 1e-3;

  /** No step is longer than this share of its scale, however loud the noise. */
  private static final double LONGEST_STEP = 0.1;

  /** A smaller share of a column may be the error of central differences. */
  private static final double CENTRAL_RESOLUTION = 1e-8;

  /** Likewise, of forward ones. */
  private static final double FORWARD_RESOLUTION = 3e-7;

  /** Under noise, the share is this many times the error that the noise explains. */
  private static final double MEASURED_DOUBT = 5;

  private final Evaluator evaluator;
  private final Domain domain;
  private final Observations observations;
  private final int n;

  /** For each parameter, the change that would change the predictions by their own size. */
  private final double[] reaches;

  /** The error of the predictions, as a share of their size. */
  private double noise = ROUNDING;

  private Sensitivities(Evaluator evaluator) {
    this.evaluator = evaluator;
    domain = evaluator.domain();
    observations = Objects.requireNonNull(domain.observations());
    n = domain.dimension();
    reaches = new double[n];
  }

  /**
   * For a descent from {@code start}. Only a simulator is worth two evaluations to test for noise.
   */
  static Sensitivities at(Evaluator evaluator, Point start) {
    Sensitivities sensitivities = new Sensitivities(evaluator);
    if (evaluator.domain().isSlow() || evaluator.domain().isStochastic()) {
      sensitivities.listen(start);
    }
    return sensitivities;
  }

  boolean isNoisy() {
    return noise > ROUNDING;
  }

  /** The norm of the residuals' error at a point. */
  double error(Point point) {
    return noise * size(point);
  }

  /** Reads the noise of a simulator from a second difference of all its residuals. */
  private void listen(Point point) {
    for (double spacing : NOISE_SPACINGS) {
      List<Point> line = List.of(point.copy(), point.copy());
      for (int i = 0; i < n; i++) {
        double step = domain.isCoarse(i) ? 0 : inward(point, i, spacing * scale(point, i), 2);
        line.get(0).x[i] += step;
        line.get(1).x[i] += 2 * step;
      }
      evaluator.evaluateAll(line);
      if (line.stream().allMatch(Point::isMeasured)) {
        double[] first = Vectors.difference(line.get(0).residuals, point.residuals);
        double[] second = Vectors.difference(line.get(1).residuals, line.get(0).residuals);
        double bend = Vectors.distance(first, second);
        // A second difference of independent errors has 6 times their variance.
        if (bend > BENT * Vectors.norm(first)) {
          noise = Math.max(noise, bend / Math.sqrt(6) / size(point));
        }
        if (2 * Arrays.stream(first).filter(change -> change != 0).count() > first.length) {
          return;
        }
      }
    }
  }

  /** With {@code central}, and under noise, it takes two points for each continuous variable. */
  ResidualModel model(Point point, boolean central) {
    boolean both = central || isNoisy();
    double share = Math.min(LONGEST_STEP, both ? Math.cbrt(noise) : Math.sqrt(noise));
    List<Point> round = new ArrayList<>();
    Point[][] probes = new Point[n][0];
    for (int i = 0; i < n; i++) {
      if (!domain.isCoarse(i)) {
        double step = inward(point, i, Math.max(domain.grain(i), share * scale(point, i)), 1);
        double opposite = inward(point, i, -step, 1) == -step ? -step : step / 2;
        probes[i] =
            both
                ? new Point[] {moved(point, i, step), moved(point, i, opposite)}
                : new Point[] {moved(point, i, step)};
        round.addAll(List.of(probes[i]));
      }
    }
    evaluator.evaluateAll(round);
    retryFailed(point, probes);
    var model =
        new ResidualModel(
            point, new double[n][point.residuals.length], new double[domain.rows()][n]);
    double size = size(point);
    for (int i = 0; i < n; i++) {
      fill(model, i, probes[i]);
      reaches[i] = size / Vectors.norm(model.columns()[i]);
    }
    return model;
  }

  /** The covariance by a model, which must be {@code central} or not as it was built. */
  Covariance covariance(ResidualModel model, boolean central) {
    double resolution =
        isNoisy()
            ? MEASURED_DOUBT * Math.pow(noise, 2.0 / 3)
            : central ? CENTRAL_RESOLUTION : FORWARD_RESOLUTION;
    double size = size(model.point());
    return new Covariance(
        domain, model, i -> resolution * size / scale(model.point(), i), resolution);
  }

  private void retryFailed(Point point, Point[][] probes) {
    List<Point> round = new ArrayList<>();
    for (int i = 0; i < n; i++) {
      if (probes[i].length > 0 && Arrays.stream(probes[i]).noneMatch(Point::isMeasured)) {
        probes[i] = new Point[] {moved(point, i, (point.x[i] - probes[i][0].x[i]) / 2)};
        round.add(probes[i][0]);
      }
    }
    evaluator.evaluateAll(round);
  }

  /** From two probes, the slope of the parabola through them and the point. */
  private static void fill(ResidualModel model, int i, Point[] probes) {
    Point point = model.point();
    List<Point> usable =
        Arrays.stream(probes)
            .filter(probe -> probe.isMeasured() && probe.x[i] != point.x[i])
            .toList();
    for (int k = 0; k < usable.size(); k++) {
      Point probe = usable.get(k);
      double offset = probe.x[i] - point.x[i];
      double other = usable.get(usable.size() - 1 - k).x[i] - point.x[i];
      double weight = (other == offset ? 1.0 / usable.size() : other / (other - offset)) / offset;
      double[] column = model.columns()[i];
      for (int r = 0; r < column.length; r++) {
        column[r] += weight * (probe.residuals[r] - point.residuals[r]);
      }
      for (int j = 0; j < point.c.length; j++) {
        model.rows()[j][i] += weight * (probe.c[j] - point.c[j]);
      }
    }
  }

  /** The length over which a parameter's effect is expected to change. */
  private double scale(Point point, int i) {
    double value = Math.abs(point.x[i]);
    double most =
        Math.min(
            domain.upper(i) - domain.lower(i), Math.max(value, domain.geometry().size(i, value)));
    double wanted =
        reaches[i] > 0 ? Math.max(LEAST_SCALE * value, reaches[i]) : value > 0 ? value : most;
    return Math.min(most, wanted);
  }

  /** The norm of the weighted predictions and observations, which their errors are a share of. */
  private double size(Point point) {
    double squares = 0;
    for (int k = 0; k < point.residuals.length; k++) {
      double observed = observations.weights()[k] * observations.values()[k];
      squares += observed * observed + point.residuals[k] * point.residuals[k];
    }
    return Math.max(Double.MIN_NORMAL, Math.sqrt(squares));
  }

  private double inward(Point point, int i, double step, int times) {
    double reached = point.x[i] + times * step;
    return reached > domain.upper(i) || reached < domain.lower(i) ? -step : step;
  }

  private static Point moved(Point point, int i, double step) {
    Point moved = point.copy();
    moved.x[i] += step;
    return moved;
  }
}
