package basins.internal.model;

import static basins.internal.model.Interval.ALL;
import static basins.internal.model.Interval.NOT_NEGATIVE;

import basins.internal.expression.Graph;
import basins.internal.expression.Op;
import basins.problem.Constraint;
import java.util.Arrays;
import java.util.List;

/**
 * Narrows the range of every node of a graph: up from the variables, then down from the constraints
 * and from the domains of functions.
 */
final class Propagation {
  private static final Interval UNIT = new Interval(-1, 1);
  private static final Interval TRUTH = new Interval(0, 1);
  private static final Interval ANGLE = new Interval(-3.2, 3.2);

  private final Graph graph;
  private final Interval[] ranges;
  // A node that only a branch of an "if" uses may be undefined at a feasible point.
  private final boolean[] alwaysUsed;
  private boolean contradiction;

  Propagation(Graph graph, List<Constraint> constraints) {
    this.graph = graph;
    ranges = new Interval[graph.size()];
    Arrays.fill(ranges, ALL);
    alwaysUsed = new boolean[graph.size()];
    for (int k = 0; k < graph.outputCount(); k++) {
      alwaysUsed[graph.output(k)] = true;
    }
    for (int node = graph.size() - 1; node >= 0; node--) {
      int needed = graph.op(node) == Op.IF ? 1 : graph.op(node).arity();
      for (int k = 0; alwaysUsed[node] && k < needed; k++) {
        alwaysUsed[graph.operand(node, k)] = true;
      }
    }
    for (int i = 0; i < constraints.size(); i++) {
      narrow(
          graph.output(graph.outputCount() - constraints.size() + i),
          new Interval(constraints.get(i).lower(), constraints.get(i).upper()));
    }
  }

  /** One pass up and down, which narrows {@code variables}; false if no point is feasible. */
  boolean sweep(Interval[] variables) {
    for (int node = 0; node < ranges.length; node++) {
      narrow(node, graph.op(node) == Op.VARIABLE ? variables[graph.variable(node)] : image(node));
    }
    for (int node = ranges.length - 1; node >= 0; node--) {
      if (graph.op(node) == Op.VARIABLE) {
        variables[graph.variable(node)] = ranges[node];
      } else if (alwaysUsed[node]) {
        narrowOperands(node);
      }
    }
    return !contradiction;
  }

  private void narrow(int node, Interval range) {
    Interval narrowed = ranges[node].meet(range);
    if (narrowed.isEmpty()) {
      contradiction |= alwaysUsed[node];
    } else {
      ranges[node] = narrowed;
    }
  }

  private Interval image(int node) {
    Op op = graph.op(node);
    Interval a = ranges[graph.operand(node, 0)];
    Interval b = ranges[graph.operand(node, 1)];
    return switch (op) {
      case CONSTANT -> Interval.of(graph.constant(node));
      case ADD -> a.plus(b);
      case SUBTRACT -> a.minus(b);
      case MULTIPLY -> a.times(b);
      case DIVIDE -> a.over(b);
      case NEGATE -> a.negate();
      case FINITE -> a;
      case ABS -> a.abs();
      case WHOLE_POWER, POWER -> power(a, b);
      case MIN, MAX ->
          new Interval(op.apply(a.lower(), b.lower(), 0), op.apply(a.upper(), b.upper(), 0));
      case SQRT, LOG, LOG10 -> map(op, a.meet(NOT_NEGATIVE));
      case ASIN, ACOS, ATANH -> map(op, a.meet(UNIT));
      case EXP, ATAN, SINH, TANH, ASINH, FLOOR, CEIL -> map(op, a);
      case COSH -> map(op, a.abs());
      case ACOSH -> NOT_NEGATIVE;
      case SIN, COS -> UNIT;
      case ATAN2 -> ANGLE;
      case LESS, AT_MOST, EQUAL -> TRUTH;
      case IF -> b.hull(ranges[graph.operand(node, 2)]);
      default -> ALL;
    };
  }

  private void narrowOperands(int node) {
    int first = graph.operand(node, 0);
    int second = graph.operand(node, 1);
    Interval result = ranges[node];
    Interval a = ranges[first];
    Interval b = ranges[second];
    switch (graph.op(node)) {
      case ADD -> narrowBoth(node, result.minus(b), result.minus(a));
      case SUBTRACT -> narrowBoth(node, result.plus(b), a.minus(result));
      case MULTIPLY -> narrowBoth(node, result.cofactor(b), result.cofactor(a));
      case DIVIDE -> narrowBoth(node, result.times(b), a.cofactor(result));
      case MIN -> {
        var above = new Interval(result.lower(), ALL.upper());
        narrowBoth(node, above, above);
      }
      case MAX -> {
        var below = new Interval(ALL.lower(), result.upper());
        narrowBoth(node, below, below);
      }
      case WHOLE_POWER, POWER -> narrowBoth(node, base(result, a, b), exponent(result, a));
      case NEGATE -> narrow(first, result.negate());
      case FINITE -> narrow(first, result);
      case ABS -> narrow(first, a.withAbs(result));
      case SQRT -> narrow(first, result.times(result));
      case EXP -> narrow(first, logarithm(result));
      case LOG -> narrow(first, map(Op.EXP, result));
      case LOG10 -> narrow(first, result.map(value -> Math.pow(10, value)));
      case SINH -> narrow(first, map(Op.ASINH, result));
      case ASIN, ACOS, ATANH -> narrow(first, UNIT);
      case ACOSH -> narrow(first, new Interval(1, ALL.upper()));
      case FLOOR, CEIL -> narrow(first, result.plus(UNIT));
      default -> {}
    }
  }

  private void narrowBoth(int node, Interval first, Interval second) {
    narrow(graph.operand(node, 0), first);
    narrow(graph.operand(node, 1), second);
  }

  private static Interval map(Op monotone, Interval a) {
    return a.map(value -> monotone.apply(value, 0, 0));
  }

  /** An exponential that is 0 has underflowed, from any argument low enough. */
  private static Interval logarithm(Interval exponential) {
    double lower = exponential.lower() < Double.MIN_NORMAL ? 0 : exponential.lower();
    return map(Op.LOG, new Interval(lower, Math.max(Double.MIN_NORMAL, exponential.upper())));
  }

  private static Interval power(Interval base, Interval exponent) {
    double n = exponent.lower();
    if (n != exponent.upper()) {
      return base.lower() > 0 ? map(Op.EXP, map(Op.LOG, base).times(exponent)) : ALL;
    }
    if (Math.abs(n % 2) == 1) {
      return n > 0 ? base.map(value -> Math.pow(value, n)) : ALL;
    }
    return (n % 2 == 0 ? base.abs() : base.meet(NOT_NEGATIVE))
        .map(value -> Math.pow(Math.abs(value), n));
  }

  private static Interval base(Interval result, Interval base, Interval exponent) {
    double n = exponent.lower();
    // The root of a power near zero magnifies rounding.
    if (n != exponent.upper() || Math.abs(n) < 0.01) {
      return ALL;
    }
    if (Math.abs(n % 2) == 1) {
      return n > 0
          ? result.map(value -> Math.copySign(Math.pow(Math.abs(value), 1 / n), value))
          : ALL;
    }
    Interval root = result.meet(NOT_NEGATIVE).map(value -> Math.pow(Math.abs(value), 1 / n));
    return n % 2 == 0 ? base.withAbs(root) : root;
  }

  private static Interval exponent(Interval result, Interval base) {
    return base.lower() > 0 ? logarithm(result).cofactor(map(Op.LOG, base)) : ALL;
  }
}
