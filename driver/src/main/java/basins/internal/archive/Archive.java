package basins.internal.archive;

import basins.internal.evaluation.CountedPoints;
import basins.internal.evaluation.Evaluation;
import basins.internal.source.Outputs;
import basins.problem.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Every evaluation of a slow problem: the cache, the user's history, and what a resumed search is
 * replayed over. Any thread may look a point up; only the driver's adds to it.
 */
public final class Archive {
  /** What makes two requests the same one. */
  public record Key(double[] x, long chain, long draw) {
    /** The same point, whoever asks for it. */
    public static Key of(double[] x) {
      return new Key(x, 0, 0);
    }

    /** A stochastic problem's answer serves only the very request that it was made for. */
    public static Key of(Problem problem, long chain, long draw, double[] x) {
      return problem.isStochastic() ? new Key(x, chain, draw) : of(x);
    }

    public static Key of(Problem problem, Evaluation evaluation) {
      return of(problem, evaluation.chain(), evaluation.draw(), evaluation.x());
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Key key
          && chain == key.chain
          && draw == key.draw
          && Arrays.equals(x, key.x);
    }

    @Override
    public int hashCode() {
      return Long.hashCode(CountedPoints.fingerprint(x) + 31 * chain + draw);
    }
  }

  private final Problem problem;
  private final int searched;
  private final boolean waivesRepeats;
  private final Consumer<List<Evaluation>> store;
  private final List<Evaluation> all = new ArrayList<>();
  private final List<Evaluation> unasked = new ArrayList<>();
  private final Map<Key, Evaluation> byKey = new ConcurrentHashMap<>();

  /**
   * Opens the archive of a run.
   *
   * @param earlier those of a warm start, and those of this run before it was broken off
   * @param store is given new evaluations before any chain sees them
   */
  public Archive(Problem problem, List<Evaluation> earlier, Consumer<List<Evaluation>> store) {
    this.problem = problem;
    waivesRepeats = !problem.isStochastic() && problem.isSlow();
    this.store = store;
    searched = Outputs.searched(problem);
    earlier.forEach(this::index);
  }

  /** One that is kept in memory alone. */
  public static Archive of(Problem problem, List<Evaluation> warm) {
    return new Archive(problem, warm, unused -> {});
  }

  /**
   * Whether a repeat is free, and a warm start's values are believed. A problem that only the clock
   * shows to be slow is archived too, but nothing may then depend on it.
   */
  public boolean waivesRepeats() {
    return waivesRepeats;
  }

  public @Nullable Evaluation find(Key key) {
    return byKey.get(key);
  }

  public void add(List<Evaluation> finished) {
    store.accept(finished);
    finished.forEach(this::index);
  }

  /** In the order in which they finished. */
  public List<Evaluation> all() {
    return Collections.unmodifiableList(all);
  }

  /** Those of {@link Evaluation#UNASKED} that are to be believed. */
  public List<Evaluation> unasked() {
    return Collections.unmodifiableList(unasked);
  }

  /** A view of the answers that {@link #find} gives, for any thread. */
  Collection<Evaluation> distinct() {
    return byKey.values();
  }

  private void index(Evaluation evaluation) {
    all.add(evaluation);
    if (evaluation.chain() == Evaluation.UNASKED && waivesRepeats) {
      unasked.add(evaluation);
    }
    double[] outputs = evaluation.outputs();
    // A warm start, or an archive of release 1.1.0, may lack a fit's predictions.
    boolean whole =
        evaluation.failure() != null
            || (outputs.length >= searched
                && Arrays.stream(outputs, 0, searched).noneMatch(Double::isNaN));
    if (whole && (waivesRepeats || !evaluation.isWarm())) {
      byKey.putIfAbsent(Key.of(problem, evaluation), evaluation);
    }
  }
}
