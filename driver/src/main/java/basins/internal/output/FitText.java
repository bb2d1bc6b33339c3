package basins.internal.output;

import basins.internal.input.Names;
import basins.internal.local.leastsquares.Assessment;
import basins.internal.result.Fit;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The parameters of a fit with their errors, for people. */
public final class FitText {
  private static final int DIGITS = 10;
  private static final int ERROR_DIGITS = 4;
  private static final int INTERVAL_DIGITS = 6;

  /** Weaker correlations are left to the JSON and the report. */
  private static final double STRONG = 0.9;

  private static final int MOST_PAIRS = 5;

  private FitText() {}

  static String of(List<String> names, double[] x, Fit fit, Assessment assessment) {
    TextTable table = new TextTable();
    table.add(
        "parameter",
        "value",
        "standard error",
        fit.profiles() == null ? "95% interval" : "95% interval, by profile");
    for (int i = 0; i < x.length; i++) {
      double error = fit.standardError(i);
      Assessment.Role role = assessment.roles().get(i);
      String absent =
          role == Assessment.Role.DETERMINED ? "" : Names.spelling(role).replace('-', ' ');
      table.add(
          names.get(i),
          Figures.of(x[i], DIGITS),
          Double.isNaN(error) ? absent : Figures.of(error, ERROR_DIGITS),
          interval(fit, i, x[i]));
    }
    String deviation =
        Double.isNaN(assessment.deviation())
            ? ""
            : ", with a residual deviation of " + Figures.of(assessment.deviation(), ERROR_DIGITS);
    return table.render("  ")
        + "Fitted to "
        + Figures.count(fit.observations(), "observation", "observations")
        + deviation
        + "."
        + correlations(names, fit)
        + "\n";
  }

  /** Such as "1 to 2" or "above 1"; empty if it has no end. */
  public static String interval(Fit fit, int variable, double value) {
    double lower = fit.end(variable, value, -1);
    double upper = fit.end(variable, value, 1);
    if (Double.isNaN(lower)) {
      return Double.isNaN(upper) ? "" : "below " + Figures.of(upper, INTERVAL_DIGITS);
    }
    return Double.isNaN(upper)
        ? "above " + Figures.of(lower, INTERVAL_DIGITS)
        : Figures.of(lower, INTERVAL_DIGITS) + " to " + Figures.of(upper, INTERVAL_DIGITS);
  }

  private static String correlations(List<String> names, Fit fit) {
    record Pair(int one, int other, double correlation) {}
    String pairs =
        IntStream.range(0, names.size())
            .boxed()
            .flatMap(
                j -> IntStream.range(0, j).mapToObj(i -> new Pair(i, j, fit.correlation(i, j))))
            .filter(pair -> Math.abs(pair.correlation()) >= STRONG)
            .sorted(Comparator.comparingDouble(pair -> -Math.abs(pair.correlation())))
            .limit(MOST_PAIRS)
            .map(
                pair ->
                    TextTable.printable(names.get(pair.one()) + " and " + names.get(pair.other()))
                        + " ("
                        + Figures.of(pair.correlation(), ERROR_DIGITS)
                        + ")")
            .collect(Collectors.joining(", "));
    return pairs.isEmpty() ? "" : " Most correlated: " + pairs + ".";
  }
}
