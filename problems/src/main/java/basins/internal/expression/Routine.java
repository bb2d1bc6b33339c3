package basins.internal.expression;

/** A part of a graph as bytecode. Public because generated classes have their own class loader. */
public interface Routine {
  /** Parts run in order, and hand values on in {@code shared}. */
  void run(double[] x, double[] shared, double[] out);
}
