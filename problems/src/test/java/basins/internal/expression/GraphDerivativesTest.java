package basins.internal.expression;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import basins.internal.input.BadInput;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GraphDerivativesTest {
  private static final int VARIABLES = 3;
  private final GraphBuilder builder = new GraphBuilder(BadInput::new);
  private final int x = builder.variable(0);
  private final int y = builder.variable(1);

  @ParameterizedTest
  @EnumSource(
      value = Op.class,
      mode = EnumSource.Mode.EXCLUDE,
      names = {"CONSTANT", "VARIABLE", "SLOPE"})
  void everyOperationAgreesWithDifferences(Op op) {
    var random = new SplittableRandom(op.name().hashCode());
    int a = builder.apply(Op.ADD, builder.apply(Op.MULTIPLY, x, y), builder.variable(2));
    int b = builder.apply(Op.SUBTRACT, builder.apply(Op.EXP, y), x);
    assertTrue(
        compare(
                new int[] {
                  applied(op, a, b, random),
                  builder.apply(Op.MULTIPLY, a, applied(op, b, a, random))
                },
                random,
                200)
            > 10);
  }

  @Test
  void randomExpressionsAgreeWithDifferences() {
    var random = new SplittableRandom(1);
    List<Op> ops =
        List.of(
            Op.ADD,
            Op.SUBTRACT,
            Op.MULTIPLY,
            Op.DIVIDE,
            Op.NEGATE,
            Op.WHOLE_POWER,
            Op.MAX,
            Op.ABS,
            Op.SQRT,
            Op.LOG,
            Op.SIN,
            Op.TANH,
            Op.IF);
    int compared = 0;
    for (int trial = 0; trial < 200; trial++) {
      var nodes = new ArrayList<>(List.of(x, y, builder.variable(2), builder.constant(1.5)));
      for (int k = 0; k < 8; k++) {
        nodes.add(
            applied(
                ops.get(random.nextInt(ops.size())),
                nodes.get(nodes.size() - 1 - random.nextInt(3)),
                nodes.get(random.nextInt(nodes.size())),
                random));
      }
      compared += compare(new int[] {nodes.get(11), nodes.get(9)}, random, 5);
    }
    assertTrue(compared > 300, "compared " + compared);
  }

  @Test
  void aKinkHasTheMeanOfItsSlopes() {
    assertArrayEquals(
        new double[] {0, 0},
        gradient(builder.apply(Op.ABS, builder.apply(Op.SUBTRACT, x, y)), 2, 2),
        0);
    assertArrayEquals(new double[] {0.5, 0.5}, gradient(builder.apply(Op.MAX, x, y), 2, 2));
  }

  @Test
  void aRootOfZeroIsSteepAndANormOfZeroIsFlat() {
    double slope = gradient(builder.apply(Op.SQRT, x), 0, 0)[0];
    assertTrue(slope > 1e6 && Double.isFinite(slope));
    int norm =
        builder.apply(
            Op.SQRT,
            builder.apply(
                Op.ADD, builder.apply(Op.MULTIPLY, x, x), builder.apply(Op.MULTIPLY, y, y)));
    assertArrayEquals(new double[] {0, 0}, gradient(norm, 0, 0), 0);
    assertTrue(derivatives(norm).kinks().areNear(new double[] {0, 0, 0}));
  }

  @Test
  void aBranchThatIsNotTakenMayBeUndefined() {
    int guarded =
        builder.choose(
            builder.apply(Op.LESS, builder.constant(0), x),
            builder.apply(Op.MULTIPLY, x, builder.apply(Op.LOG, x)),
            y);
    assertArrayEquals(new double[] {0, 1}, gradient(guarded, -1, 5), 0);
    assertTrue(
        Arrays.stream(derivatives(guarded).hessian().valuesAt(new double[] {-1, 5, 0, 1}))
            .allMatch(entry -> entry == 0));
  }

  @Test
  void aChainHasABandedHessianThatIsCompiledInTime() {
    int n = 500;
    int sum = builder.constant(0);
    for (int i = 1; i < n; i++) {
      sum =
          builder.apply(
              Op.ADD,
              sum,
              builder.apply(
                  Op.SIN,
                  builder.apply(Op.MULTIPLY, builder.variable(i - 1), builder.variable(i))));
    }
    SparseFunction hessian =
        new GraphEvaluator(builder.build(new int[] {sum})).derivatives(n, 1).hessian();
    assertEquals(2 * n - 1, hessian.columns().length);
    double[] inputs = new SplittableRandom(1).doubles(n + 1).toArray();
    double[] interpreted = hessian.valuesAt(inputs);
    for (int call = 0; call < 300_000 && !hessian.evaluator().isCompiled(); call++) {
      hessian.valuesAt(inputs);
    }
    assertTrue(hessian.evaluator().isCompiled());
    assertArrayEquals(interpreted, hessian.valuesAt(inputs));
  }

  private int applied(Op op, int a, int b, SplittableRandom random) {
    return switch (op) {
      case IF ->
          builder.choose(
              builder.apply(Op.LESS, a, b),
              builder.apply(Op.SIN, a),
              builder.apply(Op.MULTIPLY, a, b));
      case WHOLE_POWER ->
          builder.apply(
              Op.POWER,
              a,
              builder.constant(random.nextInt(2, 5) * (random.nextBoolean() ? 1 : -1)));
      case ROUND, TRUNCATE, PRECISION -> builder.apply(op, a, builder.constant(1));
      default -> op.arity() == 1 ? builder.apply(op, a) : builder.apply(op, a, b);
    };
  }

  @Test
  void aJacobianDoesNotDependOnWhereTheValueWasLastComputed() {
    int product = builder.apply(Op.MULTIPLY, builder.variable(0), builder.variable(1));
    var values = new GraphEvaluator(builder.build(new int[] {builder.apply(Op.EXP, product)}));
    SparseFunction jacobian = values.derivatives(VARIABLES, 1).jacobian();
    double[][] points = {{0, 0, 0}, {1, 2, 0}, {1, 3, 0}};
    for (double[] x : points) {
      double[] expected = {x[1] * Math.exp(x[0] * x[1]), x[0] * Math.exp(x[0] * x[1]), 0};
      assertArrayEquals(expected, dense(jacobian, x)[0], 1e-12);
      for (double[] before : points) {
        values.evaluate(before, new double[1]);
        assertArrayEquals(expected, dense(jacobian, x)[0], 1e-12);
      }
    }
  }

  private GraphDerivatives derivatives(int... outputs) {
    return new GraphEvaluator(builder.build(outputs)).derivatives(VARIABLES, outputs.length);
  }

  private double[] gradient(int node, double first, double second) {
    return Arrays.copyOf(
        dense(derivatives(node).jacobian(), new double[] {first, second, 0})[0], 2);
  }

  /** Returns how many points were smooth enough to compare at. */
  private int compare(int[] outputs, SplittableRandom random, int points) {
    var values = new GraphEvaluator(builder.build(outputs));
    GraphDerivatives exact = derivatives(outputs);
    int compared = 0;
    for (int trial = 0; trial < points; trial++) {
      double[] at = random.doubles(VARIABLES + 2, -1.5, 1.5).toArray();
      double[][] jacobian =
          differences(
              at,
              point -> {
                double[] out = new double[2];
                values.evaluate(point, out);
                return out;
              });
      double[][] hessian =
          differences(
              at,
              point -> {
                double[][] rows = dense(exact.jacobian(), point);
                return IntStream.range(0, VARIABLES)
                    .mapToDouble(i -> at[VARIABLES] * rows[0][i] + at[VARIABLES + 1] * rows[1][i])
                    .toArray();
              });
      if (jacobian == null || hessian == null) {
        continue;
      }
      compared++;
      for (int i = 0; i < VARIABLES; i++) {
        for (int k = 0; k < 2; k++) {
          assertClose(jacobian[i][k], dense(exact.jacobian(), at)[k][i]);
        }
        for (int j = 0; j <= i; j++) {
          assertClose(hessian[i][j], dense(exact.hessian(), at)[i][j]);
        }
      }
    }
    return compared;
  }

  /** By variable and output; null where two steps disagree, as beside a kink or a pole. */
  private static double[][] differences(double[] at, UnaryOperator<double[]> function) {
    double[][] slopes = new double[VARIABLES][];
    for (int i = 0; i < VARIABLES; i++) {
      double[] coarse = difference(at, i, 1e-4, function);
      double[] fine = difference(at, i, 1e-5, function);
      if (!IntStream.range(0, fine.length).allMatch(k -> Math.abs(coarse[k] - fine[k]) < 1e-5)) {
        return null;
      }
      slopes[i] = fine;
    }
    return slopes;
  }

  private static double[] difference(
      double[] at, int i, double step, UnaryOperator<double[]> function) {
    double[] moved = at.clone();
    moved[i] = at[i] + step;
    double[] above = function.apply(moved);
    moved[i] = at[i] - step;
    double[] below = function.apply(moved);
    return IntStream.range(0, above.length)
        .mapToDouble(k -> (above[k] - below[k]) / (2 * step))
        .toArray();
  }

  private static double[][] dense(SparseFunction function, double[] at) {
    double[] values = function.valuesAt(at);
    double[][] rows = new double[function.starts().length - 1][VARIABLES];
    for (int r = 0; r < rows.length; r++) {
      for (int k = function.starts()[r]; k < function.starts()[r + 1]; k++) {
        rows[r][function.columns()[k]] = values[function.slots()[k]];
      }
    }
    return rows;
  }

  private static void assertClose(double expected, double actual) {
    assertEquals(expected, actual, 1e-5 * (1 + Math.abs(expected)));
  }
}
