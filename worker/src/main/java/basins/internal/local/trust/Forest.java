package basins.internal.local.trust;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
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

  record Example(double[] s, boolean passes) {}

  private final List<Node> trees;

  Forest(List<Example> examples, SplittableRandom random) {
    List<Example> shuffled = new ArrayList<>(examples);
    trees = Stream.generate(() -> grow(shuffled, random)).limit(TREES).toList();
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

  /** Reorders the examples. */
  private static Node grow(List<Example> examples, SplittableRandom random) {
    int passing = 0;
    for (Example example : examples) {
      passing += example.passes ? 1 : 0;
    }
    Split best = null;
    for (int k = 0; passing > 0 && passing < examples.size() && k < CUTS; k++) {
      Split split = Split.of(examples, passing, random);
      if (split != null && (best == null || split.impurity < best.impurity)) {
        best = split;
      }
    }
    if (best == null) {
      return new Leaf((double) passing / examples.size());
    }
    int below = 0;
    for (int k = 0; k < examples.size(); k++) {
      if (examples.get(k).s[best.variable] <= best.cut) {
        Collections.swap(examples, k, below++);
      }
    }
    return new Fork(
        best.variable,
        best.cut,
        grow(examples.subList(0, below), random),
        grow(examples.subList(below, examples.size()), random));
  }

  /** The impurity is Gini's: Σ size·p(1 − p) over both sides. */
  private record Split(int variable, double cut, double impurity) {
    /** A random one, or null if its variable has only one value. */
    static @Nullable Split of(List<Example> examples, int passing, SplittableRandom random) {
      int variable = random.nextInt(examples.get(0).s.length);
      double least = Double.POSITIVE_INFINITY;
      double most = Double.NEGATIVE_INFINITY;
      for (Example example : examples) {
        least = Math.min(least, example.s[variable]);
        most = Math.max(most, example.s[variable]);
      }
      double cut = least + (most - least) * random.nextDouble();
      int below = 0;
      int passingBelow = 0;
      for (Example example : examples) {
        if (example.s[variable] <= cut) {
          below++;
          passingBelow += example.passes ? 1 : 0;
        }
      }
      int above = examples.size() - below;
      return above == 0
          ? null
          : new Split(
              variable,
              cut,
              impurity(below, passingBelow) + impurity(above, passing - passingBelow));
    }

    private static double impurity(int size, int passing) {
      return (double) passing * (size - passing) / size;
    }
  }
}
