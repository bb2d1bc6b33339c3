package basins.internal.expression;

import static basins.internal.expression.Graph.SLOTS;

import basins.internal.input.BadInput;
import basins.internal.input.Numerals;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;

/** Builds a {@link Graph}, folding constants and sharing equal subexpressions. */
public final class GraphBuilder {
  public static final int MOST_NODES = 2_000_000;
  private static final int FIRST_CAPACITY = 256;

  private final Function<String, BadInput> errorHere;
  private final int mostNodes;
  private final BitSet mayBeInfinite = new BitSet();
  private final BitSet mayBeUndefined = new BitSet();
  private Op[] ops = new Op[FIRST_CAPACITY];
  private int[] operands = new int[SLOTS * FIRST_CAPACITY];
  private double[] payloads = new double[FIRST_CAPACITY];
  // Open addressing over node + 1; boxed keys would not fit a small heap.
  private int[] table = new int[2 * FIRST_CAPACITY];
  private int size;

  /** How many nodes it began with. */
  private int extended;

  /** {@code errorHere} adds the reader's place in its file to a message. */
  public GraphBuilder(Function<String, BadInput> errorHere) {
    this(errorHere, MOST_NODES);
  }

  private GraphBuilder(Function<String, BadInput> errorHere, int mostNodes) {
    this.errorHere = errorHere;
    this.mostNodes = mostNodes;
  }

  /** A builder that begins with the nodes of {@code graph}, under the same numbers. */
  static GraphBuilder extending(Graph graph, int mostNodes) {
    var builder = new GraphBuilder(BadInput::new, mostNodes);
    for (int node = 0; node < graph.size(); node++) {
      builder.intern(
          graph.op(node),
          graph.operand(node, 0),
          graph.operand(node, 1),
          graph.operand(node, 2),
          graph.payloads[node]);
    }
    builder.extended = builder.size;
    return builder;
  }

  int size() {
    return size;
  }

  Op op(int node) {
    return ops[node];
  }

  int operand(int node, int k) {
    return operands[SLOTS * node + k];
  }

  public int constant(double value) {
    return intern(Op.CONSTANT, 0, 0, 0, value + 0.0);
  }

  public int variable(int index) {
    return intern(Op.VARIABLE, 0, 0, 0, index);
  }

  public boolean isConstant(int node) {
    return ops[node] == Op.CONSTANT;
  }

  /** The value of a constant node, or the index of a variable. */
  public double value(int node) {
    return payloads[node];
  }

  public int apply(Op op, int a) {
    return node(op, a, 0, 0);
  }

  public int apply(Op op, int a, int b) {
    return switch (op) {
      case ADD -> is(a, 0) ? b : is(b, 0) ? a : node(op, a, b, 0);
      case SUBTRACT -> is(b, 0) ? a : node(op, a, b, 0);
      case MULTIPLY -> isConstant(b) ? multiply(b, a) : multiply(a, b);
      case DIVIDE -> is(b, 1) ? a : node(op, a, b, 0);
      case POWER -> power(a, b);
      default -> node(op, a, b, 0);
    };
  }

  /** The square of a constant, which no sum then merges with other constants. */
  public int unfoldedSquare(int constant) {
    return intern(Op.WHOLE_POWER, constant, constant(2), 0, 0);
  }

  /** If-then-else. Only the chosen branch needs to be defined. */
  public int choose(int condition, int then, int otherwise) {
    if (isConstant(condition) && !Double.isNaN(value(condition))) {
      return value(condition) == 0 ? otherwise : then;
    }
    return node(Op.IF, condition, then, otherwise);
  }

  public int not(int a) {
    return choose(a, constant(0), constant(1));
  }

  public int and(int a, int b) {
    return choose(a, not(not(b)), constant(0));
  }

  public int or(int a, int b) {
    return choose(a, constant(1), not(not(b)));
  }

  /** AMPL's {@code a less b}: the difference, or 0 if that is negative. */
  public int excess(int a, int b) {
    return apply(Op.MAX, apply(Op.SUBTRACT, a, b), constant(0));
  }

  /** AMPL's {@code a div b}. */
  public int quotient(int a, int b) {
    return apply(Op.TRUNCATE, apply(Op.DIVIDE, a, b), constant(0));
  }

  /** The graph of {@code outputs}, without the nodes that none of them uses. */
  public Graph build(int[] outputs) {
    return buildOver(new int[0], outputs);
  }

  /** Likewise, but node k is not computed if there is an {@code inputs[k]}: it is that variable. */
  Graph buildOver(int[] inputs, int[] outputs) {
    var used = new BitSet(size);
    for (int output : outputs) {
      used.set(output);
    }
    for (int node = size - 1; node >= inputs.length; node--) {
      for (int k = 0; used.get(node) && k < ops[node].arity(); k++) {
        used.set(operands[SLOTS * node + k]);
      }
    }
    int count = used.cardinality();
    var graph =
        new Graph(new Op[count], new int[SLOTS * count], new double[count], outputs.clone());
    int[] renumbered = new int[size];
    int[] order = inOrderOfUse(used);
    for (int next = 0; next < count; next++) {
      int node = order[next];
      renumbered[node] = next;
      boolean input = node < inputs.length && !isConstant(node);
      graph.ops[next] = input ? Op.VARIABLE : ops[node];
      graph.payloads[next] = input ? inputs[node] : payloads[node];
      for (int k = 0; k < graph.ops[next].arity(); k++) {
        graph.operands[SLOTS * next + k] = renumbered[operands[SLOTS * node + k]];
      }
    }
    for (int k = 0; k < outputs.length; k++) {
      graph.outputs[k] = renumbered[outputs[k]];
    }
    return graph;
  }

  /**
   * Puts each node that extends a graph right after the last of that graph's that it needs.
   * Compiled code then keeps more values in registers.
   */
  private int[] inOrderOfUse(BitSet used) {
    int[] nodes = used.stream().toArray();
    if (extended == 0) {
      return nodes;
    }
    int[] follows = new int[size];
    long[] keys = new long[nodes.length];
    for (int at = 0; at < nodes.length; at++) {
      int node = nodes[at];
      follows[node] = node < extended && ops[node].arity() > 0 ? node : 0;
      for (int k = 0; k < ops[node].arity(); k++) {
        follows[node] = Math.max(follows[node], follows[operand(node, k)]);
      }
      keys[at] = (long) follows[node] << 32 | node;
    }
    Arrays.sort(keys);
    Arrays.setAll(nodes, at -> (int) keys[at]);
    return nodes;
  }

  private boolean is(int node, double value) {
    return isConstant(node) && payloads[node] == value;
  }

  private int multiply(int a, int b) {
    if (is(a, 1)) {
      return b;
    }
    if (is(a, 0) && !mayBeUndefined.get(b)) {
      return a;
    }
    return a == b ? power(a, constant(2)) : node(Op.MULTIPLY, a, b, 0);
  }

  private int power(int base, int exponent) {
    if (isConstant(exponent) && !isConstant(base)) {
      double n = value(exponent);
      if (n == 1) {
        return base;
      }
      if (n == 0.5) {
        return apply(Op.SQRT, base);
      }
      if (n != 0 && n == Math.rint(n) && Math.abs(n) <= Op.LARGEST_WHOLE_POWER) {
        return n > 0
            ? node(Op.WHOLE_POWER, base, exponent, 0)
            : apply(Op.DIVIDE, constant(1), power(base, constant(-n)));
      }
    }
    return node(Op.POWER, base, exponent, 0);
  }

  private int node(Op op, int a, int b, int c) {
    int arity = op.arity();
    if (isConstant(a) && (arity < 2 || isConstant(b)) && (arity < 3 || isConstant(c))) {
      double value = op.apply(payloads[a], payloads[b], payloads[c]);
      return constant(op.mayBlowUp() ? Functions.finite(value) : value);
    }
    return intern(op, guarded(op, 0, a), arity < 2 ? b : guarded(op, 1, b), c, 0);
  }

  /**
   * A pole makes a point undefined even where IEEE arithmetic would carry on, as in exp(log(0)).
   */
  private int guarded(Op op, int position, int operand) {
    return op.hidesInfinity(position) && mayBeInfinite.get(operand)
        ? intern(Op.FINITE, operand, 0, 0, 0)
        : operand;
  }

  private int intern(Op op, int a, int b, int c, double payload) {
    int slot = slotOf(op, a, b, c, payload);
    if (table[slot] > 0) {
      return table[slot] - 1;
    }
    if (size == mostNodes) {
      throw errorHere.apply(
          "the model expands to more than the limit of "
              + Numerals.grouped(mostNodes)
              + " operations");
    }
    int node = size++;
    table[slot] = size;
    ops[node] = op;
    operands[SLOTS * node] = a;
    operands[SLOTS * node + 1] = b;
    operands[SLOTS * node + 2] = c;
    payloads[node] = payload;
    classify(node);
    if (size == ops.length) {
      grow();
    }
    return node;
  }

  private void classify(int node) {
    Op op = ops[node];
    boolean infinite = op.mayBlowUp();
    boolean undefined = op.isPartial() || !Double.isFinite(payloads[node]);
    int divisor = operands[SLOTS * node + 1];
    if (op == Op.DIVIDE && isConstant(divisor) && Math.abs(value(divisor)) > 0) {
      infinite = false;
      undefined = false;
    }
    for (int k = 0; k < op.arity(); k++) {
      infinite |= mayBeInfinite.get(operands[SLOTS * node + k]);
      undefined |= mayBeUndefined.get(operands[SLOTS * node + k]);
    }
    // BitSet.clear scans for the last set bit, so only ever set.
    if (infinite && op != Op.FINITE) {
      mayBeInfinite.set(node);
    }
    if (undefined) {
      mayBeUndefined.set(node);
    }
  }

  private int slotOf(Op op, int a, int b, int c, double payload) {
    long bits = Double.doubleToLongBits(payload);
    long hash = mix(mix(mix(bits + op.arity()) + a) + ((long) b << 32 | c));
    int mask = table.length - 1;
    int slot = (int) hash & mask;
    for (; table[slot] > 0; slot = (slot + 1) & mask) {
      int node = table[slot] - 1;
      if (ops[node] == op
          && operands[SLOTS * node] == a
          && operands[SLOTS * node + 1] == b
          && operands[SLOTS * node + 2] == c
          && Double.doubleToLongBits(payloads[node]) == bits) {
        break;
      }
    }
    return slot;
  }

  private static long mix(long value) {
    long product = (value ^ (value >>> 32)) * 0x9E3779B97F4A7C15L;
    return product ^ (product >>> 32);
  }

  private void grow() {
    ops = Arrays.copyOf(ops, 2 * size);
    operands = Arrays.copyOf(operands, 2 * size * SLOTS);
    payloads = Arrays.copyOf(payloads, 2 * size);
    table = new int[4 * size];
    for (int node = 0, at = 0; node < size; node++, at += SLOTS) {
      table[slotOf(ops[node], operands[at], operands[at + 1], operands[at + 2], payloads[node])] =
          node + 1;
    }
  }
}
