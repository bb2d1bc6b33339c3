package basins.internal.search;

import basins.internal.minima.EndPoint;
import basins.internal.minima.KnownMinimum;

/**
 * One distinct minimum.
 *
 * @param id its place in the order of discovery
 * @param anchor where it was first found
 * @param end the best end point merged into it
 * @param hits the chains that ended there
 * @param sampledHits those of them that had a random start
 * @param radius R of MADDF (4), in normalized coordinates
 */
public record Minimum(
    int id, double[] anchor, EndPoint end, long hits, long sampledHits, double radius) {
  public double f() {
    return end.point().f();
  }

  public KnownMinimum known() {
    return new KnownMinimum(id, end.point().x(), f(), radius, end.spread(), end.precision(), hits);
  }
}
