package basins.internal.plan;

import basins.internal.settings.RunSettings;
import basins.internal.state.SearchState;
import basins.internal.stopping.Stopping;
import basins.internal.strategy.Strategy;

/** How many chains run side by side, and how much of the width each of them gets. */
final class Pace {
  /** Planning this many widths ahead keeps slots busy while the oldest chain is still running. */
  private static final int LOOKAHEAD = 6;

  /** An adapting run keeps in flight about one chain for each this many that it has reduced. */
  private static final int LAG = 8;

  /** It begins with one chain for each this many slots, about the points of a small gradient. */
  private static final int SLOTS_PER_FIRST_CHAIN = 8;

  /** A run with a target widens by one chain for every second one reduced, up to this many. */
  private static final int EARLY_WINDOW = 4;

  /** A run whose length is known has at most a third of it in flight. */
  private static final int FORESEEN_WAVES = 3;

  /** Unless the user is in a hurry, it begins with no more chains than this. */
  private static final int FIRST_WAVE = 15;

  /** A run that will exhaust its budget is a hard one, and gains most from learning. */
  private static final int HARD_WAVES = 50;

  /** With a given width, it learns from this many. Case: the benchmark Trajectories. */
  private static final int WIDE_WAVES = 10;

  /** The usual chain takes about this part of what is reserved for it. */
  private static final int RESERVE_PER_COST = 4;

  /** Beside the gradient, a speculating chain should have slots for so many trial steps. */
  private static final int TRIAL_POINTS = 4;

  /**
   * After the races, more chains are in flight than fill the width, as many wait for the oldest.
   */
  private static final int OVERSUBSCRIPTION = 3;

  /** Each chain of a race takes a thread, and more seldom arrive sooner. */
  private static final int LARGEST_RACE = 16;

  /** Most targets fall within so many races. Later chains don't wait for each other. */
  private static final int RACES = 4;

  private final SearchState state;
  private final RunSettings settings;
  private final Strategy strategy;
  private final Stopping stopping;
  private final InFlight inFlight;
  private final long usualAllowance;

  private final int abreast;

  Pace(SearchState state, Strategy strategy, Stopping stopping, InFlight inFlight) {
    this.state = state;
    this.strategy = strategy;
    this.stopping = stopping;
    this.inFlight = inFlight;
    settings = state.settings;
    usualAllowance = settings.evaluationsToReserve(state.domain);
    abreast = abreast(state);
  }

  /** How many speculating chains fill the width; 0 unless the user gave one. */
  static int abreast(SearchState state) {
    return state.settings.hasWidth()
        ? Math.max(1, state.settings.width() / (state.domain.dimension() + TRIAL_POINTS))
        : 0;
  }

  /**
   * The most chains ever in flight. With a width of 1, each knows the outcome of the one before.
   */
  long widest() {
    return state.domain.dimension() == 0 || settings.width() == 1
        ? 1
        : (long) LOOKAHEAD * settings.width();
  }

  /** The most chains in flight now. */
  long window() {
    if (isRacing()) {
      return race();
    }

    long wanted;
    if (settings.target().isPresent()) {
      // Any chain may meet the target and make the later ones a waste.
      wanted = 1 + Math.min(reduced() / 2, EARLY_WINDOW + reduced() / LAG);
      wanted = Math.max(wanted, abreast > 1 ? OVERSUBSCRIPTION * abreast : 0);
    } else if (strategy.adapts()) {
      // Chains in flight can't learn from each other, so they stay a small part of the whole run.
      wanted = 1 + settings.width() / SLOTS_PER_FIRST_CHAIN + reduced() / LAG;
      wanted = state.goal.wantsSeveral() ? wanted : Math.max(wanted, foreseenWindow());
    } else {
      wanted = widest();
    }
    return Math.min(widest(), Math.max(wanted, abreast));
  }

  /** Whether the next chains start together as a {@link Race}, once none is in flight. */
  boolean isRacing() {
    return settings.target().isPresent() && race() > 1 && reduced() < (long) RACES * race();
  }

  /** Whether the user's width allows spending evaluations to save time. */
  boolean speculates() {
    return settings.hasWidth() && settings.width() > 1;
  }

  /** The batch size of each of {@code chains} that run side by side. */
  int batchSize(long chains) {
    return speculates() ? (int) Math.max(1, settings.width() / chains) : 1;
  }

  private int race() {
    return (int) Math.min(widest(), Math.min(LARGEST_RACE, abreast));
  }

  private long reduced() {
    return state.tally.planned - inFlight.size();
  }

  /**
   * The window that suits the length that the run is already known to have. Case: the benchmark
   * Rounds.
   */
  private long foreseenWindow() {
    long chainCost =
        (state.tally.evaluations + usualAllowance / RESERVE_PER_COST) / (reduced() + 1) + 1;
    long affordable = stopping.evaluationLimit() / chainCost;
    long wanted = Math.min(settings.maxChains(), state.evidence.searches + stopping.startsWanted());
    long window = wanted <= affordable ? wanted / FORESEEN_WAVES : affordable / HARD_WAVES;
    if (speculates()) {
      // A rule that is not met after its own few waves may never be, and the slots wait meanwhile.
      return Math.max(window, Math.min(affordable / WIDE_WAVES, 2 * reduced()));
    }
    // Each chain that is planned before a minimum is known must confirm that minimum again.
    return Math.min(window, FIRST_WAVE + reduced());
  }
}
