package basins.internal.chain;

import basins.internal.methods.Guidance;
import java.io.Serializable;

/**
 * What a strategy wants of a chain. Its size does not grow with the number of minima.
 *
 * @param method its name in {@link Methods}
 * @param retreat a point that works, to approach if the start fails; empty to sample anew instead
 * @param floors of the {@link Geometry} that its descent begins with
 * @param scale how far the chain's box extends along a variable without bounds
 */
public record Opening(
    Kind kind,
    String method,
    double[] start,
    double[] retreat,
    double scale,
    double[] floors,
    Guidance guidance)
    implements Serializable {
  /** Where a chain's start comes from. */
  public enum Kind {
    /** Drawn at random, independently of all else: the only evidence for a stopping rule. */
    SAMPLED,
    /** A warm start, the model's start values, or the point that the method's paper prescribes. */
    GIVEN,
    /** A good point, disturbed. */
    HOP,
    /** A good point, from which single variables jump. */
    SWEEP,
    /** A good point, whose parts change places. */
    REARRANGEMENT,
    /** A minimum of a discrete problem, from which the valley is followed. */
    WALK,
    /** A random start of an evolution, whose end owes little to its start. */
    EVOLUTION,
    /** A best point that is no known minimum, to be polished and confirmed. */
    REFINE,
    /** The best point of a stochastic problem, to be evaluated afresh. */
    REPEAT,
    /** The best point of a fit, whose standard errors are wanted. */
    ASSESSMENT,
    /** A minimum that may be part of another. */
    LINK;

    /** Whether it looks for new points, and so counts as one of the run's chains. */
    public boolean searches() {
      return this != REFINE && this != REPEAT && this != ASSESSMENT && this != LINK;
    }
  }
}
