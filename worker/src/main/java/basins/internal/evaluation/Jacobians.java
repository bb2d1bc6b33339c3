package basins.internal.evaluation;

import basins.internal.algebra.sparse.SparseMatrix;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Takes the exact Jacobians of one chain, and counts them. None is taken twice in a row. */
public final class Jacobians {
  private final @Nullable ExactDerivatives exact;
  private final Backend backend;
  private double[] lastX = {};
  private @Nullable SparseMatrix last;
  private @Nullable String lastError;
  private long count;

  Jacobians(Domain domain, Backend backend) {
    exact = domain.exact();
    this.backend = backend;
  }

  /**
   * At an evaluated point, as {@link ExactDerivatives} lays it out. Null wherever there is none.
   */
  public @Nullable SparseMatrix at(Point point) {
    if (exact == null || point.failed()) {
      return null;
    }
    if (!Arrays.equals(point.x, lastX)) {
      count++;
      lastX = point.x.clone();
      last = null;
      lastError = null;
      try {
        last = exact.jacobian(point, backend);
      } catch (NoDerivatives thrown) {
        lastError = thrown.getMessage();
      }
    }
    return last;
  }

  /** What the user's code threw at the last point, if anything. */
  public @Nullable String lastError() {
    return lastError;
  }

  void add(Jacobians others) {
    count += others.count;
  }

  public long count() {
    return count;
  }
}
