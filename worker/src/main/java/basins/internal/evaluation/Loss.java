package basins.internal.evaluation;

import java.io.Serializable;

/**
 * What a fit minimises in place of each squared residual r²: C²ρ(r²/C²), as in SciPy.
 *
 * @param scale C, the residual beyond which a robust loss grows more slowly than the square
 */
public record Loss(Kind kind, double scale) implements Serializable {
  public static final Loss SQUARES = new Loss(Kind.SQUARES, 1);

  /** ρ(z) is z; z up to 1 and then 2√z − 1; or ln(1 + z). */
  public enum Kind {
    SQUARES,
    HUBER,
    CAUCHY
  }

  public double total(double[] residuals) {
    double total = 0;
    for (double residual : residuals) {
      total += of(residual);
    }
    return total;
  }

  /** ρ′, the weight that a residual has beside one that is squared. */
  public double weight(double residual) {
    double size = Math.abs(residual / scale);
    return switch (kind) {
      case SQUARES -> 1;
      case HUBER -> size <= 1 ? 1 : 1 / size;
      case CAUCHY -> 1 / (1 + size * size);
    };
  }

  /** Half of the second derivative by the residual. */
  public double curvature(double residual) {
    double z = residual / scale * (residual / scale);
    return switch (kind) {
      case SQUARES -> 1;
      case HUBER -> z <= 1 ? 1 : 0;
      case CAUCHY -> (1 - z) / ((1 + z) * (1 + z));
    };
  }

  private double of(double residual) {
    double size = Math.abs(residual);
    return switch (kind) {
      case SQUARES -> size * size;
      case HUBER -> size <= scale ? size * size : scale * (2 * size - scale);
      case CAUCHY -> scale * scale * Math.log1p(size / scale * (size / scale));
    };
  }
}
