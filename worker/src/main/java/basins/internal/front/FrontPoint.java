package basins.internal.front;

import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Point;
import basins.internal.evaluation.Sample;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A feasible point with all of its objectives, in minimisation form. */
public record FrontPoint(Sample sample, double[] objectives) implements Serializable {
  /** Null unless {@code point}, which has these outputs, is feasible and has every objective. */
  public static @Nullable FrontPoint of(Domain domain, Point point, double[] outputs) {
    double[] objectives = domain.objectives(outputs);
    for (double objective : objectives) {
      if (!point.feasible || !Double.isFinite(objective) || Point.isStandIn(objective)) {
        return null;
      }
    }
    return new FrontPoint(Sample.of(point), objectives);
  }

  public static List<double[]> objectivesOf(List<FrontPoint> points) {
    return points.stream().map(FrontPoint::objectives).toList();
  }

  /** The free variables. */
  public double[] x() {
    return sample.x();
  }
}
