package basins.internal.evaluation;

import java.io.Serializable;

/**
 * What a fit minimises in place of each squared residual r²: C²ρ(r²/C²), as in SciPy.
 *
 * @param scale C, the residual beyond which a robust loss grows more slowly than the square
 */
public record Loss(Kind kind, double scale) implements Serializable {
  public static final Loss SQUARES = new Loss(Kind.SQUARES, 1);

  /** ρ(z) is z; 2√(1 + z) − 2; z up to 1 and then 2√z − 1; ln(1 + z); or arctan z. */
  public enum Kind {
    SQUARES,
    SOFT_L1,
    HUBER,
    CAUCHY,
    ARCTAN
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
      case SOFT_L1 -> 1 / Math.hypot(1, size);
      case ARCTAN -> 1 / (1 + Math.pow(size, 4));
    };
  }

  /** Half of the second derivative by the residual. */
  public double curvature(double residual) {
    double z = residual / scale * (residual / scale);
    return switch (kind) {
      case SQUARES -> 1;
      case HUBER -> z <= 1 ? 1 : 0;
      case CAUCHY -> (1 - z) / ((1 + z) * (1 + z));
      case SOFT_L1 -> Math.pow(1 + z, -1.5);
      case ARCTAN -> (4 / (1 + z * z) - 3) / (1 + z * z);
    };
  }

  private double of(double residual) {
    double size = Math.abs(residual);
    return switch (kind) {
      case SQUARES -> size * size;
      case HUBER -> size <= scale ? size * size : scale * (2 * size - scale);
      case CAUCHY -> scale * scale * Math.log1p(size / scale * (size / scale));
      case SOFT_L1 -> 2 * size * size / (1 + Math.hypot(1, size / scale));
      case ARCTAN -> scale * scale * Math.atan(size / scale * (size / scale));
    };
  }
}
