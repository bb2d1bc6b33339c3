package basins.internal.evaluation;

import basins.internal.input.BadInput;
import basins.internal.observed.Observations;
import basins.internal.source.GraphProblem;
import basins.internal.source.Outputs;
import basins.problem.Constraint;
import basins.problem.Problem;
import basins.problem.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A problem's shape as methods see it: fixed variables left out, logarithmic ones replaced by their
 * logarithms, the objective minimised, and each constraint turned into rows g ≤ 0 or h = 0. It
 * shows no name and cannot evaluate.
 */
public final class Domain {
  final double[] lower;
  final double[] upper;

  /** See {@link #statedLower}. */
  final double[] statedLower;

  final double[] statedUpper;
  final int[] position;
  final int[] discrete;
  final int[] logarithmic;
  final double[] fixedValues;
  final int outputs;
  private final Problem problem;
  private final double sense;

  /** For each objective, 1 if it is minimised and else -1. */
  final double[] senses;

  /** Null where the first objective is the one to minimise. */
  final @Nullable Aim aim;

  private final Loss loss;
  private final @Nullable Observations observations;
  private final @Nullable ExactDerivatives exact;
  private final Traits traits;

  /** Row j is {@code rowSign[j] * (outputs[rowOutput[j]] - rowLimit[j])}. */
  final int[] rowOutput;

  private final double[] rowSign;
  private final double[] rowLimit;

  private final Variable[] stated;
  private final Variable[] variables;
  private final int inequalities;
  private final double[] grains;
  private final Geometry geometry;

  /** Steps below this share of the range are no coarser than those of finite differences. */
  private static final double FINEST_STEP = 2e-6;

  private record Row(int output, double sign, double limit) {}

  public Domain(Problem problem) {
    this(problem, Loss.SQUARES, true);
  }

  /** Without {@code derivatives}, it passes over any that the problem has. */
  public Domain(Problem problem, Loss loss, boolean derivatives) {
    this(problem, problem.variables(), loss, derivatives, null);
  }

  private Domain(
      Problem problem, List<Variable> all, Loss loss, boolean derivatives, @Nullable Aim aim) {
    this.aim = aim;
    this.problem = problem;
    this.loss = loss;
    observations = Outputs.observations(problem);
    if (observations == null && loss.kind() != Loss.Kind.SQUARES) {
      throw new BadInput(
          "a robust loss needs a fit, and the objective of "
              + problem.name()
              + " is no sum of more squared residuals than it has variables");
    }
    fixedValues = all.stream().mapToDouble(Variable::lower).toArray();
    position =
        IntStream.range(0, all.size())
            .filter(i -> all.get(i).lower() < all.get(i).upper())
            .toArray();
    stated = IntStream.of(position).mapToObj(all::get).toArray(Variable[]::new);
    logarithmic =
        IntStream.range(0, stated.length).filter(i -> stated[i].isLogarithmic()).toArray();
    Variable[] free = Arrays.stream(stated).map(Domain::searched).toArray(Variable[]::new);
    variables = free;
    lower = Arrays.stream(free).mapToDouble(Variable::lower).toArray();
    upper = Arrays.stream(free).mapToDouble(Variable::upper).toArray();
    statedLower = lower.clone();
    statedUpper = upper.clone();
    for (int i = 0; i < free.length; i++) {
      if (problem instanceof GraphProblem model
          && !free[i].isDiscrete()
          && !problem.constraints().isEmpty()) {
        statedLower[i] = model.statedBounds(position[i]).lower().value();
        statedUpper[i] = model.statedBounds(position[i]).upper().value();
      }
    }
    discrete = IntStream.range(0, free.length).filter(i -> free[i].isDiscrete()).toArray();
    grains = Arrays.stream(free).mapToDouble(Domain::grain).toArray();
    geometry =
        new Geometry(
            lower,
            upper,
            Arrays.stream(free).mapToDouble(variable -> variable.start().orElse(0)).toArray());

    senses = senses(problem);
    sense = aim == null ? senses[0] : 1;

    List<Constraint> constraints = problem.constraints();
    outputs = Outputs.searched(problem);
    var rows = new ArrayList<Row>();
    var equalities = new ArrayList<Row>();
    for (int i = 0; aim != null && i < senses.length; i++) {
      if (aim.limited()[i]) {
        rows.add(new Row(i, senses[i] / aim.units()[i], senses[i] * aim.target()[i]));
      }
    }
    for (int output = senses.length; output < senses.length + constraints.size(); output++) {
      Constraint constraint = constraints.get(output - senses.length);
      if (constraint.isEquality()) {
        equalities.add(new Row(output, 1, constraint.upper()));
        continue;
      }
      if (Double.isFinite(constraint.upper())) {
        rows.add(new Row(output, 1, constraint.upper()));
      }
      if (Double.isFinite(constraint.lower())) {
        rows.add(new Row(output, -1, constraint.lower()));
      }
    }
    inequalities = rows.size();
    rows.addAll(equalities);
    rowOutput = rows.stream().mapToInt(Row::output).toArray();
    rowSign = rows.stream().mapToDouble(Row::sign).toArray();
    rowLimit = rows.stream().mapToDouble(Row::limit).toArray();
    exact = derivatives ? ExactDerivatives.of(problem, this) : null;
    traits = Traits.of(problem, this);
  }

  /** The problem's domain with free variable {@code i} fixed at {@code x}. */
  Domain holding(int i, double x) {
    List<Variable> all = new ArrayList<>(problem.variables());
    all.set(position[i], Variable.continuous(stated[i].name(), value(i, x), value(i, x)));
    return new Domain(problem, all, loss, exact != null, aim);
  }

  /** The domain of one subproblem of a front. Its first rows are the aim's limits. */
  public Domain aimedAt(Aim subproblem) {
    return new Domain(
        problem, problem.variables(), loss, exact != null && subproblem.isSmooth(), subproblem);
  }

  public int objectiveCount() {
    return senses.length;
  }

  /** Converts the first of {@code values} as {@link #orient} does, for every objective. */
  public double[] objectives(double[] values) {
    double[] objectives = new double[senses.length];
    Arrays.setAll(objectives, i -> senses[i] * values[i] + 0.0);
    return objectives;
  }

  /** The number of free variables. */
  public int dimension() {
    return position.length;
  }

  /** Null unless the problem is a fit. */
  public @Nullable Observations observations() {
    return observations;
  }

  public Traits traits() {
    return traits;
  }

  /** Null unless {@link Traits#exact}. */
  public @Nullable ExactDerivatives exact() {
    return exact;
  }

  /** The variables that derivatives cover: all but the {@link #isCoarse coarse} ones. */
  public int[] continuous() {
    return IntStream.range(0, dimension()).filter(i -> !isCoarse(i)).toArray();
  }

  public Loss loss() {
    return loss;
  }

  /** The derivative of what the problem is given by free variable {@code i}. */
  public double stretch(int i, double x) {
    return stated[i].isLogarithmic() ? value(i, x) : 1;
  }

  /** The index among all of the problem's variables of free variable {@code i}. */
  public int position(int i) {
    return position[i];
  }

  /** Rows below this index are inequalities; the rest are equalities. */
  public int inequalities() {
    return inequalities;
  }

  public int rows() {
    return rowOutput.length;
  }

  public Variable variable(int i) {
    return variables[i];
  }

  public double lower(int i) {
    return lower[i];
  }

  public double upper(int i) {
    return upper[i];
  }

  /**
   * The bound as the user stated it. {@link #lower} may be tighter, if the constraints imply that.
   */
  public double statedLower(int i) {
    return statedLower[i];
  }

  public double statedUpper(int i) {
    return statedUpper[i];
  }

  public Geometry geometry() {
    return geometry;
  }

  /** See {@link Geometry#box}. */
  public Box box(double scale) {
    return geometry.box(scale);
  }

  public int discreteCount() {
    return discrete.length;
  }

  /**
   * The larger gap between the allowed value nearest {@code value} and its neighbours; 0 if none.
   */
  public double step(int i, double value) {
    Variable variable = variables[i];
    if (!variable.isDiscrete()) {
      return 0;
    }
    double at = variable.nearest(value);
    return Math.max(variable.neighbor(at, 1) - at, at - variable.neighbor(at, -1));
  }

  /** The step of a variable whose steps are too fine to tell from a continuum; else 0. */
  public double grain(int i) {
    return grains[i];
  }

  /**
   * Whether variable {@code i} is discrete, with steps that the local solver must take one by one.
   */
  public boolean isCoarse(int i) {
    return variables[i].isDiscrete() && grains[i] == 0;
  }

  /** Whether two points agree on every coarse variable. */
  public boolean sameCoarse(double[] a, double[] b) {
    for (int i : discrete) {
      if (a[i] != b[i] && grains[i] == 0) {
        return false;
      }
    }
    return true;
  }

  /** Converts an objective between the problem's own sense and minimisation, either way. */
  public double orient(double objective) {
    return sense * objective + 0.0;
  }

  /** The user's output behind row {@code j}, given the row's value. */
  public double output(int j, double rowValue) {
    return rowValue / rowSign[j] + rowLimit[j];
  }

  /** The slope of row {@code j} by the user's output: for a constraint, 1 or -1. */
  public double sign(int j) {
    return rowSign[j];
  }

  /** The limit of row {@code j}, in the user's terms. */
  public double limit(int j) {
    return rowLimit[j];
  }

  /** All of the problem's variables, given the free ones. */
  public double[] expand(double[] x) {
    double[] all = fixedValues.clone();
    for (int i = 0; i < x.length; i++) {
      all[position[i]] = value(i, x[i]) + 0.0;
    }
    return all;
  }

  /** The point of an evaluation, or null if it lies where this problem's variables can't be. */
  public @Nullable Point pointOf(Evaluation evaluation, Tolerances tolerances) {
    Point point = new Point(dimension(), rows());
    double[] allowed = fixedValues.clone();
    for (int i = 0; i < stated.length; i++) {
      double value = stated[i].nearest(evaluation.x()[position[i]]);
      allowed[position[i]] = value;
      point.x[i] = stated[i].isLogarithmic() ? Math.log(value) : value;
    }
    if (IntStream.range(0, allowed.length).anyMatch(i -> allowed[i] != evaluation.x()[i])) {
      return null;
    }
    if (evaluation.failure() == null) {
      measure(evaluation.outputs(), tolerances, point);
    }
    return point;
  }

  /** How many points there are; {@code most} if there are more, or if a variable is continuous. */
  public long points(long most) {
    long points = 1;
    for (Variable variable : variables) {
      if (!variable.isDiscrete() || Double.isInfinite(variable.upper() - variable.lower())) {
        return most;
      }
      int values = 1;
      while (points * values < most
          && variable.neighbor(variable.lower(), values - 1) < variable.upper()) {
        values++;
      }
      points = Math.min(most, points * values);
    }
    return points;
  }

  /** Fills in a point's objective, rows and violation from the problem's outputs there. */
  void measure(double[] values, Tolerances tolerances, Point point) {
    for (int j = 0; j < point.c.length; j++) {
      point.c[j] = rowSign[j] * (values[rowOutput[j]] - rowLimit[j]);
    }
    point.f = aim == null ? sense * values[0] : aim.at(values, senses);
    // A warm start, or an archive of release 1.1.0, may lack the predictions.
    if (observations != null && values.length >= outputs) {
      double[] residuals = observations.residuals(values, outputs - observations.count());
      double total = loss.total(residuals) + observations.offset();
      point.residuals = Double.isNaN(total) ? Point.NO_RESIDUALS : residuals;
      point.f = Double.isNaN(total) ? point.f : total;
    }
    judge(point, tolerances);
  }

  /** Fills in a point's violation from its rows. */
  void judge(Point point, Tolerances tolerances) {
    double[] c = point.c;
    double worstInequality = 0;
    for (int j = 0; j < inequalities; j++) {
      worstInequality = c[j] > worstInequality ? c[j] : worstInequality;
    }
    double worstEquality = 0;
    for (int j = inequalities; j < c.length; j++) {
      worstEquality = Math.max(worstEquality, Math.abs(c[j]));
    }
    point.violation = worstInequality > worstEquality ? worstInequality : worstEquality;
    point.feasible =
        worstInequality <= tolerances.inequality() && worstEquality <= tolerances.equality();
  }

  public int constraintCount() {
    return outputs - senses.length - (observations == null ? 0 : observations.count());
  }

  /**
   * The index among the problem's constraints of the one behind row {@code j}; negative for an
   * aim's limit.
   */
  public int constraintOf(int j) {
    return rowOutput[j] - senses.length;
  }

  /** What the problem is given for free variable {@code i}. */
  double value(int i, double x) {
    if (!stated[i].isLogarithmic()) {
      return x;
    }
    // The way to the logarithm and back may miss a bound by a rounding.
    return x <= lower[i]
        ? stated[i].lower()
        : x >= upper[i] ? stated[i].upper() : stated[i].nearest(Math.exp(x));
  }

  private static double[] senses(Problem problem) {
    double[] senses = new double[problem.objectives().size()];
    for (int i = 0; i < senses.length; i++) {
      senses[i] = problem.objectives().get(i).maximizes() ? -1 : 1;
    }
    return senses;
  }

  private static Variable searched(Variable variable) {
    if (!variable.isLogarithmic()) {
      return variable;
    }
    double from = Math.log(variable.lower());
    double to = Math.max(Math.nextUp(from), Math.log(variable.upper()));
    Variable logarithm = Variable.continuous(variable.name(), from, to);
    OptionalDouble start = variable.start();
    return start.isPresent() ? logarithm.startingAt(Math.log(start.getAsDouble())) : logarithm;
  }

  private static double grain(Variable variable) {
    double width = variable.upper() - variable.lower();
    double first = variable.neighbor(variable.lower(), 1) - variable.lower();
    double last = variable.upper() - variable.neighbor(variable.upper(), -1);
    double step = Math.max(first, last);
    return step < Math.min(0.5, FINEST_STEP * width) ? step : 0;
  }
}
