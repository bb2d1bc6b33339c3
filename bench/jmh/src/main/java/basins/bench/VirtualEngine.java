package basins.bench;

import basins.internal.archive.Archive;
import basins.internal.chain.ChainOutcome;
import basins.internal.chain.ChainRunner;
import basins.internal.chain.ChainTask;
import basins.internal.evaluation.Backend;
import basins.internal.evaluation.DirectBackend;
import basins.internal.evaluation.Evaluation;
import basins.internal.search.Engine;
import basins.internal.source.Failure;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.jspecify.annotations.Nullable;

/**
 * An engine on a virtual clock, on which each evaluation takes one round. It runs a chain at once,
 * notes the sizes of its batches, and gives out the outcome when the slots would have got through
 * them, serving the oldest chain first as the real engine does.
 */
final class VirtualEngine implements Engine {
  /** The points that a chain or a race has left in each of its batches. */
  private record Running(Deque<Integer> batches, List<ChainOutcome> outcomes) {}

  private final Setup setup;
  private final int slots;
  private final ChainRunner runner;
  private final Set<Archive.Key> seen = ConcurrentHashMap.newKeySet();
  private final List<Running> running = new ArrayList<>();
  private final Map<Long, ChainOutcome> arrived = new HashMap<>();
  private final List<Long> driverNanos = new ArrayList<>();
  private long rounds;
  private long resumed = System.nanoTime();
  private long driving;

  VirtualEngine(Setup setup, int slots) {
    this.setup = setup;
    this.slots = slots;
    runner = new ChainRunner(setup.recipe());
  }

  long rounds() {
    return rounds;
  }

  /** The real time that the driver spent between each two outcomes. */
  List<Long> driverNanos() {
    return driverNanos;
  }

  @Override
  public void submit(List<ChainTask> race) {
    driving += System.nanoTime() - resumed;
    Map<Integer, Integer> sizes = new ConcurrentSkipListMap<>();
    List<ChainOutcome> outcomes = runner.run(race, task -> noting(sizes), setup::counted);
    sizes.values().removeIf(size -> size == 0);
    running.add(new Running(new ArrayDeque<>(sizes.values()), outcomes));
    resumed = System.nanoTime();
  }

  @Override
  public @Nullable ChainOutcome poll(long index) {
    driverNanos.add(driving + System.nanoTime() - resumed);
    driving = 0;
    collect();
    while (!arrived.containsKey(index)) {
      rounds++;
      int free = slots;
      for (Running chain : running) {
        int left = chain.batches().removeFirst();
        if (left > free) {
          chain.batches().addFirst(left - free);
        }
        free = Math.max(0, free - left);
      }
      collect();
    }
    resumed = System.nanoTime();
    return arrived.remove(index);
  }

  @Override
  public List<ChainOutcome> waiting() {
    return List.copyOf(arrived.values());
  }

  @Override
  public void halt() {}

  @Override
  public int slots() {
    return slots;
  }

  @Override
  public void close() {}

  private void collect() {
    for (Iterator<Running> each = running.iterator(); each.hasNext(); ) {
      Running chain = each.next();
      if (chain.batches().isEmpty()) {
        chain.outcomes().forEach(outcome -> arrived.put(outcome.index(), outcome));
        each.remove();
      }
    }
  }

  /** Adds each batch's new points to {@code sizes}, which the chains of a race share. */
  private Backend noting(Map<Integer, Integer> sizes) {
    Backend direct = DirectBackend.of(setup.recipe().problem());
    return new Backend() {
      private int batch;

      @Override
      public @Nullable Failure compute(double[] x, double[] outputs) {
        if (!setup.archive().waivesRepeats()) {
          return direct.compute(x, outputs);
        }
        // Later chains build their models from the archive.
        synchronized (setup.archive()) {
          Evaluation known = setup.archive().find(Archive.Key.of(x));
          if (known != null) {
            return known.replay(outputs);
          }
          Failure failure = direct.compute(x, outputs);
          setup
              .archive()
              .add(List.of(Evaluation.of(0, 0, x.clone(), outputs.clone(), failure, Double.NaN)));
          return failure;
        }
      }

      @Override
      public boolean isParallel() {
        return true;
      }

      @Override
      public void announce(List<double[]> points) {
        int fresh =
            (int)
                points.stream()
                    .filter(x -> !setup.archive().waivesRepeats() || seen.add(Archive.Key.of(x)))
                    .count();
        sizes.merge(batch++, fresh, Integer::sum);
      }
    };
  }
}
