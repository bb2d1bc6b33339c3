package basins.internal.plan;

import basins.internal.chain.ChainTask;
import basins.internal.chain.Job;
import basins.internal.chain.MethodRegistry;
import basins.internal.chain.Streams;
import basins.internal.evaluation.Sample;
import basins.internal.methods.Method;
import basins.internal.methods.Parameters;
import basins.internal.settings.RunSettings;
import basins.internal.state.Change;
import basins.internal.state.SearchState;
import basins.internal.state.Tally;
import basins.internal.stopping.StopReason;
import basins.internal.stopping.Stopping;
import basins.internal.strategy.Strategy;
import basins.internal.strategy.front.Waves;
import basins.internal.strategy.starts.Starts;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Asks the strategy for chains while the limits allow, and shares the evaluations among them. */
public final class Planner implements Planning {
  /** This share of the limit, at most, is kept for the polish of the best point. */
  private static final double POLISH_SHARE = 0.1;

  /** And no more than for this many descents, as it starts from further off than a polish does. */
  private static final int POLISH_RESERVES = 3;

  /**
   * A chain is allowed this many times the longest one so far, so that few are cut short. Case:
   * inscribedsquare02.
   */
  private static final double HEADROOM = 1.5;

  /** A run that may have more than this many windows of chains is expected to widen. */
  private static final int WIDENING_WINDOWS = 4;

  /** While few chains are in flight, each may take the shares of so many. Case: bennett5. */
  private static final int SHARERS_PER_CHAIN = 30;

  /**
   * What the planner has learnt, as a checkpoint stores it.
   *
   * @param longestChain the most evaluations that a chain of the main method has spent
   * @param waves null unless the run looks for a front
   */
  public record Memory(
      long longestChain,
      FollowUps.Memory followUps,
      Strategy.Memory strategy,
      Waves.@Nullable Memory waves) {
    public static final Memory NEW = of(null);

    static Memory of(Waves.@Nullable Memory waves) {
      return new Memory(0, FollowUps.Memory.NEW, new Strategy.Stateless(), waves);
    }
  }

  private final SearchState state;
  private final Tally tally;
  private final RunSettings settings;
  private final Strategy strategy;
  private final Stopping stopping;
  private final InFlight inFlight;
  private final Pace pace;
  private final FollowUps followUps;
  private final Method method;
  private final long usualAllowance;
  private final Map<String, Method> methods = new HashMap<>();

  private final long keptForPolish;

  private long longestChain;

  public Planner(
      SearchState state, Strategy strategy, Stopping stopping, InFlight inFlight, Memory memory) {
    this.state = state;
    this.strategy = strategy;
    this.stopping = stopping;
    this.inFlight = inFlight;
    tally = state.tally;
    settings = state.settings;
    pace = new Pace(state, strategy, stopping, inFlight);
    followUps = new FollowUps(state, stopping, inFlight, memory.followUps());
    longestChain = memory.longestChain();
    method = settings.mainMethod();

    usualAllowance = settings.evaluationsToReserve(state.domain);

    // Rough methods end far from their minimum, and chains side by side may all be cut short.
    boolean sideBySide = pace.speculates() && stopping.evaluationLimit() >= 2 * usualAllowance;
    boolean needsPolish = settings.polish() && (method.endsRoughly() || sideBySide);
    keptForPolish =
        needsPolish
            ? Math.min(
                (long) (POLISH_SHARE * (double) stopping.evaluationLimit()),
                POLISH_RESERVES * reserve(MethodRegistry.SQP))
            : 0;
  }

  @Override
  public List<ChainTask> next() {
    boolean racing = pace.isRacing();
    List<ChainTask> race = new ArrayList<>();
    long first = tally.planned;
    if (!racing || inFlight.size() == 0) {
      do {
        ChainTask task = plan(first);
        if (task == null) {
          break;
        }
        tally.planned++;
        inFlight.add(task);
        race.add(task);
      } while (racing);
    }
    return race;
  }

  @Override
  public void tell(Job job, Change change) {
    followUps.tell(job, change);
    if (job instanceof Job.Search search && change.outcome().explored()) {
      // The evolutions of auto are far longer than its other chains, and have their own reserves.
      if (!settings.isAuto() || !method(search.method()).endsRoughly()) {
        longestChain = Math.max(longestChain, change.outcome().cost().evaluations());
      }
      strategy.tell(search, change);
    }
  }

  @Override
  public Memory memory() {
    return new Memory(longestChain, followUps.memory(), strategy.memory(), null);
  }

  private @Nullable ChainTask plan(long race) {
    StopReason stop = stopping.reason();
    long left = stopping.evaluationLimit() - tally.evaluations - inFlight.reserved();
    long needed = Math.max(usualAllowance, (long) (HEADROOM * (double) longestChain));
    FollowUps.Order order = followUps.next(stop, left, needed, keptForPolish);
    if (order != null) {
      return task(order.job(), order.allowance(), inFlight.size() + 1L, race);
    }
    return stop == null ? search(followUps.forSearches(left), needed, race) : null;
  }

  /** The strategy's next chain, if there is room for one that may need so many evaluations. */
  private @Nullable ChainTask search(long unreserved, long needed, long race) {
    long window = pace.window();
    long room = Math.min(window, stopping.chainLimit() - tally.chains) - inFlight.size();
    long available = unreserved > 2 * keptForPolish ? unreserved - keptForPolish : unreserved;
    boolean waits = available < needed || followUps.holdsSearchesBack();
    if (room <= 0 || (inFlight.size() > 0 && waits)) {
      return null;
    }
    boolean willWiden = strategy.adapts() && settings.maxChains() / WIDENING_WINDOWS > window;
    long sharers =
        Math.max(room, willWiden ? Math.min(pace.widest(), SHARERS_PER_CHAIN * window) : 1);
    long allowance = Math.min(available, Math.max(needed, available / sharers));

    long sideBySide = inFlight.size() + Math.max(1, Math.min(room, available / needed));
    Job.Search job = ask(available);
    if (job == null) {
      return null;
    }
    return task(job, Math.max(allowance, Math.min(available, wanted(job))), sideBySide, race);
  }

  private long wanted(Job.Search job) {
    return job.guidance().effort() * reserve(job.method());
  }

  private long reserve(String name) {
    return MethodRegistry.evaluationsToReserve(method(name), state.domain);
  }

  private Method method(String name) {
    return methods.computeIfAbsent(
        name, unused -> MethodRegistry.create(name, new Parameters(settings.parameters())));
  }

  private Job.@Nullable Search ask(long available) {
    SplittableRandom random = Streams.planning(settings.seed(), tally.planned);
    if (tally.planned == 0) {
      Starts starts = new Starts(state);
      Sample warm = state.warm.best();
      Job.Start given =
          warm != null
              ? starts.beside(warm)
              : starts.given(!settings.ignoreStart(), method.startsAtCentre(), random);
      if (given != null) {
        return strategy.from(given);
      }
    }
    return strategy.ask(random, stopping.startsWanted() > inFlight.randomStarts(), available);
  }

  private ChainTask task(Job job, long allowance, long sideBySide, long race) {
    long index = tally.planned;
    return new ChainTask(
        index, job, allowance, pace.batchSize(sideBySide), race, index - inFlight.size());
  }
}
