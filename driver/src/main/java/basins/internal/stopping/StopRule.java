package basins.internal.stopping;

import basins.internal.settings.RunSettings;
import basins.internal.state.Evidence;

/** Says when the evidence is enough. No rule holds before a minimum is known. */
public interface StopRule {
  /** Of every bound that a rule or a result states. */
  double CONFIDENCE = 0.95;

  /** Leaves the end to the limits. */
  StopRule NONE =
      new StopRule() {
        @Override
        public boolean holds(Evidence evidence) {
          return false;
        }

        @Override
        public long searchesNeeded(Evidence evidence) {
          return Integer.MAX_VALUE;
        }
      };

  boolean holds(Evidence evidence);

  /**
   * While the rule doesn't hold, how many more searches can be started with little risk of waste.
   */
  long searchesNeeded(Evidence evidence);

  static StopRule of(RunSettings settings) {
    return switch (settings.stop()) {
      case NO_BETTER -> new NoBetter(settings.epsilon());
      case COVERAGE -> new Coverage(settings.epsilon());
      case DOUBLE_BOX -> new DoubleBox();
      case HYPERVOLUME -> new NoGrowth(settings.epsilon());
      case NONE -> NONE;
    };
  }
}
