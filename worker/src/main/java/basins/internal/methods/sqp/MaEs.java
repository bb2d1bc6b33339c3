package basins.internal.methods.sqp;

import basins.internal.algebra.Vectors;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * A local search for where differences fail: kinks, jumps and the edges of undefined regions. It
 * learns the shape of a valley from the ranks of random samples alone, by the matrix adaptation
 * evolution strategy of Beyer and Sendhoff (2017).
 */
final class MaEs {

  /** In fine units; a kink is then pinned down far better than minima are merged. */
  private static final double SMALLEST_STEP = 1e-10;

  /** It gains a digit in a few generations for each variable, and needs about ten digits. */
  private static final int BASE_GENERATIONS = 150;

  /** See {@link #BASE_GENERATIONS}. */
  private static final int GENERATIONS_PER_VARIABLE = 80;

  /** Ranks mean nothing once the parents differ by less than this share. */
  private static final double LEVEL = 1e-11;

  private record Draw(double[] normal, double[] shaped, double value) {}

  private final Evaluator evaluator;
  private final Domain domain;
  private final int[] variables;
  private final SplittableRandom random;
  private final int n;
  private final double[] weights;
  private final double effectiveParents;

  MaEs(Evaluator evaluator, int[] variables, SplittableRandom random) {
    this.evaluator = evaluator;
    this.domain = evaluator.domain();
    this.variables = variables;
    this.random = random;
    n = variables.length;
    // The population, the weights and the learning rates are the paper's, with a few more parents.
    weights = new double[4 + (int) (1.5 * Math.log(Math.max(1, n)))];
    Arrays.setAll(weights, k -> Math.log((weights.length + 0.5) / (k + 1)));
    double sum = Arrays.stream(weights).sum();
    Arrays.setAll(weights, k -> weights[k] / sum);
    effectiveParents = 1 / Vectors.dot(weights, weights);
  }

  /**
   * The point of least merit found, with first steps of {@code spread} in normalized coordinates.
   */
  Point minimize(Point start, ToDoubleFunction<Point> merit, double spread) {
    double pathRate = (effectiveParents + 2) / (n + effectiveParents + 5);
    double[][] shape = new double[n][n];
    for (int v = 0; v < n; v++) {
      shape[v][v] = 1;
    }
    double[] mean = new double[n];
    double[] path = new double[n];
    double step = spread;
    Point best = start.copy();
    Draw[] draws = new Draw[2 * weights.length];
    List<Point> trials = Stream.generate(start::copy).limit(draws.length).toList();
    for (int generation = 0;
        generation < BASE_GENERATIONS + GENERATIONS_PER_VARIABLE * n;
        generation++) {
      double longest = 0;
      for (int k = 0; k < draws.length; k++) {
        double[] normal = new double[n];
        Arrays.setAll(normal, v -> random.nextGaussian());
        double[] shaped = times(shape, normal);
        longest = Math.max(longest, step * Vectors.largest(shaped));
        for (int v = 0; v < n; v++) {
          int i = variables[v];
          trials.get(k).x[i] =
              mirrored(
                  i,
                  start.x[i]
                      + (mean[v] + step * shaped[v])
                          * evaluator.geometry().fineUnit(i, start.x[i]));
        }
        draws[k] = new Draw(normal, shaped, Double.NaN);
      }
      evaluator.evaluateAll(trials);
      for (int k = 0; k < draws.length; k++) {
        draws[k] =
            new Draw(draws[k].normal(), draws[k].shaped(), merit.applyAsDouble(trials.get(k)));
        if (draws[k].value() < merit.applyAsDouble(best)) {
          best.set(trials.get(k));
        }
      }
      Arrays.sort(draws, Comparator.comparingDouble(Draw::value));
      double range = draws[weights.length].value() - draws[0].value();
      if (longest < SMALLEST_STEP || range <= LEVEL * Math.abs(draws[0].value())) {
        break;
      }
      Vectors.addTo(path, -pathRate, path);
      for (int k = 0; k < weights.length; k++) {
        Vectors.addTo(mean, step * weights[k], draws[k].shaped());
        Vectors.addTo(
            path,
            Math.sqrt(effectiveParents * pathRate * (2 - pathRate)) * weights[k],
            draws[k].normal());
      }
      adapt(shape, path, draws);
      step = Math.min(1, step * Math.exp(pathRate / 2 * (Vectors.dot(path, path) / n - 1)));
    }
    return best;
  }

  /** Stretches the shape along the path of the mean and along the best draws. */
  private void adapt(double[][] shape, double[] path, Draw[] draws) {
    double pathWeight = 1 / ((n + 1.3) * (n + 1.3) + effectiveParents);
    double drawWeight =
        (effectiveParents - 1.75 + 1 / effectiveParents)
            / ((n + 2.0) * (n + 2.0) + effectiveParents);
    double[] shapedPath = times(shape, path);
    for (int v = 0; v < n; v++) {
      Vectors.addTo(shape[v], -pathWeight - drawWeight, shape[v]);
      Vectors.addTo(shape[v], pathWeight * shapedPath[v], path);
      for (int k = 0; k < weights.length; k++) {
        Vectors.addTo(shape[v], drawWeight * weights[k] * draws[k].shaped()[v], draws[k].normal());
      }
    }
  }

  private double mirrored(int i, double value) {
    return value < domain.lower(i)
        ? 2 * domain.lower(i) - value
        : value > domain.upper(i) ? 2 * domain.upper(i) - value : value;
  }

  private static double[] times(double[][] matrix, double[] vector) {
    double[] product = new double[matrix.length];
    Arrays.setAll(product, v -> Vectors.dot(matrix[v], vector));
    return product;
  }
}
