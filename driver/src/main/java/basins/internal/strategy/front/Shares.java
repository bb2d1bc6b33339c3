package basins.internal.strategy.front;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Shares the evaluations among the arms of a front. An arm's share is 0.05 + rate / best rate,
 * where a rate is hypervolume gained for each evaluation. Each wave gives every arm credit by its
 * share, and the arm whose credit pays best for its next wave goes next.
 */
final class Shares {
  /** An arm that gains nothing now may do so once others have moved the front. */
  private static final double LEAST_SHARE = 0.05;

  /** Random starts gain seldom, and then much. Case: tnk. */
  private static final double LEAST_FOR_RESTARTS = 0.15;

  /** That of an arm before its first wave. */
  private static final double FIRST_SHARE = 0.3;

  /** The weight of an arm's earlier rate, beside that of its last wave. */
  private static final double MEMORY = 0.4;

  /** An arm remembers so many of its targets. */
  private static final int MOST_TARGETS = 500;

  /** What an arm has done. */
  static final class Account {
    double rate = Double.NaN;
    double credit;
    double waveCost;
    double chainCost;
    long chains;

    /** The run's effort when it last had its turn. */
    long lastTurn;

    /** In the objectives' own units. */
    List<double[]> targets = new ArrayList<>();

    boolean isNew() {
      return Double.isNaN(rate);
    }

    void remember(List<double[]> more) {
      targets.addAll(more);
      targets.subList(0, Math.max(0, targets.size() - MOST_TARGETS)).clear();
    }
  }

  private final Map<String, Account> accounts = new TreeMap<>();

  Account of(String arm) {
    return accounts.computeIfAbsent(arm, unused -> new Account());
  }

  /** The arms, the most deserving first. No wave costs less than {@code leastCost}. */
  List<FrontArm> inTurn(List<FrontArm> arms, double leastCost) {
    return arms.stream().sorted(Comparator.comparingDouble(arm -> -claim(arm, leastCost))).toList();
  }

  /** Books a wave. One below its intended size is charged for that, as it holds the others up. */
  void charge(String arm, List<FrontArm> arms, double gain, long spent, int size, long chains) {
    double cost = (double) Math.max(spent, size);
    Account played = of(arm);
    played.rate = played.isNew() ? gain / cost : MEMORY * played.rate + (1 - MEMORY) * gain / cost;
    played.waveCost = cost;
    played.chainCost = (double) spent / (double) chains;
    played.credit = 0;
    played.chains += chains;
    double best =
        arms.stream()
            .map(each -> of(each.name()))
            .filter(each -> !each.isNew())
            .mapToDouble(each -> each.rate)
            .max()
            .orElse(0);
    double sum = arms.stream().mapToDouble(each -> share(each.name(), best)).sum();
    arms.forEach(each -> of(each.name()).credit += cost * share(each.name(), best) / sum);
  }

  private double claim(FrontArm arm, double leastCost) {
    Account account = of(arm.name());
    double cost = account.isNew() ? arm.firstCost() : account.waveCost;
    return cost == 0 ? Double.POSITIVE_INFINITY : account.credit / Math.max(leastCost, cost);
  }

  private double share(String arm, double bestRate) {
    Account account = of(arm);
    if (account.isNew()) {
      return FIRST_SHARE;
    }
    double least = arm.equals(FrontArm.RESTART) ? LEAST_FOR_RESTARTS : LEAST_SHARE;
    return least + (bestRate > 0 ? account.rate / bestRate : 0);
  }
}
