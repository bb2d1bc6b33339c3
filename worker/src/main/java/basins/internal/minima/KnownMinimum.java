package basins.internal.minima;

import java.io.Serializable;

/**
 * What a chain is told of a known minimum y.
 *
 * @param radius R of MADDF (4): the normalized distance of the farthest start that led to y
 * @param spread see {@link EndPoint}, as for the precision, the floors and the shape
 * @param hits l of MADDF (6)
 */
public record KnownMinimum(
    int id,
    double[] x,
    double f,
    double radius,
    double spread,
    double precision,
    double[] floors,
    EndPoint.Shape shape,
    long hits)
    implements Serializable {}
