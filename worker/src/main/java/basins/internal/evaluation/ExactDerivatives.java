package basins.internal.evaluation;

import basins.internal.algebra.Vectors;
import basins.internal.algebra.sparse.KktSystem;
import basins.internal.algebra.sparse.SparseMatrix;
import basins.internal.algebra.sparse.TooMuchFill;
import basins.internal.expression.GraphDerivatives;
import basins.internal.expression.Lazy;
import basins.internal.expression.SparseFunction;
import basins.internal.observed.Observations;
import basins.internal.source.GraphProblem;
import basins.internal.source.Outputs;
import basins.problem.Problem;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A problem's own derivatives, from its expression graph or from its user, in the terms of a {@link
 * Domain}. Their columns are the {@link Domain#continuous continuous} variables. A Jacobian has a
 * row for the objective, for each of the domain's rows, and then for each residual of a fit.
 * Threads may share it, and each part is worked out when it is first needed.
 */
public final class ExactDerivatives {
  /**
   * A factor may take this share of the memory: fronts and the last factor take as much again, in
   * each of several chains.
   */
  private static final double FACTOR_SHARE = 0.2;

  /**
   * Without constraints no solver depends on factors, and larger ones take longer than a descent
   * does.
   */
  private static final long MOST_OPTIONAL_ENTRIES = 3_000_000;

  private final Domain domain;
  private final @Nullable GraphDerivatives graph;
  private final int[] variables;

  /** For each of the problem's variables, its column; else -1. */
  private final int[] columnOf;

  private final Lazy<Selection> jacobian = new Lazy<>(this::selectJacobian);
  private final Lazy<Selection> hessian = new Lazy<>(this::selectHessian);
  private final Lazy<KktSystem> kkt = new Lazy<>(this::planKkt);

  /** Entry k of a matrix is {@code factors[k]} times the source's value {@code sources[k]}. */
  private record Selection(SparseMatrix factors, int[] sources) {
    SparseMatrix from(double[] source) {
      double[] values = factors.values().clone();
      for (int k = 0; k < values.length; k++) {
        values[k] *= source[sources[k]];
      }
      return new SparseMatrix(factors.starts(), factors.columns(), values);
    }

    /** Joins the first rows into one, which may then have several entries in a column. */
    Selection withSumOfFirst(int rows) {
      int[] starts = Arrays.copyOfRange(factors.starts(), rows - 1, factors.starts().length);
      starts[0] = 0;
      return new Selection(new SparseMatrix(starts, factors.columns(), factors.values()), sources);
    }
  }

  private ExactDerivatives(Domain domain, @Nullable GraphDerivatives graph) {
    this.domain = domain;
    this.graph = graph;
    variables = domain.continuous();
    columnOf = new int[domain.fixedValues.length];
    Arrays.fill(columnOf, -1);
    for (int v = 0; v < variables.length; v++) {
      columnOf[domain.position(variables[v])] = v;
    }
  }

  /**
   * Null unless the problem has derivatives that tell its trend. A user need give none by a finely
   * stepped variable.
   */
  static @Nullable ExactDerivatives of(Problem problem, Domain domain) {
    if (problem instanceof GraphProblem model) {
      return model.derivatives().kinks().roundDigits()
          ? null
          : new ExactDerivatives(domain, model.derivatives());
    }
    return Outputs.hasJacobian(problem) && !problem.isStochastic() && !hasGrain(domain)
        ? new ExactDerivatives(domain, null)
        : null;
  }

  /** Whether they are the user's, and so may be wrong. */
  public boolean areGiven() {
    return graph == null;
  }

  /** Whether there are second derivatives, unless they turn out too large. */
  public boolean mayHaveHessian() {
    return graph != null
        && domain.loss().kind() == Loss.Kind.SQUARES
        && domain.logarithmic.length == 0
        && !hasGrain(domain);
  }

  public boolean hasHessian() {
    return hessian.get() != null && jacobian.get() != null;
  }

  boolean hasKinks() {
    return graph != null && graph.kinks().exist();
  }

  /** Whether a model's derivatives jump, or grow without end, right beside {@code x}. */
  public boolean isOnAKink(double[] x) {
    return graph != null && graph.kinks().areNear(domain.expand(x));
  }

  /**
   * For the Hessian and the rows of the Jacobian. Null if there is no Hessian, or if the factors
   * are too large.
   */
  public @Nullable KktSystem kkt() {
    return kkt.get();
  }

  /** The most entries of a factor in this JVM. */
  public static long mostFactorEntries() {
    return (long) (FACTOR_SHARE * (double) Runtime.getRuntime().maxMemory() / Double.BYTES);
  }

  /**
   * The lower triangle of ∇²(σf + Σ λⱼcⱼ); null where it is not finite. There must {@link
   * #hasHessian be one}.
   */
  public @Nullable SparseMatrix hessian(Point point, double objectiveWeight, double[] multipliers) {
    int n = columnOf.length;
    double[] inputs =
        Arrays.copyOf(domain.expand(point.x), n + domain.senses.length + domain.constraintCount());
    for (int i = 0; i < domain.senses.length; i++) {
      inputs[n + i] = objectiveWeight * slopeBy(i) + 0.0;
    }
    for (int j = 0; j < multipliers.length; j++) {
      inputs[n + domain.rowOutput[j]] += domain.sign(j) * multipliers[j];
    }
    SparseFunction source = Objects.requireNonNull(Objects.requireNonNull(graph).hessian());
    return ifFinite(Objects.requireNonNull(hessian.get()).from(source.valuesAt(inputs)));
  }

  /** Null where there is none, or it is not finite. */
  @Nullable SparseMatrix jacobian(Point point, Backend backend) {
    Selection selection = jacobian.get();
    if (selection == null || (domain.observations() != null && point.residuals.length == 0)) {
      return null;
    }
    double[] x = domain.expand(point.x);
    double[] source =
        graph == null
            ? backend.differentiate(x)
            : Objects.requireNonNull(graph.jacobian()).valuesAt(x);
    if (source == null) {
      return null;
    }
    SparseMatrix matrix = selection.from(source);
    for (int k = 0; domain.logarithmic.length > 0 && k < matrix.values().length; k++) {
      int i = variables[matrix.columns()[k]];
      matrix.values()[k] *= domain.stretch(i, point.x[i]);
    }
    if (point.residuals.length > 0) {
      fillLossGradient(matrix, point.residuals);
    }
    return ifFinite(matrix);
  }

  /** ∇Σρ(r²) = 2Σρ′·r·∇r. */
  private void fillLossGradient(SparseMatrix matrix, double[] residuals) {
    double[] gradient = new double[variables.length];
    for (int r = 0; r < residuals.length; r++) {
      matrix.addRowTo(
          gradient, 2 * domain.loss().weight(residuals[r]) * residuals[r], 1 + domain.rows() + r);
    }
    for (int k = 0; k < matrix.starts()[1]; k++) {
      matrix.values()[k] = gradient[matrix.columns()[k]];
    }
  }

  private @Nullable Selection selectJacobian() {
    Observations data = domain.observations();
    int residuals = data == null ? 0 : data.count();
    int constraints = domain.constraintCount();
    // A user's rows begin with the residuals, and a graph's end with them.
    int objectives = domain.senses.length;
    int firstConstraint = graph == null && data != null ? residuals : objectives;
    int firstResidual = graph == null ? 0 : objectives + constraints;
    int[] rows = new int[objectives + domain.rows() + residuals];
    double[] factors = new double[rows.length];
    for (int i = 0; i < objectives; i++) {
      rows[i] = i;
      factors[i] = slopeBy(i);
    }
    for (int j = 0; j < domain.rows(); j++) {
      rows[objectives + j] = firstConstraint + domain.constraintOf(j);
      factors[objectives + j] = domain.sign(j);
    }
    for (int r = 0; data != null && r < residuals; r++) {
      rows[objectives + domain.rows() + r] = firstResidual + r;
      factors[objectives + domain.rows() + r] = data.weights()[r];
    }
    if (graph == null) {
      int n = columnOf.length;
      int count = firstConstraint + constraints;
      return select(
              IntStream.rangeClosed(0, count).map(row -> row * n).toArray(),
              IntStream.range(0, count * n).map(k -> k % n).toArray(),
              IntStream.range(0, count * n).toArray(),
              rows,
              factors)
          .withSumOfFirst(objectives);
    }
    SparseFunction source = graph.jacobian();
    return source == null
        ? null
        : select(source.starts(), source.columns(), source.slots(), rows, factors)
            .withSumOfFirst(objectives);
  }

  /** The slope of the domain's objective by objective {@code i} of the problem. */
  private double slopeBy(int i) {
    Aim aim = domain.aim;
    return domain.senses[i] * (aim != null ? aim.weights()[i] / aim.units()[i] : i == 0 ? 1 : 0);
  }

  private @Nullable Selection selectHessian() {
    SparseFunction source = graph != null && mayHaveHessian() ? graph.hessian() : null;
    return source == null
        ? null
        : select(
            source.starts(),
            source.columns(),
            source.slots(),
            IntStream.of(variables).map(domain::position).toArray(),
            Vectors.filled(variables.length, 1));
  }

  /**
   * These rows of a source's pattern, each times its factor, in the columns of the continuous
   * variables.
   */
  private Selection select(
      int[] sourceStarts, int[] sourceColumns, int[] slots, int[] rows, double[] rowFactors) {
    int most = IntStream.of(rows).map(row -> sourceStarts[row + 1] - sourceStarts[row]).sum();
    int[] starts = new int[rows.length + 1];
    int[] sources = new int[most];
    int[] columns = new int[most];
    double[] factors = new double[most];
    int count = 0;
    for (int r = 0; r < rows.length; r++) {
      for (int k = sourceStarts[rows[r]]; k < sourceStarts[rows[r] + 1]; k++) {
        if (columnOf[sourceColumns[k]] >= 0) {
          sources[count] = slots[k];
          columns[count] = columnOf[sourceColumns[k]];
          factors[count++] = rowFactors[r];
        }
      }
      starts[r + 1] = count;
    }
    return new Selection(
        new SparseMatrix(starts, Arrays.copyOf(columns, count), Arrays.copyOf(factors, count)),
        sources);
  }

  private @Nullable KktSystem planKkt() {
    Selection second = hessian.get();
    Selection first = jacobian.get();
    try {
      return first == null || second == null
          ? null
          : new KktSystem(
              second.factors(),
              first.factors(),
              domain.rows(),
              domain.rows() > 0 ? mostFactorEntries() : MOST_OPTIONAL_ENTRIES);
    } catch (TooMuchFill tooLarge) {
      return null;
    }
  }

  private static @Nullable SparseMatrix ifFinite(SparseMatrix matrix) {
    return Double.isFinite(Vectors.absoluteSum(matrix.values())) ? matrix : null;
  }

  private static boolean hasGrain(Domain domain) {
    return IntStream.of(domain.discrete).anyMatch(i -> domain.grain(i) > 0);
  }
}
