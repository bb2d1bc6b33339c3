package basins.bench;

import basins.Basins;
import basins.Result;
import basins.Settings;
import basins.internal.algebra.Vectors;
import basins.problem.Problem;
import basins.problem.ProblemBuilder;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Rastrigin's function of z = R·T(x − c) + 1 in 10 variables, under Σz ≥ 10, which cuts off the
 * bottom of its funnel. The minimum is 10, at c. It is built like COCO's constrained functions 43
 * to 54.
 *
 * @param fences further linear constraints, of which every second one passes through c
 */
record FencedRastrigin(boolean rotated, int fences, int instance) {
  private static final int VARIABLES = 10;

  static List<FencedRastrigin> all(int instance) {
    return List.of(
        new FencedRastrigin(false, 0, instance),
        new FencedRastrigin(false, 14, instance),
        new FencedRastrigin(true, 0, instance),
        new FencedRastrigin(true, 14, instance));
  }

  String name() {
    return "rastrigin-" + (rotated ? "rotated-" : "") + fences + "-" + instance;
  }

  /** Success falls from 1 at the minimum to 0 at 10 above it, within 100,000 evaluations. */
  Score solve(Settings settings) {
    Result result =
        Basins.onThreads(1)
            .solve(problem(), settings.maxEvaluations(100_000).target(VARIABLES + 1e-4));
    double gap =
        result.isFeasible() ? result.best().orElseThrow().objective() - VARIABLES : VARIABLES;
    return new Score(Math.max(0, 1 - gap / VARIABLES), result.evaluations());
  }

  private Problem problem() {
    var random = new SplittableRandom(instance);
    double[] centre = random.doubles(VARIABLES, -2, 2).toArray();
    double[][] axes = axes(random);
    double[] uphill = new double[VARIABLES];
    Stream.of(axes).forEach(axis -> Vectors.addTo(uphill, 1, axis));
    ProblemBuilder builder = Problem.builder(name());
    IntStream.range(0, VARIABLES).forEach(i -> builder.variable("x" + i, -5, 5));
    builder.atLeast("cut", x -> Vectors.dot(uphill, warped(x, centre)), 0);
    for (int k = 0; k < fences; k++) {
      double[] normal = gaussian(random);
      double side = Math.signum(Vectors.dot(normal, uphill));
      builder.atLeast("fence" + k, x -> side * Vectors.dot(normal, warped(x, centre)), -(k % 2));
    }
    return builder
        .minimize(
            x -> {
              double[] way = warped(x, centre);
              return Stream.of(axes)
                  .mapToDouble(axis -> Vectors.dot(axis, way) + 1)
                  .map(z -> z * z + 10 - 10 * Math.cos(2 * Math.PI * z))
                  .sum();
            })
        .build();
  }

  /** T(x − c), which spaces the minima unevenly and bends the constraints. */
  private static double[] warped(double[] x, double[] centre) {
    return DoubleStream.of(Vectors.difference(x, centre))
        .map(v -> v + 0.15 * v * Math.sin(3 * v))
        .toArray();
  }

  /** The rows of R, by Gram and Schmidt. */
  private double[][] axes(SplittableRandom random) {
    double[][] axes = new double[VARIABLES][];
    for (int k = 0; k < VARIABLES; k++) {
      double[] axis = rotated ? gaussian(random) : new double[VARIABLES];
      axis[k] += 1;
      for (int j = 0; j < k; j++) {
        Vectors.addTo(axis, -Vectors.dot(axis, axes[j]), axes[j]);
      }
      axes[k] = Vectors.times(1 / Vectors.norm(axis), axis);
    }
    return axes;
  }

  private static double[] gaussian(SplittableRandom random) {
    return DoubleStream.generate(random::nextGaussian).limit(VARIABLES).toArray();
  }
}
