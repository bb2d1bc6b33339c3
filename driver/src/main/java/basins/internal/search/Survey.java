package basins.internal.search;

import basins.internal.chain.ChainOutcome;
import java.util.Map;

/** What the random starts have shown of how rugged the landscape is. */
final class Survey {
  /** Shares are judged as if so many earlier starts had found nothing new. */
  private static final double PRIOR = 10;

  /** Descents often fail when more than one in so many ends at no minimum. */
  private static final int FRUITLESS_ODDS = 10;

  private final Minima minima;
  private long starts;

  /** Those that ended at no minimum. */
  private long fruitless;

  /** Those that ended neither at a known entry nor level with the best point. */
  private long strays;

  Survey(Minima minima) {
    this.minima = minima;
  }

  /** Takes in the outcome of a random start. */
  void tell(SearchState.Change change) {
    ChainOutcome outcome = change.outcome();
    boolean ended = !outcome.ends().isEmpty() || !outcome.reached().isEmpty();
    boolean repeats = ended && minima.all().size() == change.minima();
    starts++;
    fruitless += ended ? 0 : 1;
    strays += repeats || change.tiesIncumbent() ? 0 : 1;
  }

  boolean descentsOftenFail() {
    return FRUITLESS_ODDS * fruitless > starts;
  }

  /** Near 1 when random starts seldom end at one minimum twice, so that they can't try them all. */
  double novelty() {
    return (double) (minima.sampled() + fruitless) / ((double) starts + PRIOR);
  }

  /** Near 1 when they end at ever different heights, listed as minima or not. */
  double variety() {
    return (double) strays / ((double) starts + PRIOR);
  }

  void save(Map<String, Double> memory) {
    memory.put("survey.starts", (double) starts);
    memory.put("survey.fruitless", (double) fruitless);
    memory.put("survey.strays", (double) strays);
  }

  void restore(Map<String, Double> memory) {
    starts = memory.getOrDefault("survey.starts", 0.0).longValue();
    fruitless = memory.getOrDefault("survey.fruitless", 0.0).longValue();
    strays = memory.getOrDefault("survey.strays", 0.0).longValue();
  }
}
