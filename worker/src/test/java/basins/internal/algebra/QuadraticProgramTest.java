package basins.internal.algebra;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class QuadraticProgramTest {
  private static final double FREE = Double.POSITIVE_INFINITY;
  private static final double[][] IDENTITY = {{1, 0}, {0, 1}};

  @Test
  void randomProgramsMeetTheOptimalityConditions() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 500; trial++) {
      int n = 1 + random.nextInt(8);
      double[][] rows = new double[random.nextInt(12)][];
      Arrays.setAll(rows, j -> random.doubles(n, -1, 1).toArray());
      double[][] hessian = new double[n][n];
      for (int k = 0; k < n; k++) {
        double[] direction = random.doubles(n, -1, 1).toArray();
        hessian[k][k] += 0.01;
        for (int i = 0; i < n; i++) {
          Vectors.addTo(hessian[i], direction[i], direction);
        }
      }
      double[] gradient = random.doubles(n, -5, 5).toArray();
      double[] feasible = random.doubles(n, -1, 1).toArray();
      double[] lower = new double[n + rows.length];
      double[] upper = new double[lower.length];
      for (int k = 0; k < lower.length; k++) {
        double value = k < n ? feasible[k] : Vectors.dot(rows[k - n], feasible);
        boolean equality = random.nextInt(5) == 0;
        lower[k] = equality ? value : value - random.nextDouble();
        upper[k] = equality ? value : random.nextBoolean() ? FREE : value + random.nextDouble();
      }

      var solution = new QuadraticProgram(hessian, rows).solve(gradient, lower, upper);

      assertNotNull(solution, "trial " + trial);
      double[] residual = gradient.clone();
      for (int k = 0; k < lower.length; k++) {
        double value = k < n ? solution.step()[k] : Vectors.dot(rows[k - n], solution.step());
        double multiplier = solution.multipliers()[k];
        assertTrue(value >= lower[k] - 1e-7 && value <= upper[k] + 1e-7);
        assertEquals(multiplier > 0 ? upper[k] : multiplier < 0 ? lower[k] : value, value, 1e-7);
        if (k < n) {
          residual[k] += multiplier + Vectors.dot(hessian[k], solution.step());
        } else {
          Vectors.addTo(residual, multiplier, rows[k - n]);
        }
      }
      assertEquals(0, Vectors.norm(residual), 1e-6);
    }
  }

  @Test
  void aRepeatedEqualityIsHarmlessAndAContradictoryOneIsReported() {
    QuadraticProgram program = new QuadraticProgram(IDENTITY, new double[][] {{1, 1}, {1, 1}});
    var repeated =
        program.solve(
            new double[2], new double[] {-FREE, -FREE, 1, 1}, new double[] {FREE, FREE, 1, 1});
    assertArrayEquals(new double[] {0.5, 0.5}, repeated.step(), 1e-12);
    assertNull(
        program.solve(
            new double[2], new double[] {-FREE, -FREE, 1, 2}, new double[] {FREE, FREE, 1, 2}));
  }
}
