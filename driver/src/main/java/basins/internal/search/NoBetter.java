package basins.internal.search;

/**
 * Stops when a better minimum is unlikely to be left. If the starts that lead below the best known
 * minimum have the share p, then t of them all miss with the chance (1 − p)^t, however many other
 * minima there are. The rule holds when that rules out p ≥ ε.
 */
record NoBetter(double epsilon) implements StopRule {
  /**
   * A gain this late shows that the search is still climbing down, so it goes on a quarter as long
   * again.
   */
  private static final double AFTER_GAIN = 1.25;

  @Override
  public boolean holds(Evidence evidence) {
    return evidence.minima > 0 && searchesNeeded(evidence) <= 0;
  }

  @Override
  public long searchesNeeded(Evidence evidence) {
    double least = Math.ceil(Math.log(1 - RunResult.Assurance.CONFIDENCE) / Math.log1p(-epsilon));
    return (long) Math.max(least, AFTER_GAIN * (double) evidence.searchesAtLastGain)
        - evidence.searches;
  }
}
