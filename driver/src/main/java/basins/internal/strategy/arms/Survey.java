package basins.internal.strategy.arms;

import basins.internal.chain.ChainOutcome;
import basins.internal.state.Change;

/**
 * What the random starts have shown of how rugged the landscape is.
 *
 * @param minima the distinct ones that they reached
 * @param fruitless the starts that ran to their end, and found no minimum
 * @param strays those that ended neither at a known minimum nor level with the best point
 */
public record Survey(long starts, long minima, long fruitless, long strays) {
  public static final Survey NEW = new Survey(0, 0, 0, 0);

  /** Shares are judged as if so many earlier starts had found nothing new. */
  private static final double PRIOR = 10;

  /** After the outcome of a random start, when such starts have reached so many minima. */
  public Survey after(Change change, int reached) {
    boolean ended = !change.ids().isEmpty();
    boolean repeats = ended && change.newIds().isEmpty();
    return new Survey(
        starts + 1,
        reached,
        fruitless + (ended || change.outcome().fate() == ChainOutcome.Fate.CUT ? 0 : 1),
        strays + (repeats || change.tiesIncumbent() ? 0 : 1));
  }

  /** (minima + fruitless)/(starts + 10): near 1 when starts seldom end at one minimum twice. */
  double novelty() {
    return (double) (minima + fruitless) / ((double) starts + PRIOR);
  }

  /**
   * Whether more than a tenth of the starts end at no minimum, and not level with the best point.
   */
  boolean descentsOftenFail() {
    return 10 * (strays - minima) > starts;
  }

  /** Otherwise random starts soon try every minimum. */
  boolean isNovel() {
    return novelty() > 0.3;
  }

  /** Otherwise random starts soon end at every height that there is. */
  boolean isRugged() {
    return variety() > 0.2;
  }

  /** variety², which is small unless nearly every start ends at a height of its own. */
  double ruggedness() {
    return variety() * variety();
  }

  /** strays/(starts + 10): near 1 when starts end at ever different objectives. */
  double variety() {
    return (double) strays / ((double) starts + PRIOR);
  }
}
