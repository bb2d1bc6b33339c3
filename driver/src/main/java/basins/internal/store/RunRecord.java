package basins.internal.store;

import basins.internal.evaluation.Trace;
import basins.internal.front.Frame;
import basins.internal.input.Names;
import basins.internal.result.ParetoFront;
import basins.internal.result.RunResult;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What the tables keep of one run.
 *
 * @param index its number in the study; see {@link Manifest#totalRuns()}
 * @param stop null if it ended in an error
 * @param best null if no point could be evaluated
 * @param front null unless it looked for one
 * @param error why it failed
 */
public record RunRecord(
    int index,
    long seed,
    String status,
    @Nullable String stop,
    @Nullable Point best,
    List<Optimum> minima,
    @Nullable ParetoFront front,
    long chains,
    long skipped,
    double uncovered,
    long evaluations,
    long failedEvaluations,
    @Nullable Long evaluationsToTarget,
    double seconds,
    @Nullable String error,
    long[] traceEvaluations,
    double[] traceObjectives) {

  /** An evaluated point. */
  public record Point(double objective, double violation, double[] x) {
    static Point of(RunResult.Solution solution) {
      return new Point(solution.objective(), solution.violation(), solution.x());
    }
  }

  /** A distinct local optimum. */
  public record Optimum(Point point, long hits, boolean global) {}

  public static RunRecord of(int index, RunResult result) {
    RunResult.Solution best = result.best();
    return new RunRecord(
        index,
        result.subject().seed(),
        Names.spelling(result.status()),
        Names.spelling(result.stop()),
        best == null ? null : Point.of(best),
        result.minima().stream()
            .map(found -> new Optimum(Point.of(found.solution()), found.hits(), found.global()))
            .toList(),
        result.front(),
        result.effort().chains(),
        result.effort().skipped(),
        result.uncovered(),
        result.effort().evaluations(),
        result.effort().failedEvaluations(),
        result.effort().evaluationsToTarget(),
        result.effort().seconds(),
        best == null ? String.join(" ", result.noteTexts()) : null,
        result.history().trace().stream().mapToLong(Trace.Step::evaluations).toArray(),
        result.history().trace().stream().mapToDouble(Trace.Step::objective).toArray());
  }

  /**
   * The record of a run with a front, whose objective is now its hypervolume in a frame, and whose
   * point is its knee.
   */
  public RunRecord measuredIn(Frame frame) {
    ParetoFront found = Objects.requireNonNull(front);
    List<Trace.Step> steps = found.hypervolumes(frame);
    RunResult.Solution knee = found.entries().get(found.knee()).solution();
    return new RunRecord(
        index,
        seed,
        status,
        stop,
        new Point(steps.get(steps.size() - 1).objective(), knee.violation(), knee.x()),
        minima,
        front,
        chains,
        skipped,
        uncovered,
        evaluations,
        failedEvaluations,
        evaluationsToTarget,
        seconds,
        error,
        steps.stream().mapToLong(Trace.Step::evaluations).toArray(),
        steps.stream().mapToDouble(Trace.Step::objective).toArray());
  }

  /** A run that threw. */
  public static RunRecord failed(int index, long seed, String error) {
    return new RunRecord(
        index,
        seed,
        Names.spelling(RunResult.Status.FAILED),
        null,
        null,
        List.of(),
        null,
        0,
        0,
        1,
        0,
        0,
        null,
        0,
        error,
        new long[0],
        new double[0]);
  }
}
