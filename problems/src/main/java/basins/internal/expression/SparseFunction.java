package basins.internal.expression;

import java.util.BitSet;
import java.util.function.Function;

/**
 * A sparse matrix whose entries are functions of a point. Row r has the entries from {@code
 * starts[r]} up to {@code starts[r + 1]}, in ascending columns. Many entries are the same function
 * or constant, so entry k is found at {@code slots[k]} among the values.
 */
public record SparseFunction(
    int[] starts, int[] columns, int[] slots, int slotCount, GraphEvaluator evaluator) {
  static SparseFunction of(
      GraphBuilder builder,
      ReverseSweep.Gradient[] rows,
      Function<int[], GraphEvaluator> evaluatorOf) {
    int[] starts = new int[rows.length + 1];
    var used = new BitSet(builder.size());
    for (int r = 0; r < rows.length; r++) {
      starts[r + 1] = starts[r] + rows[r].nodes().length;
      for (int node : rows[r].nodes()) {
        used.set(node);
      }
    }
    int[] nodes = used.stream().toArray();
    int[] slotOf = new int[builder.size()];
    for (int slot = 0; slot < nodes.length; slot++) {
      slotOf[nodes[slot]] = slot;
    }
    int[] columns = new int[starts[rows.length]];
    int[] slots = new int[columns.length];
    for (int r = 0; r < rows.length; r++) {
      for (int k = 0; k < rows[r].nodes().length; k++) {
        columns[starts[r] + k] = rows[r].variables()[k];
        slots[starts[r] + k] = slotOf[rows[r].nodes()[k]];
      }
    }
    return new SparseFunction(starts, columns, slots, nodes.length, evaluatorOf.apply(nodes));
  }

  public double[] valuesAt(double[] x) {
    double[] values = new double[slotCount];
    evaluator.evaluate(x, values);
    return values;
  }
}
