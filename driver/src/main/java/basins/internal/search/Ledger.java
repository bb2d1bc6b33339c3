package basins.internal.search;

import basins.internal.chain.ChainOutcome;
import basins.internal.chain.ChainTask;
import basins.internal.evaluation.Bill;
import basins.internal.evaluation.Evaluation;
import basins.internal.evaluation.Trace;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Which chain paid for each point of a slow problem: the first in chain order that asked for it,
 * whichever was first in time. So the count of evaluations never depends on timing.
 */
public final class Ledger {
  /** The points' fingerprints and their payers, to store. */
  public record Entries(long[] points, long[] payers) {
    public static final Entries NONE = new Entries(new long[0], new long[0]);
  }

  private final Map<Long, Long> payers = new ConcurrentHashMap<>();

  Ledger(Entries stored) {
    for (int k = 0; k < stored.points().length; k++) {
      payers.put(stored.points()[k], stored.payers()[k]);
    }
  }

  /** A chain's bill, on which the points are free that were paid for when it was planned. */
  public Bill open(ChainTask task, Archive archive) {
    return new Bill(
        point -> payers.getOrDefault(point, Long.MAX_VALUE) < task.horizon(), archive.distinct());
  }

  int size() {
    return payers.size();
  }

  void prepay(double[] x) {
    payers.put(Bill.fingerprint(x), Evaluation.WARM);
  }

  /**
   * Enters a chain's points. Returns its cost without those that a chain beside it has paid for.
   */
  ChainOutcome.Cost settle(long chain, ChainOutcome.Cost cost) {
    List<Bill.Item> bill = cost.bill();
    if (bill.isEmpty()) {
      return cost;
    }
    long[] paid = new long[bill.size() + 1];
    long failures = 0;
    for (int k = 0; k < bill.size(); k++) {
      boolean first = payers.putIfAbsent(bill.get(k).point(), chain) == null;
      paid[k + 1] = paid[k] + (first ? 1 : 0);
      failures += first && bill.get(k).failed() ? 1 : 0;
    }
    List<Trace.Step> trace =
        cost.trace().stream()
            .map(step -> new Trace.Step(paid[(int) step.evaluations()], step.objective()))
            .toList();
    return new ChainOutcome.Cost(
        paid[bill.size()], failures, paid[(int) cost.toTarget()], trace, List.of());
  }

  Entries entries() {
    long[] points = payers.keySet().stream().mapToLong(Long::longValue).toArray();
    return new Entries(
        points, Arrays.stream(points).map(point -> payers.getOrDefault(point, 0L)).toArray());
  }
}
