package basins.internal.search;

import basins.internal.chain.ChainOutcome;
import basins.internal.chain.Methods;
import basins.internal.chain.Opening;
import basins.internal.chain.Opening.Kind;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Sample;
import basins.internal.methods.Guidance;
import basins.internal.methods.sweep.ValleyWalk;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Shares the evaluations among random starts, hops and sweeps, in favour of the kinds that gain.
 */
final class Auto implements Strategy {
  /** Hops wait for this many random starts, which show whether there is more than one minimum. */
  private static final int FIRST_SAMPLED = 3;

  /** Hops also begin when more than one random start in so many ends at no minimum. */
  private static final int FRUITLESS_ODDS = 10;

  /** On a wholly rugged surface hops get this many more shares than random starts. */
  private static final double RUGGED = 8;

  /** There, their share halves after this many times their patience without a gain. */
  private static final double RUGGED_FADE = 10;

  /** On a smooth surface it halves this much sooner. */
  private static final double SMOOTH_FADE = 0.5;

  /**
   * When more minima are wanted it never falls below this part, as hops may be all that finds them.
   */
  private static final double LEAST_HOPE = 0.2;

  /** Sweeps suit few problems, so they start with a small share and are richly rewarded. */
  private static final double SWEEP_WEIGHT = 0.3;

  private static final double SWEEP_REWARD = 5;

  /** Below this novelty, random starts soon try every minimum and sweeps add nothing. */
  private static final double SWEEP_NOVELTY = 0.3;

  /** Walks find a minimum for a tenth of the cost of a random start, and get the larger share. */
  private static final double WALK_WEIGHT = 1.5;

  /** Hops then keep this much, for valleys that no walk can follow. */
  private static final double WALK_WEIGHT_LEFT = 0.15;

  /** Novelty is judged as if so many earlier starts had found nothing new. */
  private static final double NOVELTY_PRIOR = 10;

  /** When every minimum is wanted, random starts find nearly all, and hops only fill the gaps. */
  private static final double HOP_WEIGHT_FOR_ALL = 0.07;

  /** Each recent gain of a hop narrows the chains in flight by this many times. */
  private static final double MOMENTUM_PER_GAIN = 3;

  /** Hops may gain nothing this often for each variable, so that each is moved several times. */
  private static final long PATIENCE_PER_VARIABLE = 10;

  /** And this often more for each wanted minimum, since any may have an unseen neighbour. */
  private static final long PATIENCE_PER_GLOBAL = 20;

  private static final long PATIENCE_PER_MINIMUM = 3;

  /** Until a chain of its kind has ended, one is taken to cost so much for each variable. */
  private static final long PRIOR_COST_PER_VARIABLE = 10;

  /** At first a known minimum is recognised little further out than halfway to the next. */
  private static final double FIRST_TRUST = 0.6;

  /**
   * Fewer minima are unseen as the run goes on, so that reaches one neighbour further each so many
   * chains.
   */
  private static final double CHAINS_PER_TRUST = 90;

  private final Domain domain;
  private final Find find;
  private final Tally tally;
  private final Minima minima;
  private final Starts starts;
  private final Hops moves;
  private final Openings openings;
  private final Account sampled = new Account("sampled");
  private final Account hops = new Account("hops");
  private final Account sweeps = new Account("sweeps");
  private final Account walks = new Account("walks");
  private final boolean suitsWalks;

  /** The hops that have ended since a chain of any kind last gained. */
  private long barrenHops;

  /** Randomly started chains that ended at no minimum. */
  private long fruitless;

  Auto(SearchState state) {
    domain = state.domain;
    find = state.settings.find();
    tally = state.tally;
    minima = state.minima;
    suitsWalks = ValleyWalk.suits(domain);
    starts = new Starts(state);
    moves = new Hops(state);
    openings = new Openings(state, this::trust);
  }

  @Override
  public @Nullable Opening ask(SplittableRandom random, boolean searchWanted) {
    Sample best = tally.best;
    if (best != null && searchWanted && maySweep() && load(sweeps) < load(sampled)) {
      sweeps.planned++;
      return openings.of(Kind.SWEEP, Methods.SWEEP, moves.sweep(best, random));
    }
    if (best != null && searchWanted && mayWalk() && load(walks) < load(sampled)) {
      walks.planned++;
      return openings.of(Kind.WALK, Methods.WALK, moves.walk(best, random));
    }
    boolean hopDue =
        searchWanted ? load(hops) < load(sampled) : barrenHops + hops.inFlight() < patience();
    if (best != null && hopDue && mayHop()) {
      hops.planned++;
      return openings.of(Kind.HOP, Methods.SQP, moves.hop(best, random));
    }
    if (!searchWanted) {
      return null;
    }
    sampled.planned++;
    return openings.of(Kind.SAMPLED, Methods.SQP, starts.sampled(random));
  }

  @Override
  public Opening from(Starts.Start given) {
    return openings.of(Kind.GIVEN, Methods.SQP, given);
  }

  @Override
  public void tell(SearchState.Change change) {
    ChainOutcome outcome = change.outcome();
    Kind kind = outcome.kind();
    Account account =
        switch (kind) {
          case SAMPLED -> sampled;
          case HOP -> hops;
          case SWEEP -> sweeps;
          case WALK -> walks;
          case GIVEN, REFINE, LINK -> null;
        };
    if (account == null) {
      return;
    }
    boolean gained = gained(change);

    // A chain of free repeats costs nothing, yet its kind must give way to the others in time.
    account.book(Math.max(1, change.evaluations()), weight(account), gained);
    barrenHops = gained ? 0 : barrenHops + (kind == Kind.HOP ? 1 : 0);
    fruitless +=
        kind == Kind.SAMPLED && outcome.ends().isEmpty() && outcome.reached().isEmpty() ? 1 : 0;
    // A kind that was not yet wanted must not make up for all that time at once.
    if (!mayHop()) {
      hops.charged = sampled.charged;
    }
    if (!maySweep()) {
      sweeps.charged = sampled.charged;
    }
    if (!mayWalk()) {
      walks.charged = sampled.charged;
    }
  }

  @Override
  public boolean isSpent() {
    return !mayHop() || barrenHops >= patience();
  }

  @Override
  public boolean adapts() {
    return true;
  }

  @Override
  public double momentum() {
    return 1 + MOMENTUM_PER_GAIN * hops.recentGains();
  }

  @Override
  public void save(Map<String, Double> memory) {
    List.of(sampled, hops, sweeps, walks).forEach(account -> account.save(memory));
    memory.put("barrenHops", (double) barrenHops);
    memory.put("fruitless", (double) fruitless);
  }

  @Override
  public void restore(Map<String, Double> memory) {
    List.of(sampled, hops, sweeps, walks).forEach(account -> account.restore(memory));
    barrenHops = memory.getOrDefault("barrenHops", 0.0).longValue();
    fruitless = memory.getOrDefault("fruitless", 0.0).longValue();
  }

  /** Whether a chain found a lower point, or another minimum of the sort that is wanted. */
  private boolean gained(SearchState.Change change) {
    Minimum top = minima.top();
    double precision = top == null ? 0 : top.end().precision();
    boolean gained = Guidance.isWorse(change.incumbent(), tally.incumbent() + precision);
    for (int id = change.minima(); id < minima.all().size(); id++) {
      Minimum found = minima.get(id);
      boolean wanted =
          find == Find.ALL
              ? change.outcome().kind() == Kind.HOP
              : find == Find.GLOBAL && minima.isGlobal(found);
      gained |= wanted && found.isListed();
    }
    return gained;
  }

  private double trust() {
    // Newton's steps aim as well at a root beside a known one, and only their end tells which it
    // is.
    boolean closeRootsMatter = find != Find.BEST && domain.rows() > 0;
    return closeRootsMatter ? 0 : FIRST_TRUST + (double) tally.planned / CHAINS_PER_TRUST;
  }

  private double weight(Account account) {
    double earned = 1 + account.recentGains();
    if (account == sampled) {
      return earned;
    }
    if (find == Find.ALL) {
      return earned * HOP_WEIGHT_FOR_ALL;
    }
    if (account == walks) {
      return earned * WALK_WEIGHT;
    }

    double halfLife = (SMOOTH_FADE + RUGGED_FADE * novelty()) * (double) patience();
    double hope =
        Math.max(find == Find.BEST ? 0 : LEAST_HOPE, 1 / (1 + (double) barrenHops / halfLife));
    if (account == sweeps) {
      return SWEEP_WEIGHT * (hope + SWEEP_REWARD * account.recentGains());
    }
    // Where walks apply, they do that work for far less.
    return earned * hope * (mayWalk() ? WALK_WEIGHT_LEFT : 1 + RUGGED * novelty());
  }

  private double load(Account account) {
    return account.load(weight(account), PRIOR_COST_PER_VARIABLE * domain.dimension());
  }

  private boolean mayHop() {
    boolean worthIt =
        minima.size() > 1
            || FRUITLESS_ODDS * fruitless > sampled.finished
            || find != Find.BEST
            || domain.discreteCount() > 0;
    return tally.best != null && sampled.finished >= FIRST_SAMPLED && worthIt;
  }

  private boolean maySweep() {
    // Moving one continuous variable alone breaks an equality.
    boolean canGain = domain.inequalities() == domain.rows() || domain.discreteCount() > 0;
    return mayHop() && !mayWalk() && find != Find.ALL && canGain && novelty() > SWEEP_NOVELTY;
  }

  private boolean mayWalk() {
    return suitsWalks && find == Find.BEST && mayHop() && novelty() > SWEEP_NOVELTY;
  }

  /** Near 1 when random starts seldom end at one minimum twice, so that they can't try them all. */
  private double novelty() {
    return (double) (minima.sampled() + fruitless) / ((double) sampled.finished + NOVELTY_PRIOR);
  }

  private long patience() {
    long usual = PATIENCE_PER_VARIABLE * (domain.dimension() + 1);
    return switch (find) {
      case BEST -> usual;
      case GLOBAL -> usual + PATIENCE_PER_GLOBAL * minima.globalCount();
      case ALL -> usual + PATIENCE_PER_MINIMUM * minima.size();
    };
  }
}
