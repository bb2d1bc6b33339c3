package basins.internal.simulator;

import basins.internal.input.Names;
import basins.internal.input.Numerals;
import basins.internal.observed.Observations;
import basins.internal.source.Failure;
import basins.problem.Constraint;
import basins.problem.Objective;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Turns what a simulator printed into a problem's outputs.
 *
 * @param names the printed values, in order
 * @param columns for each objective, each constraint, each observed prediction and then each other
 *     value, its place among them
 * @param needed how many of those the search needs
 * @param seriesCounts how many of the values each observed output has, in words
 * @param allowsBanner false under NOMAD's rule that an answer which begins with text has failed
 */
record Answers(
    List<String> names,
    List<Integer> columns,
    int needed,
    List<Objective> objectives,
    List<Constraint> constraints,
    @Nullable Observations observations,
    String seriesCounts,
    boolean allowsBanner)
    implements Serializable {
  static final int NO_COLUMN = -1;

  Answers withoutBanner() {
    return new Answers(
        names, columns, needed, objectives, constraints, observations, seriesCounts, false);
  }

  /** The printed values in order, if they can be told. */
  Optional<List<String>> find(String printed) {
    var printout = new Printout(printed);
    return !allowsBanner && printout.beginsWithText()
        ? Optional.empty()
        : printout.readings(names).filter(this::fits).findFirst();
  }

  List<String> values(String printed) throws SimulatorFailure {
    return find(printed).orElseThrow(() -> malformed(new Printout(printed)));
  }

  /** Fills in as many outputs as there is room for. */
  void fill(List<String> values, double[] outputs) throws SimulatorFailure {
    double[] all =
        columns.stream()
            .mapToDouble(
                column -> column == NO_COLUMN ? 0 : Numerals.parsePrinted(values.get(column)))
            .toArray();
    Infinities.replace(all, objectives, constraints);
    for (int k = 0; k < needed; k++) {
      if (!Double.isFinite(all[k])) {
        int column = columns.get(k);
        throw new SimulatorFailure(
            Failure.Code.NOT_FINITE,
            "printed " + Names.quote(values.get(column)) + " for " + names.get(column));
      }
    }
    if (observations != null) {
      all[0] = observations.sumOfSquares(all, needed - observations.count());
    }
    System.arraycopy(all, 0, outputs, 0, outputs.length);
  }

  private boolean fits(List<String> values) {
    return values.size() == names.size()
        && columns.stream()
            .limit(needed)
            .allMatch(column -> column == NO_COLUMN || Printout.isNumber(values.get(column)));
  }

  private SimulatorFailure malformed(Printout printout) {
    List<String> all = printout.all();
    String count = all.size() + (all.size() == 1 ? " value (" : " values (");
    String found =
        all.isEmpty()
            ? "nothing"
            : (Printout.areNumbers(all) ? count : "text (")
                + Names.quote(String.join(" ", all))
                + ")";
    return SimulatorFailure.malformed(
        "printed "
            + found
            + " in place of "
            + names.size()
            + (names.size() == 1 ? " number" : " numbers")
            + (seriesCounts.isEmpty()
                ? " for " + Names.listed(names)
                : ", of which " + seriesCounts)
            + (printout.mayHaveDecimalCommas() ? "; write a decimal point, not a comma" : ""));
  }
}
