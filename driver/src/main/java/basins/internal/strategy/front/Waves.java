package basins.internal.strategy.front;

import basins.internal.evaluation.Domain;
import basins.internal.front.Frame;
import basins.internal.front.FrontPoint;
import basins.internal.front.Hypervolume;
import basins.internal.state.Change;
import basins.internal.state.Milestone;
import basins.internal.state.SearchState;
import basins.internal.strategy.front.Shares.Account;
import basins.internal.strategy.starts.Starts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The search for a front: a sample, descents until a point is feasible, and then one wave after
 * another of the arm whose turn it is.
 */
public final class Waves {
  /** A wave has about this share of the evaluations before it, within the next two. */
  private static final double GROWTH = 0.04;

  private static final int LEAST_WAVE = 10;
  private static final int MOST_WAVE = 1000;

  /**
   * Subproblems are solved to 0.3 / effort of the front's extent, and at first as if the effort
   * were 100. A finer front needs finer points.
   */
  private static final double PRECISION = 0.3;

  private static final int FIRST_EFFORT = 100;

  /** The search's own state, as a checkpoint stores it. */
  public static final class Memory {
    Shares shares = new Shares();
    Growth growth = new Growth();

    /** The evaluations, with the worth of derivatives, and with 1 for a chain of known points. */
    long effort;

    /** Those of the last front that had an extent. */
    double[] units = {};

    /**
     * Of the wave in flight: its arm, intended size and chains, and the effort and the front before
     * it.
     */
    String arm = "";

    int size;
    long chains;
    long effortBefore;
    List<double[]> before = List.of();
  }

  private final SearchState state;
  private final Domain domain;
  private final Starts starts;
  private final List<FrontArm> arms;
  private final Memory memory;
  private List<FrontPoint> listed;

  public Waves(SearchState state, @Nullable Memory stored) {
    this.state = state;
    domain = state.domain;
    starts = new Starts(state);
    arms = FrontArm.of(domain, state.settings.maxEvaluations(domain));
    memory = stored == null ? new Memory() : stored;
    listed = state.front.listed();
  }

  public Memory memory() {
    return memory;
  }

  /** The next wave, once all outcomes of the last are told. It should fill {@code width} slots. */
  public Wave open(int width, SplittableRandom random) {

    memory.effortBefore = memory.effort;
    memory.chains = 0;
    memory.before = FrontPoint.objectivesOf(state.front.points());
    double wanted = Math.max(LEAST_WAVE, Math.min(MOST_WAVE, GROWTH * (double) memory.effort));
    // Whole rounds.
    memory.size = width * Math.max(1, (int) Math.round(wanted / width));
    int abreast = Math.max(1, width / (domain.dimension() + 1));
    if (!listed.isEmpty()) {
      return byAnArm(abreast, random);
    }
    var first = new FirstWaves(state, starts);
    boolean begins = state.tally.planned == 0;
    boolean followsSample = !memory.arm.equals(FirstWaves.FEASIBILITY);
    memory.arm = begins ? FirstWaves.SAMPLE : FirstWaves.FEASIBILITY;
    return begins
        ? first.sample(memory.size, random)
        : first.feasibility(abreast, followsSample, random);
  }

  public void tell(Change change) {
    memory.effort += Math.max(1, change.effort());
    memory.chains++;
  }

  /** Judges the wave whose outcomes are all told. */
  public void close() {
    listed = state.front.listed();
    if (listed.isEmpty()) {
      return;
    }
    // The new frame, so that a wave which widens the front gains by that.
    Frame frame = frame();
    var known = new TreeSet<double[]>(Arrays::compare);
    known.addAll(memory.before);
    List<double[]> fresh =
        FrontPoint.objectivesOf(listed).stream().filter(each -> !known.contains(each)).toList();
    double gain = Hypervolume.added(frame.places(fresh), frame.places(memory.before));
    memory.shares.charge(
        memory.arm, arms, gain, memory.effort - memory.effortBefore, memory.size, memory.chains);
    var now = new Milestone(state.tally.evaluations, FrontPoint.objectivesOf(listed));
    memory.growth.measure(state, now, frame, memory.effort, arms, memory.shares);
  }

  /** {@code abreast} descents fill the slots. */
  private Wave byAnArm(int abreast, SplittableRandom random) {
    Outline outline = new Outline(listed, frame());
    memory.units = outline.frame.units();

    List<FrontArm> turns = new ArrayList<>(memory.shares.inTurn(arms, memory.size));
    memory.growth.owed(arms, memory.shares).ifPresent(arm -> turns.add(0, arm));
    for (FrontArm arm : turns) {
      Account account = memory.shares.of(arm.name());
      account.lastTurn = memory.effort;
      Wave wave = arm.wave().apply(outlook(arm.name(), outline, abreast, random));
      if (!wave.jobs().isEmpty()) {
        memory.arm = arm.name();
        account.remember(wave.targets().stream().map(outline.frame::objectives).toList());
        return wave;
      }
      account.credit = 0;
    }
    throw new IllegalStateException("random starts apply to every front");
  }

  private Outlook outlook(String arm, Outline outline, int abreast, SplittableRandom random) {
    Account account = memory.shares.of(arm);
    int afforded = account.isNew() ? 1 : (int) (memory.size / account.chainCost);
    int owed = arm.equals(FrontArm.RESTART) ? memory.growth.restartsOwed(memory.shares) : 0;
    return new Outlook(
        arm,
        domain,
        starts,
        outline,
        outline.frame.places(account.targets),
        memory.size,
        Math.max(abreast, Math.max(afforded, owed)),
        PRECISION / (double) Math.max(FIRST_EFFORT, memory.effort),
        random);
  }

  /** One point gives no units, so the last ones stay. */
  private Frame frame() {
    Frame own = Frame.around(FrontPoint.objectivesOf(listed));
    return listed.size() == 1 && memory.units.length > 0
        ? new Frame(own.ideal(), memory.units)
        : own;
  }
}
