package basins.internal.search;

import basins.internal.chain.ChainTask;
import basins.internal.chain.Opening;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The chains that are planned and not yet reduced, in order. */
final class InFlight {
  private final Deque<ChainTask> tasks = new ArrayDeque<>();
  private final Map<Opening.Kind, Long> counts = new EnumMap<>(Opening.Kind.class);
  private long reserved;

  void add(ChainTask task) {
    tasks.addLast(task);
    count(task, 1);
  }

  ChainTask oldest() {
    return tasks.getFirst();
  }

  void removeOldest() {
    count(tasks.removeFirst(), -1);
  }

  int size() {
    return tasks.size();
  }

  /** The sum of their allowances. */
  long reserved() {
    return reserved;
  }

  long count(Opening.Kind kind) {
    return counts.getOrDefault(kind, 0L);
  }

  List<ChainTask> all() {
    return List.copyOf(tasks);
  }

  private void count(ChainTask task, long sign) {
    reserved += sign * task.allowance();
    counts.merge(task.opening().kind(), sign, Long::sum);
  }
}
