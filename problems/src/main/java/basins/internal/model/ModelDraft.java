package basins.internal.model;

import basins.internal.expression.Graph;
import basins.internal.expression.GraphBuilder;
import basins.internal.expression.Op;
import basins.internal.input.BadInput;
import basins.internal.input.Fingerprint;
import basins.internal.input.Names;
import basins.internal.source.FileProblem;
import basins.internal.source.Outputs;
import basins.internal.source.StatedBounds;
import basins.problem.Constraint;
import basins.problem.Objective;
import basins.problem.Variable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a reader collects from a model file. */
public final class ModelDraft {
  public static final int MOST_MEGABYTES = 32;
  public static final int MOST_VARIABLES = 200_000;
  public static final int MOST_CONSTRAINTS = 200_000;

  /** A fit's correlations are a dense matrix, so a larger sum of squares is just an objective. */
  private static final int MOST_FITTED = 1000;

  private final GraphBuilder builder;
  private final List<VariableDraft> variables = new ArrayList<>();
  private final List<Constraint> constraints = new ArrayList<>();
  private final List<Integer> bodies = new ArrayList<>();
  private final List<Goal> goals = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final int zero;
  private @Nullable String onFirstOnly;
  private @Nullable String noFront;
  private boolean infeasible;

  private record Goal(Objective objective, int body) {}

  public ModelDraft(GraphBuilder builder) {
    this.builder = builder;
    zero = builder.constant(0);
  }

  /** Adds a variable, and returns its index. */
  public int variable(VariableDraft variable) {
    variables.add(variable);
    return variables.size() - 1;
  }

  public void constraint(Constraint constraint, int body) {
    constraints.add(constraint);
    bodies.add(body);
  }

  public int constraintCount() {
    return constraints.size();
  }

  public void objective(String name, int body, boolean maximize) {
    goals.add(new Goal(maximize ? Objective.maximize(name) : Objective.minimize(name), body));
  }

  /**
   * Tells of a model with several objectives. Only a front needs those after the first, so {@code
   * addTheRest} may fail without harm to a plain solve.
   */
  public void severalObjectives(int count, String note, Runnable addTheRest) {
    onFirstOnly = note + (count <= Outputs.MOST_OBJECTIVES ? " --find front trades them off." : "");
    try {
      Outputs.requireFront("the model", count);
      addTheRest.run();
    } catch (BadInput refused) {
      noFront = refused.getMessage();
    }
  }

  public void note(String sentence) {
    notes.add(sentence);
  }

  /** Notes why no point can be feasible. */
  public void infeasible(String sentence) {
    if (!infeasible) {
      note(sentence);
    }
    infeasible = true;
  }

  /** The problem, named after {@code file}, with bounds as tight as its constraints show. */
  public FileProblem finish(Path file, String fingerprint) {
    if (variables.isEmpty()) {
      throw new BadInput(file + " declares no variables");
    }
    if (goals.isEmpty()) {
      note("The model has no objective, so any feasible point solves it.");
      objective("objective", zero, false);
    }
    int common = notes.size();
    boolean contradictory = infeasible;
    ModelProblem whole = null;
    if (onFirstOnly != null && noFront == null) {
      String own = new Fingerprint().add(fingerprint).add("front").hex();
      whole = problem(goals, file, own, ModelProblem.Whole.SAME);
      notes.subList(common, notes.size()).clear();
      infeasible = contradictory;
    }
    if (onFirstOnly != null) {
      note(onFirstOnly);
    }
    var first =
        new Goal(
            goals.get(0).objective().maximizes()
                ? Objective.maximize("objective")
                : Objective.minimize("objective"),
            goals.get(0).body());
    return problem(List.of(first), file, fingerprint, new ModelProblem.Whole(whole, noFront));
  }

  private ModelProblem problem(
      List<Goal> posed, Path file, String fingerprint, ModelProblem.Whole whole) {
    Graph graph =
        builder.build(
            IntStream.concat(
                    posed.stream().mapToInt(Goal::body), bodies.stream().mapToInt(node -> node))
                .toArray());
    List<Variable> declared = variables.stream().map(VariableDraft::declared).toList();
    var bounded = new ArrayList<>(declared);
    List<StatedBounds> stated = DerivedBounds.stated(graph, declared, constraints);
    deriveBounds(graph, stated, bounded);
    fixUnused(graph, bounded);
    boolean mayFit = posed.size() == 1 && !posed.get(0).objective().maximizes();
    Squares squares = mayFit ? fit(graph, bounded) : null;
    return new ModelProblem(
        Names.stem(file),
        List.copyOf(bounded),
        stated,
        List.copyOf(constraints),
        posed.stream().map(Goal::objective).toList(),
        squares == null ? graph : graph.withOutputs(squares.predictions()),
        squares == null ? null : squares.observations(),
        fingerprint,
        List.copyOf(notes),
        infeasible,
        whole);
  }

  /** A sum of no more squares than there are variables is a system of equations, and no fit. */
  private @Nullable Squares fit(Graph graph, List<Variable> bounded) {
    Squares squares = Squares.of(graph);
    long free = bounded.stream().filter(variable -> variable.lower() < variable.upper()).count();
    return squares != null
            && free > 0
            && free <= MOST_FITTED
            && IntStream.of(squares.predictions())
                    .filter(node -> graph.op(node) != Op.CONSTANT)
                    .count()
                > free
        ? squares
        : null;
  }

  private void deriveBounds(Graph graph, List<StatedBounds> stated, List<Variable> bounded) {
    var derived = DerivedBounds.of(graph, variables, bounded, stated, constraints);
    if (derived.isEmpty()) {
      infeasible("The constraints appear to contradict each other or the bounds.");
      return;
    }
    var tightened = new ArrayList<String>();
    for (int i = 0; i < bounded.size(); i++) {
      Variable before = bounded.get(i);
      Variable after = derived.get().get(i);
      if (after.lower() > before.lower() || after.upper() < before.upper()) {
        bounded.set(i, after);
        tightened.add(after.name());
      }
    }
    if (!tightened.isEmpty()) {
      note("Derived tighter bounds from the model for " + Names.listed(tightened) + ".");
    }
  }

  /** A variable that nothing depends on would turn every minimum into a line of them. */
  private void fixUnused(Graph graph, List<Variable> bounded) {
    boolean[] used = new boolean[bounded.size()];
    for (int node = 0; node < graph.size(); node++) {
      if (graph.op(node) == Op.VARIABLE) {
        used[graph.variable(node)] = true;
      }
    }
    var fixed = new ArrayList<String>();
    for (int i = 0; i < used.length; i++) {
      Variable variable = bounded.get(i);
      if (!used[i] && variable.lower() < variable.upper()) {
        double value = variable.nearest(variable.start().orElse(0));
        bounded.set(i, variables.get(i).within(value, value));
        fixed.add(variable.name());
      }
    }
    if (!fixed.isEmpty()) {
      note("Fixed " + Names.listed(fixed) + ", on which nothing depends.");
    }
  }
}
