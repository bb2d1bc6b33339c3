package basins.internal.load;

import basins.internal.input.BadInput;
import basins.internal.input.Fingerprint;
import basins.internal.source.ExternalProblem;
import basins.internal.source.FileProblem;
import basins.problem.Constraint;
import basins.problem.Objective;
import basins.problem.Problem;
import basins.problem.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * A problem with its continuous variables on a fine grid, as in section 4.1 of Wah and Wang (2000):
 * all of them for {@code g01:discrete}, and the second, fourth and so on for {@code g01:mixed}.
 */
record Discretized(
    Problem base, String name, List<Variable> variables, String fingerprint, List<String> notes)
    implements FileProblem {
  private static final String DISCRETE = ":discrete";
  private static final String MIXED = ":mixed";

  /** The paper's s: the steps in a unit, or in a range shorter than one. */
  private static final double STEPS = 1e7;

  /** The ending of {@code spec} that asks for a grid, if it has one. */
  static Optional<String> suffixOf(String spec) {
    String lower = spec.toLowerCase(Locale.ROOT);
    return List.of(DISCRETE, MIXED).stream().filter(lower::endsWith).findFirst();
  }

  static FileProblem of(Problem base, String baseFingerprint, String suffix) {
    String name = base.name() + suffix;
    if (base instanceof ExternalProblem) {
      throw new BadInput(
          "a simulator has no '" + suffix + "' version; give its variables a step in its file");
    }
    List<Variable> variables = new ArrayList<>(base.variables());
    int stride = suffix.equals(MIXED) ? 2 : 1;
    for (int i = stride - 1; i < variables.size(); i += stride) {
      variables.set(i, onGrid(variables.get(i), name));
    }
    return new Discretized(
        base,
        name,
        List.copyOf(variables),
        new Fingerprint().add(baseFingerprint).add(suffix).hex(),
        base instanceof FileProblem file ? file.notes() : List.of());
  }

  private static Variable onGrid(Variable variable, String problem) {
    double lower = variable.lower();
    double range = variable.upper() - lower;
    if (variable.isDiscrete() || range == 0) {
      return variable;
    }
    if (Double.isInfinite(lower)) {
      throw new BadInput(
          "%s needs a lower bound on variable '%s', where its grid starts; give it one"
              .formatted(problem, variable.name()));
    }
    Variable stepped =
        Variable.stepped(variable.name(), lower, variable.upper(), Math.min(1, range) / STEPS);
    return variable.start().isPresent()
        ? stepped.startingAt(variable.start().getAsDouble())
        : stepped;
  }

  @Override
  public List<Constraint> constraints() {
    return base.constraints();
  }

  @Override
  public List<Objective> objectives() {
    return base.objectives();
  }

  @Override
  public FileProblem withAllObjectives() {
    FileProblem whole = base instanceof FileProblem file ? file.withAllObjectives() : null;
    return whole == null ? this : of(whole, whole.fingerprint(), suffixOf(name).orElseThrow());
  }

  @Override
  public boolean maximizes() {
    return base.maximizes();
  }

  @Override
  public boolean isSlow() {
    return base.isSlow();
  }

  @Override
  public boolean isStochastic() {
    return base.isStochastic();
  }

  @Override
  public boolean isKnownInfeasible() {
    return base instanceof FileProblem file && file.isKnownInfeasible();
  }

  @Override
  public void evaluate(double[] x, double[] outputs) throws Exception {
    base.evaluate(x, outputs);
  }
}
