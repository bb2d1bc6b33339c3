package basins.internal.cli;

import basins.internal.input.BadInput;
import basins.internal.settings.RunSettings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/**
 * The flags that shape a search, whichever method runs it. {@link RunSettings} checks their values.
 */
final class SearchOptions {
  @Option(
      names = "--find",
      paramLabel = "WHAT",
      description =
          "best (default): one optimum; global: every global one; all: every local one; front: the Pareto front of several objectives.")
  @Nullable String find;

  @Option(
      names = "--stop",
      paramLabel = "RULE",
      description =
          "no-better (default for auto --find best), hypervolume (default for a front), coverage (default otherwise), double-box, or none to stop only at a limit.")
  @Nullable String stop;

  @Option(
      names = "--epsilon",
      paramLabel = "SHARE",
      description =
          "The share of starts that the rule may overlook (default 0.01 for no-better, 1e-3 for coverage). Without --stop, it chooses coverage. For a front, the growth that counts as none (default 1e-3).")
  @Nullable String epsilon;

  @Mixin LimitOptions limits = new LimitOptions();

  @Option(
      names = "--target",
      paramLabel = "VALUE",
      description = "Stop at a feasible point this good.")
  @Nullable String target;

  @Option(
      names = "--ineq-tol",
      paramLabel = "TOL",
      description = "An inequality may be violated by this much (default 1e-9).")
  @Nullable String inequalityTolerance;

  @Option(
      names = "--eq-tol",
      paramLabel = "TOL",
      description = "An equality may be missed by this much (default 1e-6).")
  @Nullable String equalityTolerance;

  @Option(
      names = "--polish",
      paramLabel = "HOW",
      description = "auto (default), or none to leave a chain's end point as its paper would.")
  @Nullable String polish;

  @Option(
      names = "--derivatives",
      paramLabel = "USE",
      description =
          "auto (default): exact ones where the problem has them, as model files do; or none.")
  @Nullable String derivatives;

  @Option(
      names = "--skip",
      paramLabel = "STARTS",
      description =
          "attracted (default for addf): most starts in a known region of attraction; or none.")
  @Nullable String skip;

  @Option(
      names = "--loss",
      paramLabel = "LOSS",
      description =
          "For a fit: squares (default), or soft-l1, huber, cauchy or arctan to give outliers less weight.")
  @Nullable String loss;

  @Option(
      names = "--loss-scale",
      paramLabel = "SIZE",
      description =
          "The weighted residual beyond which an observation counts as an outlier (default 1).")
  @Nullable String lossScale;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "A method's parameter, such as fsa.cooling=0.95. Repeatable.")
  List<String> parameters = new ArrayList<>();

  @Option(names = "--ignore-start", description = "Don't use the model's start values.")
  boolean ignoreStart;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed and options give the same result (default 1).")
  @Nullable String seed;

  @Option(
      names = "--width",
      paramLabel = "N",
      description =
          "Most evaluations at once (default 64). Giving it lets Basins spend extra ones to save time.")
  @Nullable String width;

  /** The flags that were given, under the keys of {@link RunSettings}. */
  Map<String, String> given() {
    Map<String, String> given = new LinkedHashMap<>(limits.given());
    put(given, "find", find);
    put(given, "stop", stop);
    put(given, "epsilon", epsilon);
    put(given, "target", target);
    put(given, "ineq-tol", inequalityTolerance);
    put(given, "eq-tol", equalityTolerance);
    put(given, "polish", polish);
    put(given, RunSettings.DERIVATIVES, derivatives);
    put(given, "skip", skip);
    put(given, "loss", loss);
    put(given, "loss-scale", lossScale);
    put(given, "ignore-start", ignoreStart ? "true" : null);
    put(given, "seed", seed);
    put(given, "width", width);
    for (String assignment : parameters) {
      String[] parts = assignment.split("=", 2);
      if (parts.length < 2 || !parts[0].contains(".")) {
        throw new BadInput(
            "--set takes a method's parameter as METHOD.NAME=VALUE, such as fsa.cooling=0.95, not '"
                + assignment
                + "'");
      }
      given.put(parts[0].strip(), parts[1].strip());
    }
    return given;
  }

  static void put(Map<String, String> given, String key, @Nullable String value) {
    if (value != null) {
      given.put(key, value);
    }
  }
}
