package basins.internal.evaluation;

import java.io.Serializable;

/** A point is feasible when every g ≤ {@code inequality} and every |h| ≤ {@code equality}. */
public record Tolerances(double inequality, double equality) implements Serializable {
  public static final Tolerances DEFAULT = new Tolerances(1e-9, 1e-6);
}
