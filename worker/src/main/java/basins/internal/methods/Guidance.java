package basins.internal.methods;

import basins.internal.minima.KnownMinimum;
import java.io.Serializable;
import java.util.List;

/**
 * What a method is told of the run so far, and of what its chain is for.
 *
 * @param known a few minima, the nearest to the start first
 * @param incumbent the best feasible objective when the chain was planned; +∞ if none
 * @param cutoff the chain is of no use unless it gets below this objective; +∞ if every end counts
 * @param radius the longest first step of a descent, as a share of each range
 * @param trust from how far a descent is seen to be bound for a known minimum, as a multiple of
 *     that minimum's distance from the next; 0 to finish every descent
 * @param persistence the chance that an end on a kink is pinned down, which is dear, although it is
 *     worse than the incumbent
 * @param levelSuffices whether an end at the level of a known valley may count as a hit of it
 * @param effort the population of an evolution, as a multiple of the usual one
 */
public record Guidance(
    List<KnownMinimum> known,
    double incumbent,
    double cutoff,
    double radius,
    double trust,
    double persistence,
    boolean levelSuffices,
    int effort)
    implements Serializable {
  /** The first step from a point that is near its minimum already, short so as to stay there. */
  public static final double POLISH_RADIUS = 0.02;

  /** Objectives within this share of each other are as good as each other. */
  private static final double TIE = 1e-6;

  /** Whether {@code objective} is clearly worse than {@code other}. */
  public static boolean isWorse(double objective, double other) {
    return objective > other + TIE * Math.abs(other) || other == Double.NEGATIVE_INFINITY;
  }

  /** Whether every end is wanted, however poor. */
  public boolean wantsEveryEnd() {
    return persistence == 1;
  }

  public Guidance forPolish() {
    return new Guidance(
        known, incumbent, cutoff, POLISH_RADIUS, trust, persistence, levelSuffices, effort);
  }

  /** For a polish that takes every end for a poor one. */
  public Guidance forInterimPolish() {
    return new Guidance(
        known, Double.NEGATIVE_INFINITY, cutoff, POLISH_RADIUS, trust, 0, levelSuffices, effort);
  }
}
