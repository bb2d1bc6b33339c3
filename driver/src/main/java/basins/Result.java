package basins;

import basins.internal.input.Names;
import basins.internal.output.ResultJson;
import basins.internal.output.ResultText;
import basins.internal.result.Fit;
import basins.internal.result.ParetoFront;
import basins.internal.result.RunResult;
import basins.internal.settings.Find;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/** What a run found, and why it stopped. Its parts are the fields of {@code solve --json}. */
public final class Result {
  /** Why a run ended. */
  public enum StopReason {
    /** The stopping rule was met, or nothing was left to search. */
    RULE,
    /** The limit on evaluations was reached, or every point failed. */
    EVALUATIONS,
    TIME,
    CHAINS,
    TARGET,
    /** By an interrupt, or by a listener. */
    INTERRUPTED
  }

  private final RunResult result;
  private final Solution.Labels labels;
  private final Find find;

  Result(RunResult result, Find find) {
    this.result = result;
    this.find = find;
    labels = Solution.Labels.of(result);
  }

  /** Whether {@link #best()} meets every constraint. */
  public boolean isFeasible() {
    return result.status() == RunResult.Status.FEASIBLE;
  }

  /** Whether the objective appears to improve without end. */
  public boolean isUnbounded() {
    return result.unbounded();
  }

  /** The best feasible point, else the least infeasible one; empty if every point failed. */
  public Optional<Solution> best() {
    return Optional.ofNullable(result.best()).map(best -> new Solution(best, labels));
  }

  /** The distinct feasible local optima, best first. They are maxima if the problem maximises. */
  public List<Optimum> minima() {
    return result.minima().stream().map(optimum -> new Optimum(optimum, labels)).toList();
  }

  /**
   * The Pareto front of a problem with several objectives, from the best first objective to the
   * worst, and thinned evenly to at most 500 points; else empty.
   */
  public List<TradeOff> front() {
    ParetoFront front = result.front();
    return front == null
        ? List.of()
        : front.entries().stream().map(entry -> new TradeOff(entry, labels)).toList();
  }

  /** The plainest compromise on the {@link #front}. */
  public Optional<TradeOff> knee() {
    return Optional.ofNullable(result.foundFront())
        .map(front -> new TradeOff(front.entries().get(front.knee()), labels));
  }

  /**
   * For a least-squares problem, the standard error of each variable at {@link #best()}; else
   * empty. It is NaN for one that the data don't determine, that lies on a bound, or that is
   * discrete.
   */
  public double[] standardErrors() {
    Fit fit = result.fit();
    return fit == null
        ? new double[0]
        : IntStream.range(0, result.subject().variables().size())
            .mapToDouble(fit::standardError)
            .toArray();
  }

  /**
   * For a least-squares problem, the two ends of each variable's 95% interval; else empty. An end
   * is NaN if the data set none. They come from the standard errors, or after {@code
   * set("intervals", "profile")} from the profile likelihood.
   */
  public double[][] intervals() {
    Fit fit = result.fit();
    double[] x = best().map(Solution::x).orElse(new double[0]);
    return fit == null
        ? new double[0][]
        : IntStream.range(0, x.length)
            .mapToObj(i -> new double[] {fit.end(i, x[i], -1), fit.end(i, x[i], 1)})
            .toArray(double[][]::new);
  }

  /** The correlations that go with {@link #standardErrors()}. */
  public double[][] correlations() {
    Fit fit = result.fit();
    int n = result.subject().variables().size();
    return fit == null
        ? new double[0][]
        : IntStream.range(0, n)
            .mapToObj(i -> IntStream.range(0, n).mapToDouble(j -> fit.correlation(i, j)).toArray())
            .toArray(double[][]::new);
  }

  /** Why the run ended: rule, evaluations, time, chains, target or interrupted. */
  public String stop() {
    return Names.spelling(result.stop());
  }

  /** The same as {@link #stop()}. */
  public StopReason stopReason() {
    return StopReason.valueOf(result.stop().name());
  }

  /** How many chains searched. */
  public long chains() {
    return result.effort().chains();
  }

  /** The coverage rule's estimate of the share of the box that leads to optima not yet seen. */
  public double uncovered() {
    return result.uncovered();
  }

  /** Every point evaluated, for whatever purpose. */
  public long evaluations() {
    return result.effort().evaluations();
  }

  /** The evaluations that threw, or gave NaN or an infinity. */
  public long failedEvaluations() {
    return result.effort().failedEvaluations();
  }

  /** The evaluations, in chain order, up to the first point that met the target, if one did. */
  public OptionalLong evaluationsToTarget() {
    Long evaluations = result.effort().evaluationsToTarget();
    return evaluations == null ? OptionalLong.empty() : OptionalLong.of(evaluations);
  }

  /** Sentences for people: what was assumed, the first failure, which limit to raise. */
  public List<String> notes() {
    return List.copyOf(result.noteTexts());
  }

  /** What {@code solve --json} prints. */
  public String toJson() {
    return ResultJson.of(result);
  }

  /** What {@code solve} prints for people. Its layout may change between releases. */
  @Override
  public String toString() {
    return ResultText.of(result, find);
  }
}
