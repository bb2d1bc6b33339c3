package basins.internal.simulator;

import basins.internal.fit.Observations;
import basins.internal.input.Numerals;
import java.io.Serializable;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads what a simulator printed.
 *
 * @param names the printed values, in order
 * @param columns for the objective, each constraint, each observed prediction and then each other
 *     value, its place among them
 * @param needed how many of those the search needs
 * @param seriesCounts how many of the values each observed output has, in words
 */
record Answers(
    List<String> names,
    List<Integer> columns,
    int needed,
    @Nullable Observations observations,
    String seriesCounts)
    implements Serializable {
  static final int NO_COLUMN = -1;

  private static final Pattern BLANKS = Pattern.compile("[\\s\\uFEFF]+");

  /**
   * NOMAD 3 takes values from any number of lines, and NOMAD 4 ignores what follows the first. Both
   * are accepted, unless a later line of numbers leaves doubt about which is the answer.
   */
  List<String> values(String printed) throws SimulatorFailure {
    List<List<String>> lines =
        printed.lines().map(Answers::words).filter(line -> !line.isEmpty()).toList();
    if (!lines.isEmpty()
        && lines.get(0).size() == names.size()
        && lines.stream().skip(1).noneMatch(Answers::areNumbers)) {
      return lines.get(0);
    }
    List<String> all = words(printed);
    if (all.size() != names.size()) {
      String found =
          all.isEmpty()
              ? "nothing"
              : all.size()
                  + (all.size() == 1 ? " value (" : " values (")
                  + Numerals.quote(String.join(" ", all))
                  + ")";
      throw new SimulatorFailure(
          "printed "
              + found
              + ", not "
              + names.size()
              + (seriesCounts.isEmpty() ? "" : ", of which " + seriesCounts));
    }
    return all;
  }

  /** Fills in as many outputs as there is room for. */
  void fill(List<String> values, double[] outputs) throws SimulatorFailure {
    if (observations == null) {
      read(values, outputs);
      return;
    }
    double[] all = new double[columns.size()];
    read(values, all);
    all[0] = observations.sumOfSquares(all, needed - observations.count());
    System.arraycopy(all, 0, outputs, 0, outputs.length);
  }

  private void read(List<String> values, double[] outputs) throws SimulatorFailure {
    for (int k = 0; k < outputs.length; k++) {
      int column = columns.get(k);
      outputs[k] = column == NO_COLUMN ? 0 : Numerals.parsePrinted(values.get(column));
      if (k < needed && !Double.isFinite(outputs[k])) {
        throw new SimulatorFailure(
            "printed " + Numerals.quote(values.get(column)) + " for " + names.get(column));
      }
    }
  }

  /** Whether these are an answer, if only one that says "undefined". */
  static boolean areNumbers(List<String> words) {
    return words.stream()
        .allMatch(
            word -> !Double.isNaN(Numerals.parsePrinted(word)) || word.matches("(?i)[+-]?nan"));
  }

  private static List<String> words(String text) {
    return BLANKS.splitAsStream(text).filter(word -> !word.isEmpty()).toList();
  }
}
