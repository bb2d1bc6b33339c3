package basins.internal.evaluation;

import basins.internal.input.BadInput;
import basins.internal.source.ExternalProblem;
import basins.internal.source.Failure;
import basins.internal.source.Outputs;
import basins.problem.Jacobian;
import basins.problem.Problem;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Calls the user's code on this thread, and turns its errors into failed points.
 *
 * @param needed how many outputs must be finite
 * @param jacobian null if the user gave none
 * @param rows how many rows that has
 * @param halt set by another thread to end the chain
 */
public record DirectBackend(
    Problem.Model model, int needed, @Nullable Jacobian jacobian, int rows, AtomicBoolean halt)
    implements Backend {
  /** For a problem that needs no session and is never halted. */
  public static DirectBackend of(Problem problem) {
    return of(problem, null, new AtomicBoolean());
  }

  /** Calls the session if there is one, and else the problem itself. */
  public static DirectBackend of(
      Problem problem, ExternalProblem.@Nullable Session session, AtomicBoolean halt) {
    Object callee = session != null ? session : problem;
    return new DirectBackend(
        session != null ? session : problem::evaluate,
        Outputs.needed(problem),
        Outputs.hasJacobian(problem) ? (Jacobian) callee : null,
        Outputs.jacobianRows(problem),
        halt);
  }

  @Override
  public @Nullable Failure compute(double[] x, double[] outputs) {
    // An output that the user's function forgets must not keep the last point's value.
    Arrays.fill(outputs, Double.NaN);
    checkHalt();
    try {
      model.evaluate(x, outputs);
    } catch (Exception | AssertionError | StackOverflowError | LinkageError error) {
      return failureFrom(error);
    }
    for (int k = 0; k < needed; k++) {
      if (!Double.isFinite(outputs[k])) {
        return new Failure(
            Failure.Code.NOT_FINITE,
            k == 0 ? blame(outputs) : "constraint " + k + " is " + outputs[k]);
      }
    }
    return null;
  }

  @Override
  public double @Nullable [] differentiate(double[] x) {
    if (jacobian == null) {
      return null;
    }
    double[][] given = new double[rows][x.length];
    checkHalt();
    try {
      jacobian.differentiate(x, given);
    } catch (Exception | AssertionError | StackOverflowError | LinkageError error) {
      throw new NoDerivatives(failureFrom(error));
    }
    double[] entries = new double[rows * x.length];
    for (int row = 0; row < rows; row++) {
      if (given[row] == null || given[row].length != x.length) {
        throw new BadInput(
            "row "
                + row
                + " of the Jacobian must have an entry for each of the "
                + x.length
                + " variables");
      }
      System.arraycopy(given[row], 0, entries, row * x.length, x.length);
    }
    return entries;
  }

  /** Throws if the error ends the chain or the run, and not just the point. */
  private Failure failureFrom(Throwable error) {
    if (error instanceof BadInput fatal) {
      throw fatal;
    }
    if (error instanceof InterruptedException) {
      throw new ChainEnded(ChainEnded.Reason.HALTED);
    }
    if (error instanceof LinkageError) {
      Throwable cause = error.getCause() == null ? error : error.getCause();
      throw new BadInput(
          "the problem's code can't be loaded: "
              + cause
              + "; check that --jars names every jar it needs",
          error);
    }
    checkHalt();
    return Failure.of(error);
  }

  /** A fit's predictions follow the needed outputs, and the first bad one is the cause. */
  private String blame(double[] outputs) {
    return IntStream.range(needed, outputs.length)
        .filter(k -> !Double.isFinite(outputs[k]))
        .mapToObj(k -> "the residual at index " + (k - needed) + " is " + outputs[k])
        .findFirst()
        .orElse("the objective is " + outputs[0]);
  }

  private void checkHalt() {
    if (halt.get() || Thread.currentThread().isInterrupted()) {
      throw new ChainEnded(ChainEnded.Reason.HALTED);
    }
  }
}
