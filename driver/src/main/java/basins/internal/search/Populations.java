package basins.internal.search;

import basins.internal.evaluation.Domain;
import basins.internal.methods.cmaes.Evolution;
import java.util.Map;

/**
 * The population of each run of CMA-ES, as a {@link Guidance#effort multiple} of the usual one. A
 * larger one sees past wider ripples, so it grows until runs agree, as far as the limit allows.
 */
final class Populations {
  /** Auger and Hansen's IPOP doubles up to this multiple. */
  private static final double MOST_EFFORT = 512;

  /** A run takes about so many generations for each variable, and for two more. */
  private static final double GENERATIONS_PER_VARIABLE = 12;

  /** Larger populations need fewer generations, so the cost grows by this power only. */
  private static final double COST_EXPONENT = 0.8;

  private final int n;
  private final double first;
  private final double growth;
  private double effort;

  Populations(Domain domain, double first, double growth) {
    n = domain.dimension();
    this.first = first;
    this.growth = growth;
    effort = first;
  }

  /** The evaluations that a run is expected to take. */
  long cost(int runEffort) {
    return (long)
        (GENERATIONS_PER_VARIABLE
            * (n + 2)
            * Evolution.usualPopulation(n)
            * Math.pow(runEffort, COST_EXPONENT));
  }

  /** The next run's effort, cut to what can finish within so many evaluations. */
  int next(long available) {
    double affordable = Math.pow((double) available / (double) cost(1), 1 / COST_EXPONENT);
    return (int) Math.max(1, Math.min(effort, affordable));
  }

  /** After the largest, populations begin again. */
  void grow() {
    effort = effort >= MOST_EFFORT ? first : Math.min(MOST_EFFORT, growth * effort);
  }

  void shrink() {
    effort = Math.max(first, effort / growth);
  }

  void save(Map<String, Double> memory) {
    memory.put("effort", effort);
  }

  void restore(Map<String, Double> memory) {
    effort = memory.getOrDefault("effort", first);
  }
}
