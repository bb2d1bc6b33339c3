package basins.internal.expression;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Evaluates a graph for any number of threads. It interprets until that has cost about as much as
 * compiling will, so a short solve never waits for the compiler. Both ways give the same bits.
 */
public final class GraphEvaluator {
  // Compiling, by Janino and then by the JIT compiler, costs about this many interpreted nodes to
  // start, and this many more for each node.
  private static final int COMPILER_START = 150_000_000;
  private static final int COMPILER_PER_NODE = 25_000;

  /**
   * Code that outgrows the processor's caches gains less, and takes longer to pay. Case: clusters.
   */
  private static final int DELAY_PER_NODE = 20;

  /**
   * The JIT compiler takes longer over the code of more nodes than a search does over the graph.
   */
  private static final int MOST_COMPILED = 200_000;

  private static final int MOST_CACHED = 32;
  private static final Map<String, GraphEvaluator> CACHE = new LinkedHashMap<>(16, 0.75f, true);
  private static final double[] NOTHING_SHARED = {};

  private final Graph graph;
  private final Tape tape;

  /** Whose nodes the tape takes for its variables, if any. */
  private final @Nullable GraphEvaluator base;

  private final AtomicInteger untilCompiled;
  private final ThreadLocal<double[]> values;
  private volatile @Nullable Routine compiled;
  private @Nullable GraphDerivatives derivatives;

  GraphEvaluator(Graph graph) {
    this(graph, new Tape(graph), null);
  }

  @SuppressWarnings("ThreadLocalUsage") // The array's length belongs to this graph.
  private GraphEvaluator(Graph graph, Tape tape, @Nullable GraphEvaluator base) {
    this.graph = graph;
    this.tape = tape;
    this.base = base;
    untilCompiled =
        new AtomicInteger(
            graph.size() > MOST_COMPILED
                ? 0
                : COMPILER_PER_NODE
                    + COMPILER_START / Math.max(1, graph.size())
                    + DELAY_PER_NODE * graph.size());
    values = ThreadLocal.withInitial(tape::newValues);
  }

  /** This JVM's evaluator for a graph, shared by the copies that tasks deserialise. */
  public static GraphEvaluator shared(String fingerprint, Graph graph) {
    synchronized (CACHE) {
      GraphEvaluator evaluator =
          CACHE.computeIfAbsent(fingerprint, key -> new GraphEvaluator(graph));
      long nodes = 0;
      for (GraphEvaluator cached : CACHE.values()) {
        nodes += cached.graph.size();
      }
      var oldestFirst = CACHE.values().iterator();
      while (CACHE.size() > MOST_CACHED || nodes > GraphBuilder.MOST_NODES) {
        nodes -= oldestFirst.next().graph.size();
        oldestFirst.remove();
      }
      return evaluator;
    }
  }

  public void evaluate(double[] x, double[] out) {
    Routine routine = compiled;
    if (routine != null) {
      routine.run(x, NOTHING_SHARED, out);
    } else {
      interpret(x, out);
    }
  }

  /** See {@link GraphDerivatives}. They are shared like this evaluator. */
  public synchronized GraphDerivatives derivatives(int variables, int functions) {
    if (derivatives == null) {
      derivatives = new GraphDerivatives(this, variables, functions);
    }
    return derivatives;
  }

  Graph graph() {
    return graph;
  }

  /**
   * For the outputs of a builder that extends this graph by no variable. While it interprets, it
   * goes on from this graph's values, which a thread has mostly just computed.
   */
  GraphEvaluator extended(GraphBuilder builder, int[] outputs) {
    return new GraphEvaluator(
        builder.build(outputs), new Tape(builder.buildOver(tape.places, outputs)), this);
  }

  boolean isCompiled() {
    return compiled != null;
  }

  private double[] valuesAt(double[] x) {
    double[] memory = values.get();
    tape.moveTo(x, memory);
    return memory;
  }

  private void interpret(double[] x, double[] out) {
    tape.run(base == null ? x : base.valuesAt(x), values.get(), out);
    // One thread compiles while the others go on interpreting.
    if (untilCompiled.get() > 0 && untilCompiled.decrementAndGet() == 0) {
      try {
        compiled = Bytecode.compile(graph);
      } catch (NoClassDefFoundError withoutJanino) {
        // A program that uses Basins without Spark's jars goes on interpreting.
      }
    }
  }
}
