package basins.internal.nl;

import basins.internal.expression.GraphBuilder;
import basins.internal.expression.Op;
import basins.internal.input.Names;
import basins.internal.input.Numerals;
import basins.internal.model.ModelDraft;
import basins.internal.model.VariableDraft;
import basins.problem.Constraint;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads the segments that follow a .nl file's header, in whatever order they come. */
final class NlSegments {
  private static final Set<String> SOS_SUFFIXES = Set.of("sosno", "sos", "sosref");
  private static final int REAL_SUFFIX = 4;

  private final NlInput in;
  private final NlHeader header;
  private final GraphBuilder graph;
  private final NlExpressions expressions;
  private final List<VariableDraft> variables;

  /** The constraints' names, and then the objectives'. */
  private final List<String> rowNames;

  private final List<Range> ranges = new ArrayList<>();
  private final List<Conflict> conflicts = new ArrayList<>();

  private final Set<String> seen = new HashSet<>();
  // Nodes; each starts as node 0, the constant 0.
  private final int[] bodies;
  private final int[] objectives;
  private final boolean[] maximized;
  private long jacobianEntries;
  private long gradientEntries;

  private record Range(double lower, double upper) {}

  /**
   * Bounds that no value meets. A program wrote them and expects "infeasible", not an error, so
   * they become constraints.
   */
  private record Conflict(String name, Range range, int node) {}

  NlSegments(NlInput in, NlHeader header, List<String> variableNames, List<String> rowNames) {
    this.in = in;
    this.header = header;
    this.rowNames = rowNames;
    graph = new GraphBuilder(in::error);
    graph.constant(0);
    expressions = new NlExpressions(in, graph, header);
    variables = variableNames.stream().map(VariableDraft::new).toList();
    bodies = new int[header.constraints()];
    objectives = new int[header.objectives];
    maximized = new boolean[header.objectives];
  }

  ModelDraft read() {
    while (!in.atEnd()) {
      segment(in.key());
    }
    checkComplete();
    var model = new ModelDraft(graph);
    variables.forEach(model::variable);
    addConstraints(model);
    addObjectives(model, 0, Math.min(1, objectives.length));
    if (objectives.length > 1) {
      model.severalObjectives(
          objectives.length,
          "The model has " + objectives.length + " objectives; the first is used.",
          () -> addObjectives(model, 1, objectives.length));
    }
    return model;
  }

  private void addObjectives(ModelDraft model, int from, int to) {
    for (int i = from; i < to; i++) {
      int row = bodies.length + i;
      model.objective(
          row < rowNames.size() ? rowNames.get(row) : "f" + (i + 1), objectives[i], maximized[i]);
    }
  }

  private void segment(char key) {
    switch (key) {
      case 'C' -> add(bodies, owner(key, "constraint", bodies), expressions.expression());
      case 'O' -> {
        int index = owner(key, "objective", objectives);
        maximized[index] = in.integer() != 0;
        add(objectives, index, expressions.expression());
      }
      case 'J' -> jacobianEntries += linearPart(bodies, owner(key, "constraint", bodies));
      case 'G' -> gradientEntries += linearPart(objectives, owner(key, "objective", objectives));
      case 'V' -> expressions.define();
      case 'b' -> bounds();
      case 'r' -> ranges();
      case 'x' -> starts();
      case 'd' -> skipPairs(count(), true);
      case 'k' -> {
        for (int i = count(); i > 0; i--) {
          in.row();
          in.integer();
        }
      }
      case 'S' -> suffix();
      case 'F' -> {
        // Its index, whether it takes text, and its count of arguments.
        in.integer();
        in.integer();
        in.integer();
        throw in.error(
            "imported functions are not supported; the model uses " + Names.quote(in.name()));
      }
      case 'L' -> throw in.error("logical constraints are not supported");
      default -> throw in.error("expected a segment, found " + Names.quote(String.valueOf(key)));
    }
  }

  private int owner(char key, String what, int[] all) {
    int index = in.index(what, all.length);
    once(String.valueOf(key) + index);
    return index;
  }

  private void once(String segment) {
    if (!seen.add(segment)) {
      throw in.error("segment " + segment + " appears twice");
    }
  }

  private int count() {
    return in.index("the count", Integer.MAX_VALUE);
  }

  private int linearPart(int[] sums, int index) {
    int count = count();
    add(sums, index, expressions.linear(count));
    return count;
  }

  private void add(int[] sums, int index, int term) {
    sums[index] = graph.apply(Op.ADD, sums[index], term);
  }

  private void bounds() {
    once("b");
    for (int i = 0; i < variables.size(); i++) {
      Range range = attainableRange();
      VariableDraft variable = variables.get(i);
      variable.integer = header.integers.get(i);
      variable.lower = range.lower();
      variable.upper = range.upper();
      if (variable.integer
          ? Math.ceil(range.lower()) > Math.floor(range.upper())
          : range.lower() > range.upper()) {
        variable.lower = Math.floor(Math.min(range.lower(), range.upper()));
        variable.upper = Math.ceil(Math.max(range.lower(), range.upper()));
        conflicts.add(new Conflict(variable.name, range, graph.variable(i)));
      }
    }
  }

  private void ranges() {
    once("r");
    for (int i = 0; i < bodies.length; i++) {
      ranges.add(attainableRange());
    }
  }

  private Range attainableRange() {
    Range range = range();
    if (range.lower() == Double.POSITIVE_INFINITY || range.upper() == Double.NEGATIVE_INFINITY) {
      throw in.error("no number lies between " + range.lower() + " and " + range.upper());
    }
    return new Range(range.lower() + 0.0, range.upper() + 0.0);
  }

  private void addConstraints(ModelDraft model) {
    for (int i = 0; i < bodies.length; i++) {
      Range range = ranges.get(i);
      if (range.lower() > range.upper()) {
        conflicts.add(new Conflict(rowNames.get(i), range, bodies[i]));
        range = new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
      }
      model.constraint(
          Constraint.between(rowNames.get(i), range.lower(), range.upper()), bodies[i]);
    }
    for (Conflict conflict : conflicts) {
      model.constraint(
          Constraint.atLeast(conflict.name() + ".lb", conflict.range().lower()), conflict.node());
      model.constraint(
          Constraint.atMost(conflict.name() + ".ub", conflict.range().upper()), conflict.node());
    }
    if (!conflicts.isEmpty()) {
      Conflict first = conflicts.get(0);
      model.infeasible(
          "No point is feasible: no value of "
              + first.name()
              + " is at least "
              + Numerals.show(first.range().lower())
              + " and at most "
              + Numerals.show(first.range().upper())
              + ".");
    }
  }

  private Range range() {
    char kind = in.key();
    return switch (kind) {
      case '0' -> new Range(in.number(), in.number());
      case '1' -> new Range(Double.NEGATIVE_INFINITY, in.number());
      case '2' -> new Range(in.number(), Double.POSITIVE_INFINITY);
      case '3' -> new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
      case '4' -> {
        double value = in.number();
        yield new Range(value, value);
      }
      case '5' -> throw in.error("complementarity constraints are not supported");
      default ->
          throw in.error(
              "expected a kind of bound from 0 to 4, found " + Names.quote(String.valueOf(kind)));
    };
  }

  private void starts() {
    for (int i = count(); i > 0; i--) {
      in.row();
      variables.get(in.index("variable", variables.size())).start = in.number();
    }
  }

  private void suffix() {
    int kind = in.integer();
    int count = count();
    String name = in.name();
    if (count > 0 && SOS_SUFFIXES.contains(name)) {
      throw in.error(
          "SOS constraints (special ordered sets, suffix '" + name + "') are not supported");
    }
    skipPairs(count, (kind & REAL_SUFFIX) != 0);
  }

  private void skipPairs(int count, boolean real) {
    for (int i = 0; i < count; i++) {
      in.row();
      in.integer();
      in.constant(real ? 'n' : 'l');
    }
  }

  /** A file that was cut between two segments would otherwise pass for a different model. */
  private void checkComplete() {
    for (int i = 0; i < bodies.length; i++) {
      require(seen.contains("C" + i), "segment C" + i);
    }
    for (int i = 0; i < objectives.length; i++) {
      require(seen.contains("O" + i), "segment O" + i);
    }
    require(bodies.length == 0 || seen.contains("r"), "the constraints' ranges");
    require(variables.isEmpty() || seen.contains("b"), "the variables' bounds");
    require(jacobianEntries >= header.jacobianEntries, "some linear terms of the constraints");
    require(gradientEntries >= header.gradientEntries, "some linear terms of the objective");
  }

  private void require(boolean present, String what) {
    if (!present) {
      throw in.error("the file ends without " + what + "; it may be cut short");
    }
  }
}
