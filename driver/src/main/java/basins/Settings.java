package basins;

import basins.internal.search.RunSettings;
import java.time.Duration;

/**
 * The options of a run, with the names and defaults of the command line's flags.
 *
 * <pre>{@code
 * Settings.defaults().method("fsa").set("fsa.cooling", "0.95").maxEvaluations(200_000)
 * }</pre>
 *
 * <p>Settings never change: each call returns new ones, or throws an {@link
 * IllegalArgumentException} that names the bad value.
 */
public final class Settings {
  private final RunSettings checked;

  private Settings(RunSettings checked) {
    this.checked = checked;
  }

  /** The settings of {@code basins solve} with no flags. */
  public static Settings defaults() {
    return new Settings(RunSettings.DEFAULTS);
  }

  /**
   * Sets any option by its flag's name, as in {@code set("stop", "double-box")}, or a method's
   * parameter, as in {@code set("fsa.cooling", "0.95")}.
   */
  public Settings set(String key, String value) {
    return new Settings(checked.with(key, value));
  }

  /** One of auto, sqp, cmaes, addf, fsa, icrs, csa and pssa. */
  public Settings method(String method) {
    return set("method", method);
  }

  /** Which optima to look for: best, global or all. */
  public Settings find(String which) {
    return set("find", which);
  }

  /** The same seed, problem and settings give the same result. */
  public Settings seed(long seed) {
    return set("seed", Long.toString(seed));
  }

  /** A limit that is never exceeded. */
  public Settings maxEvaluations(long evaluations) {
    return set("max-evals", Long.toString(evaluations));
  }

  /** Ends the run after this long, with the best point so far. */
  public Settings maxTime(Duration time) {
    return set("max-time", time.toMillis() + "ms");
  }

  /** Ends the run at a feasible point this good. */
  public Settings target(double objective) {
    return set("target", Double.toString(objective));
  }

  /** The absolute violations of an inequality and of an equality that still count as feasible. */
  public Settings tolerances(double inequality, double equality) {
    return set("ineq-tol", Double.toString(inequality)).set("eq-tol", Double.toString(equality));
  }

  @Override
  public String toString() {
    return checked.resolved().toString();
  }

  RunSettings checked() {
    return checked;
  }
}
