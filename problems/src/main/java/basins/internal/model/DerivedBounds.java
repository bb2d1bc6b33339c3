package basins.internal.model;

import basins.internal.expression.Graph;
import basins.internal.source.StatedBounds;
import basins.problem.Constraint;
import basins.problem.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Bounds that follow from a model's constraints, and cut off no feasible point. */
final class DerivedBounds {
  private static final int MOST_SWEEPS = 30;
  private static final int MOST_NODE_VISITS = 2_000_000;

  /** A propagated bound stands this share clear of the constraint it came from. */
  private static final double MARGIN = 1e-6;

  /** A narrower range, relative to its values, would drown finite differences in rounding. */
  private static final double NARROWEST = 1e-3;

  /** A bound further out than this is a worse guide for sampling than having none. */
  private static final double FARTHEST = 1e6;

  /** A node that is slope·x + offset for one variable x. */
  private record Line(int variable, double slope, double offset) {
    Line times(double factor) {
      return new Line(variable, slope * factor, offset * factor);
    }
  }

  private DerivedBounds() {}

  /** The variables with narrower bounds; empty if the model seems to have no feasible point. */
  static Optional<List<Variable>> of(
      Graph graph,
      List<VariableDraft> drafts,
      List<Variable> declared,
      List<StatedBounds> bounds,
      List<Constraint> constraints) {
    Interval[] stated =
        bounds.stream()
            .map(each -> new Interval(each.lower().value(), each.upper().value()))
            .toArray(Interval[]::new);
    if (!snapDiscrete(declared, stated)) {
      return Optional.empty();
    }
    Interval[] ranges = stated.clone();
    var propagation = new Propagation(graph, constraints);
    int sweeps = Math.min(MOST_SWEEPS, 1 + MOST_NODE_VISITS / graph.size());
    for (int sweep = 0; sweep < sweeps; sweep++) {
      Interval[] before = ranges.clone();
      if (!propagation.sweep(ranges) || !snapDiscrete(declared, ranges)) {
        return Optional.empty();
      }
      if (Arrays.equals(before, ranges)) {
        break;
      }
    }
    var variables = new ArrayList<Variable>();
    for (int i = 0; i < ranges.length; i++) {
      Interval range = declared.get(i).isDiscrete() ? ranges[i] : withMargin(ranges[i]);
      range = withoutFarEnds(range).meet(stated[i]);
      variables.add(drafts.get(i).within(range.lower(), range.upper()));
    }
    return Optional.of(variables);
  }

  /** A constraint such as 0 ≤ x ≤ 15 is a bound in all but name, and is taken exactly. */
  static List<StatedBounds> stated(
      Graph graph, List<Variable> declared, List<Constraint> constraints) {
    StatedBounds[] stated =
        declared.stream()
            .map(each -> StatedBounds.declared(each.lower(), each.upper()))
            .toArray(StatedBounds[]::new);
    @Nullable Line[] lines = new Line[graph.size()];
    for (int node = 0; node < lines.length; node++) {
      lines[node] = line(graph, node, lines[graph.operand(node, 0)], lines[graph.operand(node, 1)]);
    }
    for (int i = 0; i < constraints.size(); i++) {
      Line line = lines[graph.output(graph.outputCount() - constraints.size() + i)];
      if (line != null && line.slope() != 0) {
        double a = (constraints.get(i).lower() - line.offset()) / line.slope();
        double b = (constraints.get(i).upper() - line.offset()) / line.slope();
        StatedBounds before = stated[line.variable()];
        var lower =
            Math.min(a, b) > before.lower().value()
                ? new StatedBounds.Side(Math.min(a, b), i, line.slope())
                : before.lower();
        var upper =
            Math.max(a, b) < before.upper().value()
                ? new StatedBounds.Side(Math.max(a, b), i, line.slope())
                : before.upper();
        // Limits that cross by rounding alone are left to propagation, which rounds outward.
        if (lower.value() <= upper.value()
            && lower.value() < Double.POSITIVE_INFINITY
            && upper.value() > Double.NEGATIVE_INFINITY) {
          stated[line.variable()] = new StatedBounds(lower, upper);
        }
      }
    }
    return List.of(stated);
  }

  private static @Nullable Line line(Graph graph, int node, @Nullable Line a, @Nullable Line b) {
    return switch (graph.op(node)) {
      case CONSTANT -> new Line(-1, 0, graph.constant(node));
      case VARIABLE -> new Line(graph.variable(node), 1, 0);
      case NEGATE -> a == null ? null : a.times(-1);
      case ADD -> sum(a, b);
      case SUBTRACT -> sum(a, b == null ? null : b.times(-1));
      // The builder puts a constant factor first.
      case MULTIPLY -> a == null || b == null || a.variable() >= 0 ? null : b.times(a.offset());
      case DIVIDE ->
          a == null || b == null || b.variable() >= 0
              ? null
              : new Line(a.variable(), a.slope() / b.offset(), a.offset() / b.offset());
      default -> null;
    };
  }

  private static @Nullable Line sum(@Nullable Line a, @Nullable Line b) {
    if (a == null
        || b == null
        || (a.variable() >= 0 && b.variable() >= 0 && a.variable() != b.variable())) {
      return null;
    }
    return new Line(
        Math.max(a.variable(), b.variable()), a.slope() + b.slope(), a.offset() + b.offset());
  }

  /** Moves ends inward to allowed values; false if a range holds none. */
  private static boolean snapDiscrete(List<Variable> declared, Interval[] ranges) {
    for (int i = 0; i < ranges.length; i++) {
      Variable variable = declared.get(i);
      if (variable.isDiscrete()) {
        Interval range = widen(ranges[i], MARGIN);
        double lower = variable.nearest(range.lower());
        double upper = variable.nearest(range.upper());
        ranges[i] =
            new Interval(
                    lower < range.lower() ? variable.neighbor(lower, 1) : lower,
                    upper > range.upper() ? variable.neighbor(upper, -1) : upper)
                .meet(range);
      }
      if (ranges[i].isEmpty()) {
        return false;
      }
    }
    return true;
  }

  private static Interval withMargin(Interval range) {
    double width = range.upper() - range.lower();
    double size = range.abs().upper();
    Interval wider;
    if (size < MARGIN * MARGIN) {
      return widen(range, NARROWEST);
    } else if (width < NARROWEST * size) {
      wider = widen(range, NARROWEST * size);
    } else {
      wider = widen(range, MARGIN * Math.min(width, Math.max(1, range.abs().lower())));
    }
    // Zero is where logarithms and roots end, so a margin never crosses it.
    return new Interval(
        range.lower() >= 0 ? Math.max(0, wider.lower()) : wider.lower(),
        range.upper() <= 0 ? Math.min(0, wider.upper()) : wider.upper());
  }

  private static Interval withoutFarEnds(Interval range) {
    double reach = FARTHEST * Math.max(1, range.abs().lower());
    if (range.abs().lower() > FARTHEST * FARTHEST) {
      return Interval.ALL;
    }
    return new Interval(
        range.lower() < -reach ? Double.NEGATIVE_INFINITY : range.lower(),
        range.upper() > reach ? Double.POSITIVE_INFINITY : range.upper());
  }

  private static Interval widen(Interval range, double margin) {
    return new Interval(range.lower() - margin, range.upper() + margin);
  }
}
