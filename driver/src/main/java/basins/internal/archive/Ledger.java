package basins.internal.archive;

import basins.internal.chain.ChainOutcome;
import basins.internal.chain.ChainTask;
import basins.internal.evaluation.CountedPoints;
import basins.internal.evaluation.Trace;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Which chain each point of a slow problem counts for: the first in chain order that asked for it,
 * whichever was first in time. So the count of evaluations never depends on timing.
 */
public final class Ledger {
  /** The points' fingerprints and their payers, to store. */
  public record Entries(long[] points, long[] payers) {
    public static final Entries NONE = new Entries(new long[0], new long[0]);
  }

  private final Map<Long, Long> payers = new ConcurrentHashMap<>();

  public Ledger(Entries stored) {
    for (int k = 0; k < stored.points().length; k++) {
      payers.put(stored.points()[k], stored.payers()[k]);
    }
  }

  /** A chain's count, which leaves out the points that were counted when it was planned. */
  public CountedPoints open(ChainTask task, Archive archive) {
    return new CountedPoints(
        point -> payers.getOrDefault(point, Long.MAX_VALUE) < task.horizon(), archive.distinct());
  }

  public int size() {
    return payers.size();
  }

  /** Chains that are planned once {@code chain} is reduced get this point for nothing. */
  public void addUncounted(double[] x, long chain) {
    payers.putIfAbsent(CountedPoints.fingerprint(x), chain);
  }

  /** Enters a chain's points. Returns its cost without those that a chain beside it has counted. */
  public ChainOutcome.Cost settle(long chain, ChainOutcome.Cost cost) {
    List<CountedPoints.Item> counted = cost.counted();
    if (counted.isEmpty()) {
      return cost;
    }
    long[] counts = new long[counted.size() + 1];
    long failures = 0;
    for (int k = 0; k < counted.size(); k++) {
      boolean first = payers.putIfAbsent(counted.get(k).point(), chain) == null;
      counts[k + 1] = counts[k] + (first ? 1 : 0);
      failures += first && counted.get(k).failed() ? 1 : 0;
    }
    List<Trace.Step> trace =
        cost.trace().stream()
            .map(step -> new Trace.Step(counts[(int) step.evaluations()], step.objective()))
            .toList();
    return new ChainOutcome.Cost(
        counts[counted.size()],
        Math.min(cost.derivatives(), counts[counted.size()]),
        failures,
        counts[(int) cost.toTarget()],
        trace,
        List.of());
  }

  public Entries entries() {
    long[] points = payers.keySet().stream().mapToLong(Long::longValue).toArray();
    return new Entries(
        points, Arrays.stream(points).map(point -> payers.getOrDefault(point, 0L)).toArray());
  }
}
