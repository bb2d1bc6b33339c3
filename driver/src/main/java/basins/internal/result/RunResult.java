package basins.internal.result;

import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Estimate;
import basins.internal.evaluation.Sample;
import basins.internal.evaluation.Tolerances;
import basins.internal.evaluation.Trace;
import basins.internal.state.Discovery;
import basins.internal.state.MapStart;
import basins.internal.stopping.StopReason;
import basins.internal.stopping.StopRule;
import basins.problem.Problem;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.jspecify.annotations.Nullable;

/**
 * The result of one run, with objectives in the problem's own sense and all of its variables.
 *
 * @param best null only when no point could be evaluated
 * @param multipliers at the best point, how fast the optimal objective changes with each
 *     constraint's limit; empty if they are unknown
 * @param estimate of the best point's objective; null unless the problem is stochastic
 * @param fit null unless the problem is one
 * @param minima the best first
 * @param front null unless the run looked for one
 * @param uncovered the coverage rule's estimate of the share of the box with unseen minima
 * @param assurance null in a result of format 1
 * @param unbounded whether the objective appears to have no finite optimum
 * @param notes what the user should know: assumptions, failures, and what to raise
 */
public record RunResult(
    Subject subject,
    Status status,
    StopReason stop,
    @Nullable Solution best,
    double[] multipliers,
    @Nullable Estimate estimate,
    @Nullable Fit fit,
    List<Optimum> minima,
    @Nullable ParetoFront front,
    boolean unbounded,
    double uncovered,
    @Nullable Assurance assurance,
    Effort effort,
    List<Note> notes,
    History history)
    implements Serializable {

  /** Null unless the run looked for a front, and has a point on it. */
  public @Nullable ParetoFront foundFront() {
    return front == null || front.entries().isEmpty() ? null : front;
  }

  /** The notes' sentences. */
  public List<String> noteTexts() {
    return notes.stream().map(Note::text).toList();
  }

  /** What was solved, and by what. */
  public record Subject(
      String problem,
      String method,
      long seed,
      boolean maximizes,
      List<String> variables,
      List<ConstraintRange> constraints)
      implements Serializable {}

  /**
   * What the run spent.
   *
   * @param skipped starts that lay in a known region of attraction, which are not among the chains
   * @param derivativeEvaluations the evaluations that came with exact derivatives; null before
   *     format 6
   * @param evaluationLimit the limit that applied, the user's or the default
   */
  public record Effort(
      long chains,
      long skipped,
      long evaluations,
      @Nullable Long derivativeEvaluations,
      long failedEvaluations,
      @Nullable Long evaluationsToTarget,
      long evaluationLimit,
      double seconds)
      implements Serializable {}

  /**
   * How the run went, for charts and tables.
   *
   * @param trace the best feasible objective against evaluations, in chain order
   */
  public record History(List<Trace.Step> trace, List<Discovery> discoveries, List<MapStart> starts)
      implements Serializable {}

  /** Whether a feasible point was found. */
  public enum Status {
    FEASIBLE,
    INFEASIBLE,
    FAILED
  }

  /**
   * What the random starts rule out, each with the chance {@link StopRule#CONFIDENCE}.
   *
   * @param starts those that went down to a minimum, of which the rest are shares
   * @param better at most this share leads below the best listed minimum
   * @param unseen at most this share leads to a minimum that is not listed
   * @param confirmed whether the best point is the best listed minimum
   */
  public record Assurance(long starts, double better, double unseen, boolean confirmed)
      implements Serializable {

    /** The normal quantile of {@link StopRule#CONFIDENCE}. */
    private static final double Z = 1.645;

    /**
     * By Good and Turing, unseen minima draw about as many starts as those that were seen {@code
     * once}. The bounds are Clopper and Pearson's, on that count and on a count of none. By Esty
     * (1983), each minimum seen {@code twice} adds 2 to the variance of the first count's error.
     */
    public static Assurance of(long starts, long once, long twice, boolean confirmed) {
      double trials = (double) Math.max(1, starts);
      double estimate = (double) once / trials;
      double margin =
          Math.hypot(
              upperBound(once, starts) - estimate, Z * Math.sqrt(2.0 * (double) twice) / trials);
      return new Assurance(
          starts, upperBound(0, starts), Math.min(1, estimate + margin), confirmed);
    }

    private static double upperBound(long hits, long trials) {
      if (hits >= trials) {
        return 1;
      }
      return hits == 0
          ? -Math.expm1(Math.log(1 - StopRule.CONFIDENCE) / (double) trials)
          : new BetaDistribution(null, hits + 1.0, (double) (trials - hits))
              .inverseCumulativeProbability(StopRule.CONFIDENCE);
    }
  }

  /** A constraint's name and limits, and how far beyond them still counts as feasible. */
  public record ConstraintRange(String name, double lower, double upper, double tolerance)
      implements Serializable {
    /** The ranges of all of a problem's constraints. */
    public static List<ConstraintRange> of(Problem problem, Tolerances tolerances) {
      return problem.constraints().stream()
          .map(
              c ->
                  new ConstraintRange(
                      c.name(),
                      c.lower(),
                      c.upper(),
                      c.isEquality() ? tolerances.equality() : tolerances.inequality()))
          .toList();
    }

    public double violation(double value) {
      return Double.isNaN(value) ? 0 : Math.max(0, Math.max(lower - value, value - upper));
    }

    public boolean isViolated(double value) {
      return violation(value) > tolerance;
    }

    /** Whether {@code value} is at one of the limits. */
    public boolean isActive(double value) {
      double near = tolerance + 1e-6 * Math.max(1, Math.abs(value));
      return Math.abs(value - lower) <= near || Math.abs(value - upper) <= near;
    }
  }

  /**
   * An evaluated point.
   *
   * @param constraints the value of each; NaN for one with no limit on either side
   */
  public record Solution(double objective, double violation, double[] x, double[] constraints)
      implements Serializable {
    public static Solution of(Sample sample, Domain domain) {
      double[] values = new double[domain.constraintCount()];
      Arrays.fill(values, Double.NaN);
      for (int j = 0; j < sample.c().length; j++) {
        values[domain.constraintOf(j)] = domain.output(j, sample.c()[j]);
      }
      return new Solution(
          domain.orient(sample.f()), sample.violation(), domain.expand(sample.x()), values);
    }
  }

  /**
   * A distinct feasible local optimum.
   *
   * @param radius of its region of attraction, with each variable's range as the unit
   */
  public record Optimum(Solution solution, long hits, boolean global, double radius)
      implements Serializable {}
}
