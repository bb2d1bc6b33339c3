package basins.internal.simulator;

import basins.internal.input.BadInput;
import basins.internal.observed.Differentiated;
import basins.internal.observed.Fitted;
import basins.internal.observed.Observations;
import basins.internal.simulator.PythonChannel.Kind;
import basins.internal.simulator.PythonChannel.Message;
import basins.internal.source.ExternalProblem;
import basins.internal.source.Failure;
import basins.internal.source.Outputs;
import basins.problem.Constraint;
import basins.problem.Jacobian;
import basins.problem.Objective;
import basins.problem.Variable;
import java.nio.DoubleBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A problem that the Python client has described. Its function answers with the objectives and the
 * constraints or, for a fit, with the constraints and the residuals.
 *
 * @param missing the indices of the residuals that are masked everywhere, and so are no
 *     observations
 */
public record PythonFunction(
    String name,
    List<Variable> variables,
    List<Objective> objectives,
    List<Constraint> constraints,
    @Nullable Observations observations,
    Set<Integer> missing,
    boolean hasJacobian,
    boolean isSlow,
    boolean isStochastic,
    String fingerprint,
    PythonHost host)
    implements ExternalProblem, Fitted, Differentiated {

  @Override
  public boolean maximizes() {
    return Outputs.maximizes(this);
  }

  @Override
  public List<String> outputNames() {
    return Outputs.plainNames(this);
  }

  @Override
  public List<String> notes() {
    return List.of();
  }

  @Override
  public List<String> files() {
    return host.files();
  }

  @Override
  public Session open(Function<String, Path> locate) {
    return new Calls(this, host.open(locate));
  }

  private static final class Calls implements Session, Jacobian {
    private final PythonFunction function;
    private final PythonHost.Line line;

    /** The values of the announced points, one after the other, and how many each has. */
    private DoubleBuffer announced = DoubleBuffer.allocate(0);

    private int valuesEach;

    Calls(PythonFunction function, PythonHost.Line line) {
      this.function = function;
      this.line = line;
    }

    /** If the call fails, each point is tried alone, so that none fails for another's sake. */
    @Override
    public void announce(List<double[]> points) throws InterruptedException {
      var all = DoubleBuffer.allocate(points.size() * function.variables.size());
      points.forEach(all::put);
      try {
        announced =
            DoubleBuffer.wrap(points.size() > 1 ? ask(Kind.EVALUATE, all.array()) : new double[0]);
      } catch (SimulatorFailure someFailed) {
        announced = DoubleBuffer.allocate(0);
      }
      valuesEach = announced.remaining() / points.size();
    }

    @Override
    public void evaluate(double[] x, double[] outputs)
        throws SimulatorFailure, InterruptedException {
      double[] values = announced.hasRemaining() ? new double[valuesEach] : null;
      if (values != null) {
        announced.get(values);
      }
      function.fill(values != null ? values : ask(Kind.EVALUATE, x), outputs);
    }

    @Override
    public void differentiate(double[] x, double[][] rows)
        throws SimulatorFailure, InterruptedException {
      function.fillRows(ask(Kind.DIFFERENTIATE, x), rows);
    }

    @Override
    public void close() {
      line.close();
    }

    private double[] ask(Kind question, double[] x) throws SimulatorFailure, InterruptedException {
      Message answer = line.ask(Message.of(question, x));
      return switch (answer.kind()) {
        case OK -> answer.numbers();
        case FAILED -> throw new SimulatorFailure(Failure.Code.ERROR, "", answer.text());
        case STOP -> throw new InterruptedException("the client has stopped the run");
        default -> throw new BadInput(answer.text());
      };
    }
  }

  /** The rows of missing residuals are left out. */
  private void fillRows(double[] entries, double[][] rows) {
    int n = variables.size();
    if (entries.length != n * (rows.length + missing.size())) {
      throw new BadInput(
          "jac must have a row for "
              + (observations == null
                  ? (objectives.size() > 1 ? "each objective" : "the objective")
                  : "each residual")
              + (constraints.isEmpty()
                  ? ""
                  : ", and the constraints' jac one for each of their values")
              + ": "
              + (rows.length + missing.size())
              + " in all, not "
              + entries.length / n);
    }
    for (int given = 0, row = 0; row < rows.length; given++) {
      if (!missing.contains(given)) {
        System.arraycopy(entries, given * n, rows[row++], 0, n);
      }
    }
  }

  /** The constraints, and the residuals that are not missing. */
  private double[] observed(double[] values) throws SimulatorFailure {
    for (int k = constraints.size(); k < values.length; k++) {
      int index = k - constraints.size();
      boolean absent = missing.contains(index);
      if (absent && !Double.isNaN(values[k])) {
        throw new BadInput(
            "the residual at index "
                + index
                + " was masked at the first points, so it was taken for a missing observation, but it has a value elsewhere. Return NaN, not a mask, where the model is undefined");
      }
      if (!absent && !Double.isFinite(values[k])) {
        throw new SimulatorFailure(
            Failure.Code.NOT_FINITE,
            "",
            "the residual at index "
                + index
                + " is "
                + (Double.isNaN(values[k]) ? "NaN or masked" : values[k]));
      }
    }
    return missing.isEmpty()
        ? values
        : IntStream.range(0, values.length)
            .filter(k -> !missing.contains(k - constraints.size()))
            .mapToDouble(k -> values[k])
            .toArray();
  }

  private void fill(double[] values, double[] outputs) throws SimulatorFailure {
    int searched = Outputs.searched(this);
    int first = observations == null ? 0 : 1;
    if (first + values.length != searched + missing.size()) {
      throw new BadInput(
          (observations == null ? "the objectives" : "the residuals")
              + " and constraints are "
              + values.length
              + " values at one point, and were "
              + (searched + missing.size() - first)
              + " at another");
    }
    double[] all = new double[searched];
    System.arraycopy(
        observations == null ? values : observed(values), 0, all, first, searched - first);
    Infinities.replace(all, objectives, constraints);
    if (observations != null) {
      all[0] = observations.sumOfSquares(all, searched - observations.count());
    }
    System.arraycopy(all, 0, outputs, 0, outputs.length);
  }
}
