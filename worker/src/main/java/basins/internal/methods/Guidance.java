package basins.internal.methods;

import basins.internal.evaluation.Box;
import basins.internal.minima.Interest;
import basins.internal.minima.KnownMinima;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What a method is told of the run so far, and of what its chain is for.
 *
 * @param incumbent the best feasible objective when the chain was planned; +∞ if none
 * @param cutoff the chain is of no use unless it gets below this objective; +∞ if any end counts
 * @param radius the longest first step of a descent, or CMA-ES's first σ, as a share of each range
 * @param effort a multiple of the method's least work: of CMA-ES's population, for one
 * @param span where differential evolution draws its first population; null for the chain's box
 */
public record Guidance(
    KnownMinima known,
    Interest interest,
    double incumbent,
    double cutoff,
    double radius,
    int effort,
    @Nullable Box span)
    implements Serializable {
  /** The first step from a point that is near its minimum already, short so as to stay there. */
  public static final double POLISH_RADIUS = 0.02;

  public Guidance(
      KnownMinima known,
      Interest interest,
      double incumbent,
      double cutoff,
      double radius,
      int effort) {
    this(known, interest, incumbent, cutoff, radius, effort, null);
  }

  /** For a chain that knows nothing of the run. */
  public static Guidance alone(double radius) {
    return new Guidance(
        KnownMinima.NONE,
        Interest.EVERY_END,
        Double.POSITIVE_INFINITY,
        Double.POSITIVE_INFINITY,
        radius,
        1);
  }

  public Guidance forPolish() {
    return new Guidance(known, interest, incumbent, cutoff, POLISH_RADIUS, effort);
  }

  /** The objective above which an end is worth no costly work; +∞ if every end is. */
  public double worthwhileBelow() {
    return interest == Interest.EVERY_END ? cutoff : Math.min(cutoff, incumbent);
  }
}
