package basins.internal.local.trust;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The chance that a point passes, by Geurts's extremely randomized trees. Unlike a {@link Boundary}
 * it can follow several borders of any shape, and it ignores the variables that don't matter.
 */
final class Forest {
  private static final int TREES = 30;

  /** A node takes the better of so many random cuts. More would leave no doubt to explore. */
  private static final int CUTS = 2;

  private sealed interface Node {}

  private record Leaf(double share) implements Node {}

  private record Fork(int variable, double cut, Node below, Node above) implements Node {}

  /** The impurity is Gini's: Σ size·p(1 − p) over both sides. */
  private record Split(int variable, double cut, double impurity) {}

  record Example(double[] s, boolean passes) {}

  /** By variable, and then by example. Growing is half of the time of a search. */
  private final double[][] columns;

  /** 1 for each example that passes. */
  private final int[] passes;

  /** The examples, of which each node holds a range. */
  private final int[] order;

  private final SplittableRandom random;
  private final List<Node> trees;

  Forest(List<Example> examples, SplittableRandom random) {
    this.random = random;
    columns =
        IntStream.range(0, examples.get(0).s.length)
            .mapToObj(i -> examples.stream().mapToDouble(example -> example.s[i]).toArray())
            .toArray(double[][]::new);
    passes = examples.stream().mapToInt(example -> example.passes ? 1 : 0).toArray();
    order = IntStream.range(0, passes.length).toArray();
    trees = Stream.generate(() -> grow(0, order.length)).limit(TREES).toList();
  }

  double chance(double[] s) {
    double sum = 0;
    for (Node tree : trees) {
      Node node = tree;
      while (node instanceof Fork fork) {
        node = s[fork.variable] <= fork.cut ? fork.below : fork.above;
      }
      sum += ((Leaf) node).share;
    }
    return sum / TREES;
  }

  private Node grow(int from, int to) {
    int passing = 0;
    for (int k = from; k < to; k++) {
      passing += passes[order[k]];
    }
    Split best = null;
    for (int k = 0; passing > 0 && passing < to - from && k < CUTS; k++) {
      Split split = split(from, to, passing);
      if (split != null && (best == null || split.impurity < best.impurity)) {
        best = split;
      }
    }
    if (best == null) {
      return new Leaf((double) passing / (to - from));
    }
    double[] column = columns[best.variable];
    int middle = from;
    for (int k = from; k < to; k++) {
      // Swapping each time spares a branch that can't be predicted.
      int example = order[k];
      order[k] = order[middle];
      order[middle] = example;
      middle += column[example] <= best.cut ? 1 : 0;
    }
    return new Fork(best.variable, best.cut, grow(from, middle), grow(middle, to));
  }

  /** A random one, or null if its variable has only one value. */
  private @Nullable Split split(int from, int to, int passing) {
    int variable = random.nextInt(columns.length);
    double[] column = columns[variable];
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int k = from; k < to; k++) {
      double value = column[order[k]];
      least = value < least ? value : least;
      most = value > most ? value : most;
    }
    double cut = least + (most - least) * random.nextDouble();
    int below = 0;
    int passingBelow = 0;
    for (int k = from; k < to; k++) {
      int side = column[order[k]] <= cut ? 1 : 0;
      below += side;
      passingBelow += side * passes[order[k]];
    }
    int above = to - from - below;
    return above == 0
        ? null
        : new Split(
            variable, cut, impurity(below, passingBelow) + impurity(above, passing - passingBelow));
  }

  private static double impurity(int size, int passing) {
    return (double) passing * (size - passing) / size;
  }
}
