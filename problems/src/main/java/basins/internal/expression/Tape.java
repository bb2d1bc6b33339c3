package basins.internal.expression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/**
 * Interprets a graph. Its nodes are sorted into long runs of one operation, so each run is a tight
 * loop that the JIT compiler learns at once, and no branch is taken for each node.
 */
final class Tape {
  private final Op[] runOps;
  private final int[] runStarts;

  // By place on the tape. A variable's first operand is its index.
  private final int[] first;
  private final int[] second;
  private final int[] third;
  private final double[] constants;
  private final int[] outputs;

  /** By node, where its value lies in the working memory. */
  final int[] places;

  Tape(Graph graph) {
    int[] runOf = new int[graph.size()];
    runOps = sortIntoRuns(graph, runOf);
    runStarts = new int[runOps.length + 1];
    for (int run : runOf) {
      runStarts[run + 1]++;
    }
    for (int run = 0; run < runOps.length; run++) {
      runStarts[run + 1] += runStarts[run];
    }
    first = new int[graph.size()];
    second = new int[graph.size()];
    third = new int[graph.size()];
    constants = new double[runStarts[1]];
    int[] next = runStarts.clone();
    places = new int[graph.size()];
    for (int node = 0; node < places.length; node++) {
      int place = next[runOf[node]]++;
      places[node] = place;
      first[place] =
          graph.op(node) == Op.VARIABLE ? graph.variable(node) : places[graph.operand(node, 0)];
      second[place] = places[graph.operand(node, isSquare(graph, node) ? 0 : 1)];
      third[place] = places[graph.operand(node, 2)];
      if (place < constants.length) {
        constants[place] = graph.constant(node);
      }
    }
    outputs = new int[graph.outputCount()];
    Arrays.setAll(outputs, k -> places[graph.output(k)]);
  }

  /** The working memory of one thread. */
  double[] newValues() {
    double[] values = Arrays.copyOf(constants, first.length);
    Arrays.fill(values, constants.length, values.length, Double.NaN);
    return values;
  }

  void run(double[] x, double[] values, double[] out) {
    run(x, values);
    gather(values, outputs, out, 0, outputs.length);
  }

  /** Brings the working memory to {@code x}, unless it is there. */
  void moveTo(double[] x, double[] values) {
    int run = Arrays.asList(runOps).indexOf(Op.VARIABLE);
    for (int k = runStarts[Math.max(0, run)]; run > 0 && k < runStarts[run + 1]; k++) {
      if (Double.compare(values[k], x[first[k]]) != 0) {
        run(x, values);
        return;
      }
    }
  }

  private void run(double[] x, double[] values) {
    for (int run = 1; run < runOps.length; run++) {
      int from = runStarts[run];
      int to = runStarts[run + 1];
      switch (runOps[run]) {
        case VARIABLE -> gather(x, first, values, from, to);
        case ADD -> add(values, from, to);
        case SUBTRACT -> subtract(values, from, to);
        case MULTIPLY -> multiply(values, from, to);
        case DIVIDE -> divide(values, from, to);
        case WHOLE_POWER -> raise(values, from, to);
        default -> apply(runOps[run], values, from, to);
      }
    }
  }

  /**
   * Puts each node into the first run of its operation that is not before an operand's. Run 0 has
   * the constants.
   */
  private static Op[] sortIntoRuns(Graph graph, int[] runOf) {
    List<Op> ops = new ArrayList<>(List.of(Op.CONSTANT));
    Map<Op, BitSet> runsByOp = new EnumMap<>(Op.class);
    runsByOp.put(Op.CONSTANT, BitSet.valueOf(new long[] {1}));
    for (int node = 0; node < runOf.length; node++) {
      Op op = isSquare(graph, node) ? Op.MULTIPLY : graph.op(node);
      int earliest = 0;
      for (int k = 0; k < op.arity(); k++) {
        earliest = Math.max(earliest, runOf[graph.operand(node, k)]);
      }
      BitSet runs = runsByOp.computeIfAbsent(op, unused -> new BitSet());
      runOf[node] = runs.nextSetBit(earliest);
      if (runOf[node] < 0) {
        runOf[node] = ops.size();
        runs.set(ops.size());
        ops.add(op);
      }
    }
    return ops.toArray(Op[]::new);
  }

  /** It runs among the products, whose loop has no branch. */
  private static boolean isSquare(Graph graph, int node) {
    return graph.op(node) == Op.WHOLE_POWER && graph.constant(graph.operand(node, 1)) == 2;
  }

  private static void gather(double[] source, int[] places, double[] target, int from, int to) {
    for (int k = from; k < to; k++) {
      target[k] = source[places[k]];
    }
  }

  private void add(double[] values, int from, int to) {
    for (int k = from; k < to; k++) {
      values[k] = values[first[k]] + values[second[k]];
    }
  }

  private void subtract(double[] values, int from, int to) {
    for (int k = from; k < to; k++) {
      values[k] = values[first[k]] - values[second[k]];
    }
  }

  private void multiply(double[] values, int from, int to) {
    for (int k = from; k < to; k++) {
      values[k] = values[first[k]] * values[second[k]];
    }
  }

  private void divide(double[] values, int from, int to) {
    for (int k = from; k < to; k++) {
      values[k] = values[first[k]] / values[second[k]];
    }
  }

  private void raise(double[] values, int from, int to) {
    for (int k = from; k < to; k++) {
      values[k] = Functions.wholePower(values[first[k]], (int) values[second[k]]);
    }
  }

  private void apply(Op op, double[] values, int from, int to) {
    for (int k = from; k < to; k++) {
      values[k] = op.apply(values[first[k]], values[second[k]], values[third[k]]);
    }
  }
}
