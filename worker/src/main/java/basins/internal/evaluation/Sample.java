package basins.internal.evaluation;

import java.io.Serializable;

/** An evaluated {@link Point} that no longer changes, to send and to store. */
public record Sample(double[] x, double f, double[] c, double violation, boolean feasible)
    implements Serializable {
  public static Sample of(Point point) {
    return new Sample(point.x.clone(), point.f, point.c.clone(), point.violation, point.feasible);
  }

  public Point toPoint() {
    Point point = new Point(x.length, c.length);
    System.arraycopy(x, 0, point.x, 0, x.length);
    System.arraycopy(c, 0, point.c, 0, c.length);
    point.f = f;
    point.violation = violation;
    point.feasible = feasible;
    return point;
  }

  public boolean beats(Sample other) {
    return toPoint().beats(other.toPoint());
  }
}
