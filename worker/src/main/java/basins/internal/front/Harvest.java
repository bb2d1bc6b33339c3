package basins.internal.front;

import basins.internal.evaluation.Backend;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluation;
import basins.internal.evaluation.Point;
import basins.internal.evaluation.Sample;
import basins.internal.evaluation.Tolerances;
import basins.internal.source.Failure;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Sees every point of a chain in the problem's own terms, whichever subproblem asked for it. */
public final class Harvest implements Backend {
  private final Backend backend;
  private final Domain domain;
  private final Tolerances tolerances;
  private final Front front;
  private @Nullable Point best;

  public Harvest(Backend backend, Domain domain, Tolerances tolerances) {
    this.backend = backend;
    this.domain = domain;
    this.tolerances = tolerances;
    front = new Front(domain.geometry(), new ArrayList<>());
  }

  /** The feasible points that no other of the chain dominates. */
  public List<FrontPoint> points() {
    return List.copyOf(front.points());
  }

  /** The best by the first objective, or the least infeasible; null if every point failed. */
  public @Nullable Sample best() {
    return best == null ? null : Sample.of(best);
  }

  @Override
  public @Nullable Failure compute(double[] x, double[] outputs) {
    double[] asked = x.clone();
    Failure failure = backend.compute(x, outputs);
    Point point = domain.pointOf(Evaluation.of(0, 0, asked, outputs, failure, 0), tolerances);
    if (point != null && !point.failed()) {
      best = best == null || point.beats(best) ? point : best;
      FrontPoint candidate = FrontPoint.of(domain, point, outputs);
      if (candidate != null) {
        front.offer(candidate);
      }
    }
    return failure;
  }

  @Override
  public double @Nullable [] differentiate(double[] x) {
    return backend.differentiate(x);
  }

  @Override
  public boolean isParallel() {
    return backend.isParallel();
  }

  @Override
  public void announce(List<double[]> points) {
    backend.announce(points);
  }
}
