package basins.internal.minima;

import basins.internal.evaluation.Sample;
import java.io.Serializable;

/**
 * A feasible local minimum, with how well it is pinned down.
 *
 * @param spread another end point within this normalized distance, in every coordinate, is the same
 * @param precision objectives that differ by less are equal
 * @param flat the variables along which it lies in a level valley; empty for an isolated minimum
 */
public record EndPoint(Sample point, double spread, double precision, int[] flat)
    implements Serializable {
  static final double LEAST_SPREAD = 1e-5;

  public static EndPoint isolated(Sample point, double spread, double precision) {
    return new EndPoint(point, Math.max(LEAST_SPREAD, spread), precision, new int[0]);
  }
}
