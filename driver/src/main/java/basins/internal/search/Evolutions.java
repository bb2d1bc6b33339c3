package basins.internal.search;

import basins.internal.chain.Opening;
import basins.internal.chain.Opening.Kind;
import basins.internal.evaluation.Domain;
import basins.internal.methods.sweep.ValleyWalk;
import java.util.Map;
import java.util.SplittableRandom;

/** When {@link Auto} runs CMA-ES, and with what population. */
final class Evolutions {
  /** Below this variety, random starts soon try every minimum. */
  private static final double LEAST_VARIETY = 0.2;

  /** With rows or discrete variables hops mostly do better, so evolutions begin with this part. */
  private static final double UNPROVEN = 0.01;

  /** Each recent gain then adds so many such parts. */
  private static final double REWARD = 30;

  /** A run begins once this share of its cost is due. */
  private static final double ADVANCE = 0.3;

  /** After so many runs without a gain, each further one halves the weight. */
  private static final double PATIENCE = 2;

  /** A run that only meets the best value again counts as so many: a larger one would too. */
  private static final double BARREN_PER_TIE = 3;

  /**
   * How one sort of search uses them.
   *
   * @param weight their shares on a wholly rugged surface, for one of the random starts
   * @param barren what a run without a gain counts as
   */
  private record Style(double weight, double firstEffort, double growth, double barren) {}

  /** Few and ever larger runs. Descents have done what the usual population can. */
  private static final Style FOR_BEST = new Style(30, 4, 4, 1);

  /** Many small runs, each with a random effort up to the present one, which stops at the next. */
  private static final Style FOR_NICHES = new Style(60, 1, 1.1, 0.03);

  private static final int MOST_NICHE_EFFORT = 16;

  final Account account = new Account("evolutions", this::weight);
  private final Survey survey;
  private final Starts starts;
  private final Openings openings;
  private final Funnels funnels;
  private final Populations populations;
  private final Style style;
  private final boolean niching;
  private final boolean suitable;
  private final boolean plain;
  private double barren;

  Evolutions(SearchState state, Survey survey, Starts starts, Openings openings) {
    this.survey = survey;
    this.starts = starts;
    this.openings = openings;
    Domain domain = state.domain;
    Find find = state.settings.find();
    funnels = new Funnels(state, starts, openings);
    niching = find == Find.GLOBAL;
    style = niching ? FOR_NICHES : FOR_BEST;
    // Random samples never meet an equality, and walks and residuals do this work for far less.
    suitable =
        !domain.isFit()
            && find != Find.ALL
            && domain.inequalities() == domain.rows()
            && !ValleyWalk.suits(domain);
    plain = domain.rows() + domain.discreteCount() == 0;
    populations = new Populations(domain, style.firstEffort(), style.growth());
  }

  /** Like {@link Account#load}, with the part of the next run that must be due before it begins. */
  double load(long available) {
    // A large run waits to see whether the last one was large enough.
    return !niching && account.inFlight() > 0
        ? Double.POSITIVE_INFINITY
        : account.load(populations.cost(1))
            + account.price(ADVANCE * (double) populations.cost(populations.next(available)));
  }

  Opening open(SplittableRandom random, long available) {
    int effort = populations.next(available);
    if (!niching) {
      return openings.evolution(Kind.EVOLUTION, starts.sampled(random), effort);
    }
    if (effort < MOST_NICHE_EFFORT) {
      populations.grow();
    }
    return funnels.open((int) Math.pow(effort + 1, random.nextDouble()), random);
  }

  void tell(SearchState.Change change, boolean gained) {
    boolean tie = !niching && change.tiesIncumbent();
    if (!niching && !tie) {
      populations.grow();
    }
    barren = gained ? 0 : barren + (tie ? BARREN_PER_TIE : style.barren());
  }

  void save(Map<String, Double> memory) {
    populations.save(memory);
    memory.put("evolutions.doubt", barren);
  }

  void restore(Map<String, Double> memory) {
    populations.restore(memory);
    barren = memory.getOrDefault("evolutions.doubt", 0.0);
  }

  private double weight() {
    if (!suitable || survey.variety() <= LEAST_VARIETY) {
      return 0;
    }
    double proof = plain ? 1 : UNPROVEN * (1 + REWARD * account.recentGains());
    return style.weight()
        * survey.variety()
        * proof
        * Math.pow(0.5, Math.max(0, barren - PATIENCE));
  }
}
