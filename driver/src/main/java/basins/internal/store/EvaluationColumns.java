package basins.internal.store;

import basins.internal.source.ExternalProblem;
import basins.internal.source.Outputs;
import basins.problem.Problem;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The columns of the table of evaluations, which a warm start reads too. A name that an earlier
 * column has, in any letter case, gets underscores until it is new.
 *
 * @param outputs one for each of the problem's {@link Outputs#names}. A constraint on the objective
 *     shares its column, and an absent objective has an empty name.
 */
public record EvaluationColumns(
    List<String> variables, List<String> outputs, String error, String chain, String seconds) {
  /** A fit may have a million predictions, and a spreadsheet has 16,384 columns. */
  private static final int MOST_OUTPUTS = 10_000;

  public static EvaluationColumns of(Problem problem) {
    Set<String> taken = new HashSet<>();
    List<String> variables =
        problem.variables().stream().map(variable -> unique(variable.name(), taken)).toList();
    Map<String, String> shared = new HashMap<>(Map.of("", ""));
    List<String> outputs = new ArrayList<>();
    for (String name : Outputs.names(problem)) {
      outputs.add(
          problem instanceof ExternalProblem
              ? shared.computeIfAbsent(name, first -> unique(first, taken))
              : unique(name, taken));
    }
    return new EvaluationColumns(
        variables,
        outputs,
        unique("error", taken),
        unique("chain", taken),
        unique("seconds", taken));
  }

  /** The places of the outputs that have a column of their own. */
  public int[] distinctOutputs() {
    Set<String> seen = new HashSet<>(Set.of(""));
    return IntStream.range(0, Math.min(MOST_OUTPUTS, outputs.size()))
        .filter(k -> seen.add(outputs.get(k)))
        .toArray();
  }

  private static String unique(String name, Set<String> taken) {
    String free = name;
    while (!taken.add(free.toLowerCase(Locale.ROOT))) {
      free += "_";
    }
    return free;
  }
}
