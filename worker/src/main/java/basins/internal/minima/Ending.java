package basins.internal.minima;

import basins.internal.evaluation.Point;

/** Where a descent ended, and how. */
public record Ending(Point point, Status status) {
  /** How a descent ended. */
  public enum Status {
    /** Feasible, and held in every direction by bounds and rows: a strict minimum. */
    VERTEX,
    /** Feasible, and the model sees no way down. It may still be a saddle. */
    STATIONARY,
    /** Feasible, where constraints meet in a cusp that the model can't see past. */
    CUSP,
    /** A search without differences shrank onto it. */
    CONTRACTED,
    /** The model promised progress that the problem did not give, as at a kink. */
    STALLED,
    /** The violation can't be lessened from here. */
    INFEASIBLE,
    /** It was not worth finishing. */
    ABANDONED
  }

  public boolean converged() {
    return status == Status.VERTEX
        || status == Status.STATIONARY
        || status == Status.CUSP
        || status == Status.CONTRACTED;
  }
}
