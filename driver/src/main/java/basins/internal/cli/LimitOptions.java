package basins.internal.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that limit a run. */
final class LimitOptions {
  @Option(
      names = "--max-evals",
      paramLabel = "N",
      description = "Most evaluations (default 1000000, or more for a method with long chains).")
  @Nullable String evaluations;

  @Option(names = "--max-time", paramLabel = "TIME", description = "Most time, such as 90s or 2h.")
  @Nullable String time;

  @Option(names = "--max-chains", paramLabel = "N", description = "Most chains.")
  @Nullable String chains;

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      description = "Most time for one evaluation of a simulator. A point that takes longer fails.")
  @Nullable String timeout;

  Map<String, String> given() {
    Map<String, String> given = new LinkedHashMap<>();
    SearchOptions.put(given, "max-evals", evaluations);
    SearchOptions.put(given, "max-time", time);
    SearchOptions.put(given, "max-chains", chains);
    SearchOptions.put(given, "timeout", timeout);
    return given;
  }
}
