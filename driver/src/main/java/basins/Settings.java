package basins;

import basins.internal.input.BadInput;
import basins.internal.input.Names;
import basins.internal.search.Observer;
import basins.internal.settings.RunSettings;
import basins.problem.Problem;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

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
  /** Which optima a search is spent on. */
  public enum Find {
    /** One global optimum. */
    BEST,
    /** Every global one. */
    GLOBAL,
    /** Every local one. */
    ALL,
    /** The Pareto front of several objectives. */
    FRONT
  }

  /** The stopping rules of docs/solving.md. */
  public enum Stop {
    NO_BETTER,
    COVERAGE,
    DOUBLE_BOX,
    /** Only a limit ends the run. */
    NONE,
    HYPERVOLUME
  }

  private final RunSettings checked;
  private final @Nullable String out;
  private final @Nullable Consumer<Progress> listener;

  private Settings(
      RunSettings checked, @Nullable String out, @Nullable Consumer<Progress> listener) {
    this.checked = checked;
    this.out = out;
    this.listener = listener;
  }

  /** The settings of {@code basins solve} with no flags. */
  public static Settings defaults() {
    return new Settings(RunSettings.DEFAULTS, null, null);
  }

  /**
   * Sets any option by its flag's name, as in {@code set("stop", "double-box")}, or a method's
   * parameter, as in {@code set("fsa.cooling", "0.95")}.
   */
  public Settings set(String key, String value) {
    return new Settings(checked.with(key, value), out, listener);
  }

  /** One of auto, sqp, cmaes, de, addf, fsa, icrs, csa and pssa. */
  public Settings method(String method) {
    return set("method", method);
  }

  /** Which optima to look for: best, global, all or front. */
  public Settings find(String which) {
    return set("find", which);
  }

  /** Which optima to look for. */
  public Settings find(Find which) {
    return find(Names.spelling(which));
  }

  /** The stopping rule: no-better, coverage, double-box, hypervolume or none. */
  public Settings stop(String rule) {
    return set("stop", rule);
  }

  /** The stopping rule. */
  public Settings stop(Stop rule) {
    return stop(Names.spelling(rule));
  }

  /**
   * Keeps a solve's checkpoints, tables and report in a folder, on any Hadoop file system. Solving
   * the same problem into it again goes on where it stopped, and may raise the limits.
   */
  public Settings out(String folder) {
    return new Settings(checked, folder, listener);
  }

  /**
   * Calls {@code listener} on the solving thread about ten times a second, and when a chain brings
   * a better point. What it throws, the solve throws.
   */
  public Settings listener(Consumer<Progress> listener) {
    return new Settings(checked, out, listener);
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

  @Nullable String folder() {
    return out;
  }

  Observer observer(Problem problem) {
    return listener == null ? Observer.NONE : Progress.tell(listener, problem);
  }

  Map<String, String> forStudy() {
    if (out != null || listener != null) {
      throw new BadInput(
          "'out' and 'listener' are for a single solve; a study's folder is given to 'run'");
    }
    return checked.given();
  }
}
