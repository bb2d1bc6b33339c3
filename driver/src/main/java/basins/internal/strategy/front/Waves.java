package basins.internal.strategy.front;

import basins.internal.algebra.Vectors;
import basins.internal.chain.Job;
import basins.internal.evaluation.Aim;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.ExactDerivatives;
import basins.internal.evaluation.Sample;
import basins.internal.evaluation.Scales;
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
import java.util.stream.Stream;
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

  /** Until an arm has had a descent, one is taken to cost so many gradients. */
  private static final int USUAL_GRADIENTS = 8;

  /**
   * Subproblems are solved to 0.3 / effort of the front's extent, and at first as if the effort
   * were 100. A finer front needs finer points.
   */
  private static final double PRECISION = 0.3;

  private static final int FIRST_EFFORT = 100;

  private static final String SAMPLE = "sample";
  private static final String FEASIBILITY = "feasibility";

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
    arms = FrontArm.of(domain);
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
    int size = width * Math.max(1, (int) Math.round(wanted / width));
    memory.size = size;
    int abreast = Math.max(1, width / (domain.dimension() + 1));
    if (listed.isEmpty()) {
      return state.tally.planned == 0 ? sample(size, random) : feasibility(abreast, random);
    }
    Outline outline = new Outline(listed, frame());
    memory.units = outline.frame.units();
    double leastGain = PRECISION / (double) Math.max(FIRST_EFFORT, memory.effort);
    List<FrontArm> turns =
        new ArrayList<>(
            memory.shares.inTurn(arms, size, USUAL_GRADIENTS * (domain.dimension() + 1.0)));
    memory.growth.owed(arms, memory.shares).ifPresent(arm -> turns.add(0, arm));
    for (FrontArm arm : turns) {
      Account account = memory.shares.of(arm.name());
      int descents =
          account.isNew() ? abreast : Math.max(abreast, (int) (size / account.chainCost));
      if (arm.name().equals(FrontArm.RESTART)) {
        descents = Math.max(descents, memory.growth.restartsOwed(memory.shares));
      }
      List<double[]> tried = outline.frame.places(account.targets);
      Wave wave =
          arm.wave()
              .apply(
                  new Outlook(
                      arm.name(),
                      domain,
                      starts,
                      outline,
                      tried,
                      size,
                      descents,
                      leastGain,
                      random));
      account.lastTurn = memory.effort;
      if (!wave.jobs().isEmpty()) {
        memory.arm = arm.name();
        account.remember(wave.targets().stream().map(outline.frame::objectives).toList());
        return wave;
      }
      account.credit = 0;
    }
    throw new IllegalStateException("random starts apply to every front");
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

  /** One point gives no units, so the last ones stay. */
  private Frame frame() {
    Frame own = Frame.around(FrontPoint.objectivesOf(listed));
    return listed.size() == 1 && memory.units.length > 0
        ? new Frame(own.ideal(), memory.units)
        : own;
  }

  private Wave sample(int size, SplittableRandom random) {
    memory.arm = SAMPLE;
    // A cheap problem's warm start is evaluated again.
    List<double[]> points = new ArrayList<>(state.warmFront().stream().map(FrontPoint::x).toList());
    Job.Start given = starts.given(!state.settings.ignoreStart(), false, random);
    Stream.concat(Stream.ofNullable(given), Stream.generate(() -> starts.random(random)))
        .limit(domain.dimension() == 0 ? 1 : size)
        .forEach(start -> points.add(start.x()));
    List<Job> jobs = new ArrayList<>(Wave.ofTrials(SAMPLE, points, List.of()).jobs());
    ExactDerivatives exact = domain.exact();
    if (exact != null && exact.areGiven()) {
      jobs.add(new Job.Check(points.get(0)));
    }
    return new Wave(jobs, state.settings.evaluationsToReserve(domain), List.of());
  }

  /** Every second wave goes on from the least infeasible point. */
  private Wave feasibility(int descents, SplittableRandom random) {
    Sample best = memory.arm.equals(FEASIBILITY) && random.nextBoolean() ? null : state.tally.best;
    memory.arm = FEASIBILITY;
    int count = domain.objectiveCount();
    double[] weights = new double[count];
    weights[0] = 1;
    Sample any = state.tally.best;
    double unit = any == null || any.f() == 0 ? 1 : Math.abs(any.f());
    var aim = new Aim(new double[count], Vectors.filled(count, unit), weights, new boolean[count]);
    List<Job> jobs = new ArrayList<>();
    for (int k = 0; k < descents; k++) {
      Job.Start start =
          k == 0 && best != null ? new Job.Start(best.x(), Scales.NONE) : starts.random(random);
      jobs.add(new Job.Subproblem(FEASIBILITY, aim, start, 1, Double.POSITIVE_INFINITY, List.of()));
    }
    return new Wave(jobs, state.settings.evaluationsToReserve(domain), List.of());
  }
}
