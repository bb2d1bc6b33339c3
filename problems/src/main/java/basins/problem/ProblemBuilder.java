package basins.problem;

import basins.internal.input.BadInput;
import basins.internal.observed.Differentiated;
import basins.internal.observed.Fitted;
import basins.internal.observed.Observations;
import basins.problem.Problem.Formula;
import basins.problem.Problem.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Builds a {@link Problem}, either from one formula for each output or from one call that yields
 * them all:
 *
 * <pre>{@code
 * Problem.builder("beam")
 *     .variable("height", 0.1, 2)
 *     .variable(Variable.integer("ribs", 1, 9))
 *     .minimize((x, out) -> {
 *       Beam beam = simulate(x[0], (int) x[1]);
 *       out[0] = beam.cost();
 *       out[1] = beam.stress();
 *     }, Constraint.atMost("stress", 30000))
 *     .build();
 * }</pre>
 *
 * <p>Each further objective adds to those before it, and a solve then finds their Pareto front.
 *
 * <p>A mistake throws an {@link IllegalArgumentException} that says what to change.
 */
public final class ProblemBuilder {
  private final String name;
  private final List<Variable> variables = new ArrayList<>();
  private final List<Objective> objectives = new ArrayList<>();
  private final List<Combined.Part> parts = new ArrayList<>();
  private final List<Constraint> modelConstraints = new ArrayList<>();
  private final List<Constraint> formulaConstraints = new ArrayList<>();
  private final List<Formula> formulas = new ArrayList<>();

  private @Nullable Jacobian jacobian;
  private boolean named;

  private boolean slow;
  private boolean stochastic;

  ProblemBuilder(String name) {
    this.name = name;
  }

  /**
   * Adds a continuous variable. Formulas find variables in {@code x} in the order they are added.
   */
  public ProblemBuilder variable(String name, double lower, double upper) {
    return variable(Variable.continuous(name, lower, upper));
  }

  /** Adds a variable of any kind. */
  public ProblemBuilder variable(Variable variable) {
    variables.add(variable);
    return this;
  }

  /** Adds an objective to minimise. */
  public ProblemBuilder minimize(Formula objective) {
    return minimize((x, outputs) -> outputs[0] = objective.at(x));
  }

  /**
   * Minimises output 0 of {@code model}, whose further outputs are bound by {@code constraints}.
   */
  public ProblemBuilder minimize(Model model, Constraint... constraints) {
    return add(List.of(Objective.minimize(nextName())), model, constraints);
  }

  /** Adds an objective to maximise. */
  public ProblemBuilder maximize(Formula objective) {
    return maximize((x, outputs) -> outputs[0] = objective.at(x));
  }

  /**
   * Maximises output 0 of {@code model}, whose further outputs are bound by {@code constraints}.
   */
  public ProblemBuilder maximize(Model model, Constraint... constraints) {
    return add(List.of(Objective.maximize(nextName())), model, constraints);
  }

  /**
   * Adds objectives with names. They are the first outputs of {@code model}, whose further outputs
   * are bound by {@code constraints}.
   */
  public ProblemBuilder objectives(
      List<Objective> objectives, Model model, Constraint... constraints) {
    named = true;
    return add(objectives, model, constraints);
  }

  /**
   * Minimises the sum of the squares of {@code count} residuals, which {@code residuals} writes
   * from index 0 on. Divide each by its uncertainty, if those differ. The result then has standard
   * errors.
   */
  public ProblemBuilder leastSquares(int count, Model residuals) {
    if (count < 1 || count > Observations.MOST) {
      throw new BadInput(
          "problem '"
              + name
              + "' needs from 1 to "
              + Observations.MOST
              + " residuals, not "
              + count);
    }

    return minimize(new SumOfSquares(Observations.ofResiduals(count), residuals, 0));
  }

  /** Adds the inequality {@code formula} ≤ {@code limit}. */
  public ProblemBuilder atMost(String name, Formula formula, double limit) {
    return constraint(Constraint.atMost(name, limit), formula);
  }

  /** Adds the inequality {@code formula} ≥ {@code limit}. */
  public ProblemBuilder atLeast(String name, Formula formula, double limit) {
    return constraint(Constraint.atLeast(name, limit), formula);
  }

  /** Adds the equality {@code formula} = {@code value}. */
  public ProblemBuilder equalTo(String name, Formula formula, double value) {
    return constraint(Constraint.equalTo(name, value), formula);
  }

  /** Adds a constraint of any kind on the value of {@code formula}. */
  public ProblemBuilder constraint(Constraint constraint, Formula formula) {
    formulaConstraints.add(constraint);
    formulas.add(formula);
    return this;
  }

  /** Gives the derivatives of all outputs, so that the search need take no differences. */
  public ProblemBuilder jacobian(Jacobian derivatives) {
    jacobian = derivatives;
    return this;
  }

  /** Marks the problem as slow; see {@link Problem#isSlow}. */
  public ProblemBuilder slow() {
    slow = true;
    return this;
  }

  /** Marks the outputs as random; see {@link Problem#isStochastic}. */
  public ProblemBuilder stochastic() {
    stochastic = true;
    return this;
  }

  /** The finished problem, which later calls to this builder don't change. */
  public Problem build() {
    if (objectives.isEmpty()) {
      throw new BadInput("problem '" + name + "' has no objective; call minimize or maximize");
    }
    if (variables.isEmpty()) {
      throw new BadInput("problem '" + name + "' has no variables; add at least one");
    }
    var seen = new HashSet<String>();
    for (Variable variable : variables) {
      if (!seen.add(variable.name())) {
        throw new BadInput("two variables are named '" + variable.name() + "'; rename one");
      }
    }
    var constraints = new ArrayList<>(modelConstraints);
    constraints.addAll(formulaConstraints);
    if (named || objectives.size() > 1) {
      return combined(List.copyOf(constraints));
    }
    Model model = parts.get(0).model();
    return new Built(
        name,
        List.copyOf(variables),
        List.copyOf(constraints),
        objectives.get(0).maximizes(),
        slow,
        stochastic,
        model instanceof SumOfSquares squares
            ? new SumOfSquares(squares.observations, squares.residuals, constraints.size())
            : model,
        List.copyOf(formulas),
        jacobian);
  }

  private ProblemBuilder add(List<Objective> more, Model model, Constraint[] constraints) {
    objectives.addAll(more);
    modelConstraints.addAll(List.of(constraints));
    parts.add(new Combined.Part(model, more.size(), constraints.length));
    return this;
  }

  private String nextName() {
    return "f".concat(Integer.toString(objectives.size() + 1));
  }

  private Problem combined(List<Constraint> constraints) {
    var all = new ArrayList<>(parts);
    formulas.forEach(
        formula -> all.add(new Combined.Part((x, out) -> out[0] = formula.at(x), 0, 1)));
    return new Combined(
        name,
        List.copyOf(variables),
        List.copyOf(objectives),
        constraints,
        slow,
        stochastic,
        List.copyOf(all),
        jacobian);
  }

  /** The objective of a fit, which also passes the residuals on if there is room for them. */
  private record SumOfSquares(Observations observations, Model residuals, int constraints)
      implements Model {
    @Override
    public void evaluate(double[] x, double[] outputs) throws Exception {
      int count = observations.count();
      double[] values = new double[count];
      // A residual that the user's function forgets must not pass for a perfect fit.
      Arrays.fill(values, Double.NaN);
      residuals.evaluate(x, values);
      outputs[0] = observations.sumOfSquares(values, 0);
      if (outputs.length > 1 + constraints) {
        System.arraycopy(values, 0, outputs, 1 + constraints, count);
      }
    }
  }

  private record Built(
      String name,
      List<Variable> variables,
      List<Constraint> constraints,
      boolean maximizes,
      boolean isSlow,
      boolean isStochastic,
      Model model,
      List<Formula> formulas,
      @Nullable Jacobian jacobian)
      implements Problem, Fitted, Differentiated, Jacobian {
    @Override
    public boolean hasJacobian() {
      return jacobian != null;
    }

    @Override
    public void differentiate(double[] x, double[][] rows) throws Exception {
      Objects.requireNonNull(jacobian).differentiate(x, rows);
    }

    @Override
    public @Nullable Observations observations() {
      return model instanceof SumOfSquares squares ? squares.observations() : null;
    }

    @Override
    public void evaluate(double[] x, double[] outputs) throws Exception {
      model.evaluate(x, outputs);
      int first = 1 + constraints.size() - formulas.size();
      for (int i = 0; i < formulas.size(); i++) {
        outputs[first + i] = formulas.get(i).at(x);
      }
    }
  }
}
