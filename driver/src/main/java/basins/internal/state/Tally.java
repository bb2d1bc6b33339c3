package basins.internal.state;

import basins.internal.chain.ChainOutcome;
import basins.internal.chain.Finding;
import basins.internal.evaluation.Estimate;
import basins.internal.evaluation.Objectives;
import basins.internal.evaluation.Sample;
import basins.internal.front.FrontPoint;
import basins.internal.local.leastsquares.Assessment;
import basins.internal.profile.Profile;
import basins.internal.source.Failure;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The counts of a run, over the chains reduced so far. */
public final class Tally {
  /** More causes would bury the result under notes. */
  private static final int MOST_FAILURES_KEPT = 3;

  private static final int MOST_WITNESSES = 2;

  private static final Pattern NUMBER = Pattern.compile("[-+.\\d][-+.\\dEe]*");

  /** The index of the next chain to plan. */
  public long planned;

  /** Chains that searched. */
  public long chains;

  /** Chains that tested whether two minima are one. */
  public long links;

  public long skipped;
  public long evaluations;

  /** Those of them with exact derivatives. */
  public long derivativeEvaluations;

  public long failures;
  public @Nullable Long evaluationsToTarget;
  public @Nullable Sample best;

  /** Of the best point, if the problem is stochastic. */
  public @Nullable Estimate estimate;

  /** The latest one of a fit, which may be of an earlier best point. */
  public @Nullable Assessment assessment;

  /** The minimum that it is of, if a search made it. */
  public @Nullable Sample assessed;

  /** The latest one for each side of each parameter, which may be of an earlier best point. */
  public List<Profile> profiles = new ArrayList<>();

  /** The feasible points that no other dominates, if the run looks for those. */
  public List<FrontPoint> front = new ArrayList<>();

  /** How that front has grown. */
  public List<Milestone> milestones = new ArrayList<>();

  /** The first few starts with different objectives, by which a folder knows its function. */
  public List<Sample> witnesses = new ArrayList<>();

  /** The objectives at which a fit's first random starts ended. */
  public List<Double> heights = new ArrayList<>();

  /** The first few different causes of failed points. */
  public List<Failure> firstFailures = new ArrayList<>();

  /** Whether the objective has taken two different values. */
  public boolean objectiveVaries;

  /** Whether a chain's objective ran off to infinity. */
  public boolean unbounded;

  /**
   * Adds a failure to {@code failures} if they are few and its cause is new. Returns whether it
   * did.
   */
  public static boolean keepFailure(List<Failure> failures, @Nullable Failure failure) {
    if (failure == null || failures.size() >= MOST_FAILURES_KEPT) {
      return false;
    }
    String cause = withoutNumbers(failure);
    return failures.stream().noneMatch(known -> withoutNumbers(known).equals(cause))
        && failures.add(failure);
  }

  private static String withoutNumbers(Failure failure) {
    return NUMBER.matcher(failure.message()).replaceAll("");
  }

  void keepWitness(@Nullable Sample start) {
    if (start != null
        && witnesses.size() < MOST_WITNESSES
        && witnesses.stream().noneMatch(kept -> kept.f() == start.f())) {
      witnesses.add(start);
    }
  }

  /** Whether an outcome's best point takes the place of the run's. */
  boolean isBeatenBy(ChainOutcome outcome) {
    Sample other = outcome.best();
    Estimate otherEstimate = outcome.estimate();
    if (outcome.finding() instanceof Finding.Assessed) {
      return false;
    }
    if (other == null || best == null) {
      return other != null;
    }
    if (outcome.finding() instanceof Finding.Profiled && !Objectives.isWorse(best.f(), other.f())) {
      return false;
    }
    if (otherEstimate == null) {
      return other.beats(best);
    }
    // A checkpoint of format 2 holds the luckiest call.
    Estimate own = Objects.requireNonNullElse(estimate, Estimate.SINGLE_CALL);
    return outcome.finding() instanceof Finding.Repeated
        ? otherEstimate.repeats() > 1
        : otherEstimate.prefers(other, best, own);
  }

  /** Whether every point has failed with an answer that could not be read. */
  public boolean isAllMalformed() {
    return best == null
        && !firstFailures.isEmpty()
        && firstFailures.stream().allMatch(failure -> failure.code() == Failure.Code.MALFORMED);
  }

  /** The best feasible objective, or +∞. */
  public double incumbent() {
    return best != null && best.feasible() ? best.f() : Double.POSITIVE_INFINITY;
  }
}
