package basins.internal.evaluation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.stream.Stream;

/** The points of a slow problem that one chain pays for. It pays for none twice. */
public final class Bill {
  /** A point that was paid for, known by its {@link #fingerprint}. */
  public record Item(long point, boolean failed) implements Serializable {}

  private final LongPredicate paidEarlier;
  private final Collection<Evaluation> archive;
  private final Set<Long> claimed = new HashSet<>();
  private final List<Item> items = new ArrayList<>();

  /** {@code paidEarlier} tells the points that the run had paid for when the chain was planned. */
  public Bill(LongPredicate paidEarlier, Collection<Evaluation> archive) {
    this.paidEarlier = paidEarlier;
    this.archive = archive;
  }

  /**
   * 64 bits that stand for a point, in checkpoints too. Should two points share them, the second is
   * still evaluated, and only goes uncounted.
   */
  public static long fingerprint(double[] x) {
    long hash = 0;
    for (double value : x) {
      // The finalizer of SplitMix64.
      hash += Double.doubleToLongBits(value + 0.0) + 0x9e3779b97f4a7c15L;
      hash = (hash ^ (hash >>> 30)) * 0xbf58476d1ce4e5b9L;
      hash = (hash ^ (hash >>> 27)) * 0x94d049bb133111ebL;
      hash ^= hash >>> 31;
    }
    return hash;
  }

  /** The archive's evaluations that were paid for earlier, in any order. */
  Stream<Evaluation> earlier() {
    return archive.stream().filter(evaluation -> paidEarlier.test(fingerprint(evaluation.x())));
  }

  /** Whether the point must be paid for. It is free from then on. */
  boolean claim(long point) {
    return !paidEarlier.test(point) && claimed.add(point);
  }

  void pay(long point, boolean failed) {
    items.add(new Item(point, failed));
  }

  public List<Item> items() {
    return List.copyOf(items);
  }
}
