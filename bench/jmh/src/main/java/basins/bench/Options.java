package basins.bench;

import basins.Settings;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A benchmark's KEY=VALUE arguments. Those that it doesn't take go to the solver. */
final class Options {
  private Options() {}

  static Map<String, String> of(String[] args) {
    Map<String, String> options = new TreeMap<>();
    for (String arg : args) {
      String[] parts = arg.split("=", 2);
      if (parts.length < 2) {
        throw new IllegalArgumentException("'" + arg + "' is not KEY=VALUE");
      }
      options.put(parts[0], parts[1]);
    }
    return options;
  }

  /** Reads a list such as 1-3,7. */
  static int[] numbers(@Nullable String given, String usual) {
    return Arrays.stream(Objects.requireNonNullElse(given, usual).split(",", -1))
        .map(range -> range.split("-", -1))
        .flatMapToInt(
            ends ->
                IntStream.rangeClosed(
                    Integer.parseInt(ends[0]), Integer.parseInt(ends[ends.length - 1])))
        .toArray();
  }

  static Settings apply(Map<String, String> options, Settings settings) {
    Settings applied = settings;
    for (Map.Entry<String, String> option : options.entrySet()) {
      applied = applied.set(option.getKey(), option.getValue());
    }
    return applied;
  }
}
