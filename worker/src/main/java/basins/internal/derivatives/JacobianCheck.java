package basins.internal.derivatives;

import basins.internal.algebra.Vectors;
import basins.internal.algebra.sparse.SparseMatrix;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluator;
import basins.internal.evaluation.Point;
import basins.internal.input.BadInput;
import basins.problem.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Sets the user's Jacobian against differences. One direction through all variables tests every
 * entry at once. If an output disagrees, halving the variables leads to the entry that is wrong.
 */
public final class JacobianCheck {
  /** Two central steps, as shares of each size. Their disagreement is the differences' error. */
  private static final double STEP = 1e-3;

  private static final double SHORTER = 0.1;

  /** An output disagrees by more than so many times that error, plus this share of its terms. */
  private static final double SAFETY = 4;

  private static final double TOLERANCE = 1e-5;

  /**
   * Rounded outputs need a longer step, and narrow features far shorter ones. An entry is right if
   * it is within 0.1% of any of these differences.
   */
  private static final double LONGEST_STEP = 1e-2;

  private static final double SHORTEST_STEP = 1e-13;
  private static final double AGREEMENT = 1e-3;
  private static final double ROUNDED_AGREEMENT = 0.2;

  /** A smaller share of an output may be lost in the digits that it is given with. */
  private static final double LAST_DIGIT = 1e-5;

  /** Points at which the Jacobian is asked for, until it is defined. */
  private static final int ATTEMPTS = 3;

  private final Evaluator evaluator;
  private final Domain domain;
  private final Point point;
  private final SparseMatrix jacobian;
  private final int[] variables;
  private final double[] direction;

  private JacobianCheck(
      Evaluator evaluator, Point point, SparseMatrix jacobian, SplittableRandom random) {
    this.evaluator = evaluator;
    this.point = point;
    this.jacobian = jacobian;
    domain = evaluator.domain();
    variables = domain.continuous();
    direction =
        IntStream.of(variables)
            .mapToDouble(
                i ->
                    domain.geometry().size(i, point.x[i])
                        * random.nextDouble(0.5, 1)
                        * (random.nextBoolean() ? 1 : -1))
            .toArray();
  }

  /**
   * Tests it beside {@code start}, since a start is often a special point where wrong terms vanish.
   *
   * @throws BadInput that names a wrong entry
   */
  public static void near(
      Evaluator evaluator, Point start, Problem problem, SplittableRandom random) {
    String error = null;
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      Point point = evaluator.evaluate(beside(evaluator.domain(), start, random));
      SparseMatrix jacobian = point.isMeasured() ? evaluator.jacobians().at(point) : null;
      if (jacobian != null) {
        new JacobianCheck(evaluator, point, jacobian, random).search(problem);
        return;
      }
      error =
          point.isMeasured()
              ? Objects.requireNonNullElse(
                  evaluator.jacobians().lastError(),
                  "it throws, or gives numbers that are not finite")
              : error;
    }
    if (error != null) {
      throw new BadInput(
          "the Jacobian fails at the first points, where the function doesn't: " + error);
    }
  }

  private static double[] beside(Domain domain, Point start, SplittableRandom random) {
    double[] x = start.x.clone();
    for (int i : domain.continuous()) {
      double size = domain.geometry().size(i, x[i]);
      double room = 2 * LONGEST_STEP * size;
      double inside =
          Math.max(domain.lower(i) + 2 * room, Math.min(domain.upper(i) - 2 * room, x[i]));
      x[i] = inside + random.nextDouble(-room, room);
    }
    return x;
  }

  private void search(Problem problem) {
    int from = 0;
    int to = variables.length;
    int row = to == 0 ? -1 : wrongRow(from, to);
    while (row >= 0 && to - from > 1) {
      int middle = (from + to) / 2;
      row = wrongRow(from, middle);
      if (row >= 0) {
        to = middle;
      } else {
        from = middle;
        row = wrongRow(from, to);
      }
    }
    if (row >= 0 && isWrong(row, from)) {
      throw refusal(row, from, problem);
    }
  }

  /**
   * The first row that disagrees along these variables; -1 if none does. A fit's objective is no
   * row of the user's.
   */
  private int wrongRow(int from, int to) {
    double[] coarse = differences(from, to, STEP);
    double[] fine = differences(from, to, SHORTER * STEP);
    for (int row = point.residuals.length > 0 ? 1 : 0; row < coarse.length; row++) {
      double[] terms =
          Arrays.copyOfRange(
              Vectors.product(direction, jacobian.denseRow(row, variables.length)), from, to);
      double miss = Math.abs(Arrays.stream(terms).sum() - coarse[row]);
      double rounding = Math.ulp(output(point, row)) / (SHORTER * STEP);
      if (miss
          > SAFETY * (Math.abs(coarse[row] - fine[row]) + rounding)
              + TOLERANCE * Vectors.norm(terms)) {
        return row;
      }
    }
    return -1;
  }

  /** Wrong if no step bears it out, and three steps in a row agree on another value. */
  private boolean isWrong(int row, int v) {
    double given = jacobian.denseRow(row, variables.length)[v] * direction[v];
    double[] seen =
        DoubleStream.iterate(LONGEST_STEP, step -> step >= SHORTEST_STEP, step -> SHORTER * step)
            .map(step -> differences(v, v + 1, step)[row])
            .toArray();
    if (Vectors.largest(seen) == 0) {
      return Math.abs(given) * LONGEST_STEP > LAST_DIGIT * Math.abs(output(point, row));
    }
    // Differences of rounded outputs vanish at short steps, and may agree by chance at the others.
    double agreement = seen[seen.length / 2] == 0 ? ROUNDED_AGREEMENT : AGREEMENT;
    return Arrays.stream(seen)
            .noneMatch(slope -> Math.abs(slope - given) < agreement * Math.abs(given))
        && IntStream.range(1, seen.length - 1)
            .anyMatch(
                k ->
                    seen[k] != 0
                        && Math.abs(seen[k] - given)
                            > SAFETY
                                * (Math.abs(seen[k] - seen[k - 1])
                                    + Math.abs(seen[k] - seen[k + 1])));
  }

  private BadInput refusal(int row, int v, Problem problem) {
    int i = variables[v];
    int j = row - 1;
    String output =
        row == 0
            ? "the objective"
            : j < domain.rows()
                ? nameOf(domain.constraintOf(j), problem)
                : "the residual at index " + (j - domain.rows());
    double factor =
        (row == 0 ? domain.orient(1) : j < domain.rows() ? 1 / domain.sign(j) : 1)
            / domain.stretch(i, point.x[i]);
    return new BadInput(
        String.format(
            Locale.ROOT,
            "the Jacobian is wrong: it gives %.6g as the derivative of %s by %s, where differences give %.6g (at %s = %s). Correct it, or set derivatives to none",
            factor * jacobian.denseRow(row, variables.length)[v] + 0.0,
            output,
            domain.variable(i).name(),
            factor * differences(v, v + 1, SHORTER * STEP)[row] / direction[v] + 0.0,
            domain.variable(i).name(),
            domain.expand(point.x)[domain.position(i)]));
  }

  /** Several objectives come before the first constraint. */
  private static String nameOf(int constraint, Problem problem) {
    return constraint < 0
        ? "the objective "
            + problem.objectives().get(problem.objectives().size() + constraint).name()
        : "the constraint " + problem.constraints().get(constraint).name();
  }

  /**
   * Of each row, along the direction's part in these variables; NaN where a probe lacks outputs.
   */
  private double[] differences(int from, int to, double step) {
    List<Point> probes = List.of(point.copy(), point.copy());
    for (int v = from; v < to; v++) {
      probes.get(0).x[variables[v]] += step * direction[v];
      probes.get(1).x[variables[v]] -= step * direction[v];
    }
    evaluator.evaluateAll(probes);
    boolean measured = probes.stream().allMatch(Point::isMeasured);
    return IntStream.range(0, jacobian.rows())
        .mapToDouble(
            row ->
                measured
                    ? (output(probes.get(0), row) - output(probes.get(1), row)) / (2 * step)
                    : Double.NaN)
        .toArray();
  }

  private static double output(Point at, int row) {
    return row <= at.c.length ? at.output(row) : at.residuals[row - 1 - at.c.length];
  }
}
