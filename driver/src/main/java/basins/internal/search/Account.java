package basins.internal.search;

import java.util.Map;
import java.util.function.DoubleSupplier;

/** What one kind of {@link Auto}'s chains has spent and gained. */
final class Account {
  /** A gain counts for half after about 14 further chains. */
  private static final double GAIN_FADE = 0.95;

  /** A lucky streak must not starve the other kinds. */
  private static final double MOST_GAINS = 2;

  private final String name;
  private final DoubleSupplier weight;
  long planned;
  long finished;
  long evaluations;

  /** The evaluations spent, each divided by the kind's weight at the time. */
  double charged;

  /** Its chains since the last one that gained. */
  long barren;

  private double gains;

  /**
   * {@code weight} gives the kind's present share of the evaluations, or 0 while it is not wanted.
   */
  Account(String name, DoubleSupplier weight) {
    this.name = name;
    this.weight = weight;
  }

  boolean isWanted() {
    return weight.getAsDouble() > 0;
  }

  void book(long spent, boolean gained) {
    finished++;
    evaluations += spent;
    charged += isWanted() ? price((double) spent) : 0;
    barren = gained ? 0 : barren + 1;
    gains = GAIN_FADE * gains + (gained ? 1 : 0);
  }

  /** A count of gains that fades with each further chain. */
  double recentGains() {
    return Math.min(MOST_GAINS, gains);
  }

  long inFlight() {
    return planned - finished;
  }

  /**
   * What it is charged, with an estimate for its chains in flight that starts from {@code prior}.
   */
  double load(long prior) {
    double usual = (double) (evaluations + prior) / (double) (finished + 1);
    return charged + price(usual * (double) inFlight());
  }

  /** What so many evaluations are charged now; +∞ while the kind is not wanted. */
  double price(double spent) {
    double share = weight.getAsDouble();
    return share > 0 ? spent / share : Double.POSITIVE_INFINITY;
  }

  void save(Map<String, Double> memory) {
    memory.put(name + ".planned", (double) planned);
    memory.put(name + ".finished", (double) finished);
    memory.put(name + ".evaluations", (double) evaluations);
    memory.put(name + ".charged", charged);
    memory.put(name + ".gains", gains);
    memory.put(name + ".barren", (double) barren);
  }

  void restore(Map<String, Double> memory) {
    planned = memory.getOrDefault(name + ".planned", 0.0).longValue();
    finished = memory.getOrDefault(name + ".finished", 0.0).longValue();
    evaluations = memory.getOrDefault(name + ".evaluations", 0.0).longValue();
    charged = memory.getOrDefault(name + ".charged", 0.0);
    barren = memory.getOrDefault(name + ".barren", 0.0).longValue();
    gains = memory.getOrDefault(name + ".gains", 0.0);
  }
}
