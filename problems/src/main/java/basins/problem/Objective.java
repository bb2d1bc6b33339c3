package basins.problem;

import basins.internal.input.BadInput;
import java.io.Serializable;

/** One of several outputs that a problem trades against each other. */
public final class Objective implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String name;
  private final boolean maximizes;

  private Objective(String name, boolean maximizes) {
    if (name.isBlank()) {
      throw new BadInput("an objective has a blank name; give it one");
    }
    this.name = name;
    this.maximizes = maximizes;
  }

  /** An output that should be low. */
  public static Objective minimize(String name) {
    return new Objective(name, false);
  }

  /** An output that should be high. */
  public static Objective maximize(String name) {
    return new Objective(name, true);
  }

  /** The name shown in results. */
  public String name() {
    return name;
  }

  /** Whether a larger value is better. */
  public boolean maximizes() {
    return maximizes;
  }

  @Override
  public String toString() {
    return (maximizes ? "maximize " : "minimize ") + name;
  }
}
