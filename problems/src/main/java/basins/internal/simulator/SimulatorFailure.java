package basins.internal.simulator;

import basins.internal.source.ExternalProblem;

/** A failed evaluation; the search goes on elsewhere. */
final class SimulatorFailure extends Exception {
  private static final long serialVersionUID = 1L;

  private final String subject;

  /** {@code message} continues "the simulator ...". */
  SimulatorFailure(String message) {
    this("the simulator ", message);
  }

  SimulatorFailure(String subject, String message) {
    super(message, null, false, false);
    this.subject = subject;
  }

  /** {@code message} says what the simulator did that is no answer. */
  static SimulatorFailure malformed(String message) {
    return new SimulatorFailure(ExternalProblem.MALFORMED, message);
  }

  SimulatorFailure followedBy(String detail) {
    return new SimulatorFailure(subject, getMessage() + detail);
  }

  /** What users read, so it leaves out the name of this class. */
  @Override
  @SuppressWarnings("OverrideThrowableToString")
  public String toString() {
    return subject + getMessage();
  }
}
