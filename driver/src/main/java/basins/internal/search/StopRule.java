package basins.internal.search;

/** Says when the evidence is enough. No rule holds before a minimum is known. */
interface StopRule {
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
      case NONE -> NONE;
    };
  }
}
