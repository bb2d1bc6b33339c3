package basins.internal.engine;

import basins.internal.chain.Recipe;
import basins.internal.evaluation.Backend;
import basins.internal.evaluation.ChainEnded;
import basins.internal.evaluation.DirectBackend;
import basins.internal.evaluation.Evaluation;
import basins.internal.evaluation.NoDerivatives;
import basins.internal.source.ExternalProblem;
import basins.internal.source.Failure;
import basins.internal.source.Outputs;
import basins.problem.Problem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** Evaluates a problem on one thread at a time. It owns a simulator's process, if there is one. */
final class Station implements AutoCloseable {
  private final ExternalProblem.@Nullable Session session;
  private final Backend backend;
  private final int outputs;

  /** A slow problem's Jacobian is archived with its point, so that none is computed twice. */
  private final boolean keepsJacobians;

  /** {@code locate} gives this machine's copy of a simulator's file. */
  Station(Recipe recipe, Function<String, Path> locate, AtomicBoolean halt) {
    Problem problem = recipe.problem();
    session = problem instanceof ExternalProblem external ? external.open(locate) : null;
    backend = DirectBackend.of(problem, session, halt);
    keepsJacobians = problem.isSlow() && recipe.derivatives() && Outputs.hasJacobian(problem);
    outputs = Outputs.names(problem).size();
  }

  Backend backend() {
    return backend;
  }

  Evaluation evaluate(Batch.Request request) {
    return evaluate(request, 0);
  }

  /** In one call if the session can do that. A halt leaves out the last answers. */
  List<Evaluation> evaluateTogether(List<Batch.Request> requests) {
    List<Evaluation> evaluations = new ArrayList<>(requests.size());
    long start = System.nanoTime();
    try {
      Objects.requireNonNull(session).announce(requests.stream().map(Batch.Request::x).toList());
      long share = (System.nanoTime() - start) / requests.size();
      requests.forEach(request -> evaluations.add(evaluate(request, share)));
    } catch (ChainEnded | InterruptedException halted) {
      // The caller sees which points are missing.
    }
    return evaluations;
  }

  private Evaluation evaluate(Batch.Request request, long spentNanos) {
    double[] values = new double[outputs];
    long start = System.nanoTime() - spentNanos;
    Failure failure = backend.compute(request.x().clone(), values);
    if (keepsJacobians && failure == null) {
      values = withJacobian(values, request.x());
    }
    double seconds = (double) (System.nanoTime() - start) / 1e9;
    return new Evaluation(
        request.chain(),
        request.draw(),
        request.x(),
        values,
        failure,
        seconds,
        session == null ? List.of() : session.remarks());
  }

  private double[] withJacobian(double[] values, double[] x) {
    try {
      double[] jacobian = Objects.requireNonNull(backend.differentiate(x.clone()));
      return DoubleStream.concat(DoubleStream.of(values), DoubleStream.of(jacobian)).toArray();
    } catch (NoDerivatives failed) {
      return values;
    }
  }

  @Override
  public void close() {
    if (session != null) {
      session.close();
    }
  }
}
