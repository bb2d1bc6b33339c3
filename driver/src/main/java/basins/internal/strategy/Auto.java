package basins.internal.strategy;

import basins.internal.chain.Job;
import basins.internal.evaluation.Objectives;
import basins.internal.evaluation.Sample;
import basins.internal.minima.Interest;
import basins.internal.minima.set.Minima;
import basins.internal.minima.set.Minimum;
import basins.internal.state.Change;
import basins.internal.state.SearchState;
import basins.internal.strategy.arms.Account;
import basins.internal.strategy.arms.Arm;
import basins.internal.strategy.arms.Arms;
import basins.internal.strategy.arms.Elites;
import basins.internal.strategy.arms.Survey;
import basins.internal.strategy.starts.Jobs;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Shares the evaluations among the {@link Arms}, by their gain for their cost. An arm's share is
 *
 * <pre>prior · (1 + min(gains, 2)) · 2^(−idleCost / patience)</pre>
 *
 * in the terms of its {@link Account}. The next chain goes to the arm that is furthest behind its
 * share, as in weighted fair queueing.
 */
final class Auto implements Strategy {
  /** A lucky streak must not starve the other arms. */
  private static final double MOST_GAINS = 2;

  /** An arm's patience is the cost of so many random starts. */
  private static final double PATIENCE = 60;

  /** It is at least this multiple of the cost of the arm's least attempts. Case: roots_crowded. */
  private static final double PATIENCE_IN_ROUNDS = 3;

  /** A small budget has no room for that, so there it is this share of the limit. */
  private static final double PATIENCE_OF_SMALL_BUDGET = 0.25;

  /** A chain begins once this share of its expected cost is due. */
  private static final double ADVANCE = 0.3;

  /** Until a chain of its arm has ended, one is taken to cost so much for each variable. */
  private static final double FIRST_COST_PER_VARIABLE = 10;

  record Accounts(Map<String, Account> byArm, Survey survey, List<Sample> elites)
      implements Memory {}

  private final SearchState state;
  private final Jobs jobs;
  private final Map<String, Arm> arms;
  private final Map<String, Account> accounts;
  private final Elites elites;
  private Survey survey;

  Auto(SearchState state, Memory memory) {
    this.state = state;
    jobs = new Jobs(state);
    Accounts stored =
        memory instanceof Accounts own ? own : new Accounts(Map.of(), Survey.NEW, List.of());
    elites = new Elites(state.domain.geometry(), state.goal.wantsSeveral(), stored.elites());
    arms = Arms.of(state, elites);
    accounts = new TreeMap<>(stored.byArm());
    survey = stored.survey();
  }

  @Override
  public Job.@Nullable Search ask(SplittableRandom random, boolean startsWanted, long available) {
    String name = startsWanted ? furthestBehind(available) : owed();
    if (name == null) {
      return null;
    }
    Job.Search search = arm(name).next(account(name), available, random).by(name);
    accounts.put(name, account(name).withOneMorePlanned());
    return search;
  }

  @Override
  public Job.Search from(Job.Start given) {
    return jobs.descent(Job.Origin.GIVEN, given);
  }

  @Override
  public void tell(Job.Search job, Change change) {
    Sample end = change.outcome().best();
    if (end != null
        && state.goal.interest() != Interest.EVERY_END
        && !state.domain.traits().large()) {
      elites.offer(end);
    }
    String name = job.arm();
    if (!arms.containsKey(name)) {
      return;
    }
    boolean gained = gained(change);
    accounts.put(name, account(name).after(change, gained, share(name)));
    if (job.origin() == Job.Origin.RANDOM) {
      survey = survey.after(change, state.minima.sampled());
    }
    for (String each : arms.keySet()) {
      Account account = account(each);
      // An arm that doesn't apply yet must not make up for all that time at once.
      double charged = share(each) > 0 ? account.charged() : account(Arms.RANDOM).charged();
      accounts.put(each, account.with(charged, gained ? 0 : account.idleChains()));
    }
  }

  @Override
  public boolean isDone() {
    return arms.keySet().stream().allMatch(name -> attemptsLeft(name) <= 0);
  }

  @Override
  public boolean adapts() {
    return true;
  }

  @Override
  public Memory memory() {
    return new Accounts(new TreeMap<>(accounts), survey, elites.all());
  }

  private String furthestBehind(long available) {
    String behind = Arms.RANDOM;
    double least = Double.POSITIVE_INFINITY;
    for (String name : arms.keySet()) {
      Account account = account(name);
      double share = share(name);
      if (share > 0 && !arm(name).waits(account)) {
        double cost =
            Math.max(
                arm(name).expectedCost(account, available),
                account.finished() > 0 ? 0 : FIRST_COST_PER_VARIABLE * state.domain.dimension());
        double load = account.charged() + ((double) account.inFlight() + ADVANCE) * cost / share;
        behind = load < least ? name : behind;
        least = Math.min(least, load);
      }
    }
    return behind;
  }

  /** Once the stopping rule has its starts, an arm that has not had its least attempts. */
  private @Nullable String owed() {
    return arms.keySet().stream()
        .filter(name -> attemptsLeft(name) > account(name).inFlight())
        .findFirst()
        .orElse(null);
  }

  private long attemptsLeft(String name) {
    return share(name) > 0 ? arm(name).leastAttempts() - account(name).idleChains() : 0;
  }

  private double share(String name) {
    Account account = account(name);

    double prior = account.unsuited() ? 0 : arm(name).prior(survey);
    // Random starts are the yardstick, and the stopping rule needs them whether they gain or not.
    double idle = name.equals(Arms.RANDOM) ? 0 : (double) account.idleCost() / patience(name);
    return prior
        * (1 + Math.min(MOST_GAINS, account.gains()))
        * Math.pow(0.5, idle + (arm(name).startsAfresh() ? (double) account.ties() : 0));
  }

  /** The evaluations without a gain that halve an arm's share. */
  private double patience(String name) {
    if (state.hasSmallBudget()) {
      return PATIENCE_OF_SMALL_BUDGET * (double) state.settings.maxEvaluations(state.domain);
    }
    return Math.max(
        PATIENCE * Math.max(1, account(Arms.RANDOM).meanCost()),
        PATIENCE_IN_ROUNDS * (double) arm(name).leastAttempts() * account(name).meanCost());
  }

  /** Whether a chain found a lower point, or a wanted minimum that random starts had missed. */
  private boolean gained(Change change) {
    Minima minima = state.minima;
    Minimum top = minima.top();
    boolean lower =
        Objectives.isWorse(
            change.incumbent(),
            state.tally.incumbent() + (top == null ? 0 : top.end().precision()));
    return lower
        || (!change.outcome().isFrom(Job.Origin.RANDOM)
            && change.newIds().stream()
                .map(minima::get)
                .anyMatch(found -> found.isListed() && state.goal.wants(found, minima)));
  }

  private Arm arm(String name) {
    return Objects.requireNonNull(arms.get(name));
  }

  private Account account(String name) {
    return accounts.getOrDefault(name, Account.NEW);
  }
}
