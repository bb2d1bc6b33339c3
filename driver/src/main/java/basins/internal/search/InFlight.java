package basins.internal.search;

import basins.internal.chain.ChainTask;
import basins.internal.chain.Opening;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The chains that are planned and not yet reduced, in order. */
final class InFlight {
  private final Deque<ChainTask> tasks = new ArrayDeque<>();
  private long reserved;
  private long sampled;
  private long links;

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

  /** How many have a random start. */
  long sampled() {
    return sampled;
  }

  long links() {
    return links;
  }

  List<ChainTask> all() {
    return List.copyOf(tasks);
  }

  private void count(ChainTask task, int sign) {
    reserved += sign * task.allowance();
    sampled += task.opening().kind() == Opening.Kind.SAMPLED ? sign : 0;
    links += task.opening().kind() == Opening.Kind.LINK ? sign : 0;
  }
}
