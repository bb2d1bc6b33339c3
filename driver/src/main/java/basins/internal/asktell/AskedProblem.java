package basins.internal.asktell;

import basins.internal.evaluation.DirectBackend;
import basins.internal.evaluation.Evaluation;
import basins.internal.input.BadInput;
import basins.internal.input.Numerals;
import basins.internal.load.Problems;
import basins.internal.simulator.Infinities;
import basins.internal.source.Failure;
import basins.internal.source.FileProblem;
import basins.internal.source.Outputs;
import basins.problem.Constraint;
import basins.problem.Objective;
import basins.problem.Problem;
import basins.problem.Variable;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** The shape of a slow problem whose values come from outside. */
public record AskedProblem(
    String name,
    List<Variable> variables,
    List<Objective> objectives,
    List<Constraint> constraints,
    boolean isStochastic)
    implements FileProblem {
  public static final List<Objective> ONE_OBJECTIVE = List.of(Objective.minimize("objective"));

  public AskedProblem {
    if (variables.isEmpty()) {
      throw new BadInput("a search needs at least one variable");
    }
    variables = List.copyOf(variables);
    constraints = List.copyOf(constraints);
  }

  public static AskedProblem like(Problem problem) {
    return new AskedProblem(
        problem.name(),
        problem.variables(),
        problem.objectives(),
        problem.constraints(),
        problem.isStochastic());
  }

  @Override
  public boolean maximizes() {
    return Outputs.maximizes(this);
  }

  /** Of its shape alone, which is all that is known of it. */
  @Override
  public String fingerprint() {
    return Problems.shapeOf(this).add(isStochastic ? 1 : 0).hex();
  }

  @Override
  public List<String> notes() {
    return List.of();
  }

  @Override
  public boolean isSlow() {
    return true;
  }

  @Override
  public void evaluate(double[] x, double[] outputs) {
    throw new BadInput("the values of " + name + " are told, and can't be computed");
  }

  /**
   * What the caller has told, checked, and read as a simulator's answer is.
   *
   * @param told the objectives and the constraints; ignored if there is a {@code cause} of failure
   */
  Evaluation evaluation(double[] x, double[] told, @Nullable String cause) {
    requireAllowed(x);
    double[] outputs = new double[Outputs.needed(this)];
    Failure failure;
    if (cause != null) {
      Arrays.fill(outputs, Double.NaN);
      failure = new Failure(Failure.Code.ERROR, cause);
    } else if (told.length != outputs.length) {
      throw new BadInput(
          objectives.size() == 1
              ? "the constraints have " + constraints.size() + " values, not " + (told.length - 1)
              : "the objectives and constraints have "
                  + outputs.length
                  + " values, not "
                  + told.length);
    } else {
      Model answer =
          (unused, into) -> {
            System.arraycopy(told, 0, into, 0, into.length);
            Infinities.replace(into, objectives, constraints);
          };
      failure =
          new DirectBackend(answer, outputs.length, null, 0, new AtomicBoolean())
              .compute(x, outputs);
    }
    double[] point = Arrays.stream(x).map(value -> value + 0.0).toArray();
    return Evaluation.of(Evaluation.WARM, 0, point, outputs, failure, Double.NaN);
  }

  private void requireAllowed(double[] x) {
    if (x.length != variables.size()) {
      throw new BadInput(
          "the point has "
              + x.length
              + " values, but there are "
              + variables.size()
              + " variables");
    }
    for (int i = 0; i < x.length; i++) {
      if (!Double.isFinite(x[i]) || variables.get(i).nearest(x[i]) != x[i]) {
        throw new BadInput(
            "the variable " + variables.get(i) + " can't take the value " + Numerals.show(x[i]));
      }
    }
  }
}
