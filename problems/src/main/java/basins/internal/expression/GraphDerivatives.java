package basins.internal.expression;

import basins.internal.input.BadInput;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The exact derivatives of a graph. They are graphs themselves, built when first asked for, and
 * interpreted or compiled like any other. Any thread may use them.
 */
public final class GraphDerivatives {
  /** Building so many takes about 200 MB. */
  public static final int MOST_NODES = 4_000_000;

  private final GraphEvaluator values;
  private final Graph graph;
  private final int variables;
  private final int functions;
  private final Kinks kinks;
  private final Lazy<SparseFunction> jacobian = new Lazy<>(() -> unlessTooLarge(this::jacobianOf));
  private final Lazy<SparseFunction> hessian = new Lazy<>(() -> unlessTooLarge(this::hessianOf));

  /** The first {@code functions} outputs are the objective and the constraints. */
  GraphDerivatives(GraphEvaluator values, int variables, int functions) {
    this.values = values;
    graph = values.graph();
    this.variables = variables;
    this.functions = functions;
    kinks = new Kinks(graph);
  }

  public Kinks kinks() {
    return kinks;
  }

  /** A row for each output. Null if it takes more than {@link #MOST_NODES}. */
  public @Nullable SparseFunction jacobian() {
    return jacobian.get();
  }

  /**
   * The lower triangle of ∇²Σ wₖfₖ over the objective and the constraints, as a function of the
   * variables followed by the weights w. Null if it takes more than {@link #MOST_NODES}.
   */
  public @Nullable SparseFunction hessian() {
    return hessian.get();
  }

  private @Nullable SparseFunction unlessTooLarge(
      Function<GraphBuilder, SparseFunction> derivative) {
    try {
      return derivative.apply(GraphBuilder.extending(graph, MOST_NODES));
    } catch (BadInput tooLarge) {
      return null;
    }
  }

  private SparseFunction jacobianOf(GraphBuilder builder) {
    var sweep = new ReverseSweep(builder, variables);
    var rows = new ReverseSweep.Gradient[graph.outputCount()];
    Arrays.setAll(rows, k -> sweep.gradient(graph.output(k), variables));
    return SparseFunction.of(builder, rows, nodes -> values.extended(builder, nodes));
  }

  private SparseFunction hessianOf(GraphBuilder builder) {
    int lagrangian = builder.constant(0);
    for (int k = 0; k < functions; k++) {
      lagrangian =
          builder.apply(
              Op.ADD,
              lagrangian,
              builder.apply(Op.MULTIPLY, builder.variable(variables + k), graph.output(k)));
    }
    var sweep = new ReverseSweep(builder, variables);
    ReverseSweep.Gradient gradient = sweep.gradient(lagrangian, variables);
    var rows = new ReverseSweep.Gradient[variables];
    Arrays.fill(rows, new ReverseSweep.Gradient(new int[0], new int[0]));
    long entries = 0;
    for (int k = 0; k < gradient.nodes().length; k++) {
      int variable = gradient.variables()[k];
      rows[variable] = sweep.gradient(gradient.nodes()[k], variable);
      // Entries may share one node, as all of those of (Σx)² do.
      entries += rows[variable].nodes().length;
      if (entries > MOST_NODES) {
        throw new BadInput("the Hessian has too many entries");
      }
    }
    return SparseFunction.of(builder, rows, nodes -> new GraphEvaluator(builder.build(nodes)));
  }
}
