package basins.internal.model;

import basins.internal.expression.Graph;
import basins.internal.expression.GraphDerivatives;
import basins.internal.expression.GraphEvaluator;
import basins.internal.input.BadInput;
import basins.internal.observed.Fitted;
import basins.internal.observed.Observations;
import basins.internal.source.FileProblem;
import basins.internal.source.GraphProblem;
import basins.internal.source.Outputs;
import basins.internal.source.StatedBounds;
import basins.problem.Constraint;
import basins.problem.Objective;
import basins.problem.Variable;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A problem read from a model file. It travels as its graph, and each JVM compiles it. */
final class ModelProblem implements FileProblem, Fitted, GraphProblem {
  private static final long serialVersionUID = 1L;

  private final String name;
  private final List<Variable> variables;
  private final List<StatedBounds> stated;
  private final List<Constraint> constraints;
  private final List<Objective> objectives;
  private final Graph graph;
  private final @Nullable Observations observations;
  private final String fingerprint;
  private final List<String> notes;
  private final boolean infeasible;
  private final Whole whole;

  /** The model with all of its objectives, or else why there is none; neither if it has one. */
  record Whole(@Nullable ModelProblem problem, @Nullable String refusal) implements Serializable {
    static final Whole SAME = new Whole(null, null);
  }

  // Threads may race to set this; an evaluator is safe to publish that way.
  private transient @Nullable GraphEvaluator evaluator;

  ModelProblem(
      String name,
      List<Variable> variables,
      List<StatedBounds> stated,
      List<Constraint> constraints,
      List<Objective> objectives,
      Graph graph,
      @Nullable Observations observations,
      String fingerprint,
      List<String> notes,
      boolean infeasible,
      Whole whole) {
    this.whole = whole;
    this.name = name;
    this.variables = variables;
    this.stated = stated;
    this.constraints = constraints;
    this.objectives = objectives;
    this.graph = graph;
    this.observations = observations;
    this.fingerprint = fingerprint;
    this.notes = notes;
    this.infeasible = infeasible;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public List<Variable> variables() {
    return variables;
  }

  @Override
  public List<Constraint> constraints() {
    return constraints;
  }

  @Override
  public boolean maximizes() {
    return objectives.get(0).maximizes();
  }

  @Override
  public List<Objective> objectives() {
    return objectives;
  }

  @Override
  public FileProblem withAllObjectives() {
    if (whole.refusal() != null) {
      throw new BadInput(whole.refusal());
    }
    return whole.problem() == null ? this : whole.problem();
  }

  @Override
  public @Nullable Observations observations() {
    return observations;
  }

  @Override
  public String fingerprint() {
    return fingerprint;
  }

  @Override
  public List<String> notes() {
    return notes;
  }

  @Override
  public boolean isKnownInfeasible() {
    return infeasible;
  }

  @Override
  public GraphDerivatives derivatives() {
    return evaluator().derivatives(variables.size(), Outputs.needed(this));
  }

  @Override
  public StatedBounds statedBounds(int variable) {
    return stated.get(variable);
  }

  @Override
  public void evaluate(double[] x, double[] outputs) {
    GraphEvaluator current = evaluator();
    if (outputs.length >= graph.outputCount()) {
      current.evaluate(x, outputs);
    } else {
      double[] all = new double[graph.outputCount()];
      current.evaluate(x, all);
      System.arraycopy(all, 0, outputs, 0, outputs.length);
    }
  }

  private GraphEvaluator evaluator() {
    GraphEvaluator current = evaluator;
    if (current == null) {
      current = GraphEvaluator.shared(fingerprint, graph);
      evaluator = current;
    }
    return current;
  }
}
