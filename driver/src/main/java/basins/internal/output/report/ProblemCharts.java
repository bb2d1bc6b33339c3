package basins.internal.output.report;

import basins.internal.output.Figures;
import basins.internal.output.report.Chart.Spot;
import basins.internal.output.report.Page.Figure;
import basins.internal.store.Manifest;
import basins.internal.study.tables.Curves;
import basins.internal.study.tables.Summary.Line;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;

/** The charts of one problem of a study, on which at least one run is feasible. */
final class ProblemCharts {
  /** Relative gaps below this are rounding, and would only stretch the axis. */
  private static final double LEAST_GAP = 1e-10;

  private static final int MOST_BANDS = 6;
  private static final int HEIGHT = 210;
  private static final int ROW_HEIGHT = 20;

  private final List<String> methods;
  private final List<Line> lines;
  private final double sense;

  /** In minimisation form. */
  private final double reference;

  /** The gap that counts as success; NaN if there is none to draw. */
  private final double successGap;

  private final double leastGap;

  ProblemCharts(Manifest manifest, int problem, List<Line> lines) {
    this.lines = lines;
    methods = manifest.methods();
    Manifest.Model model = manifest.problems().get(problem);
    double sign = model.maximizes() ? -1 : 1;
    sense = sign;
    double found =
        lines.stream()
            .flatMap(line -> line.objectives().five().stream())
            .mapToDouble(objective -> sign * objective)
            .min()
            .orElseThrow();
    Double known = model.bestKnown();
    reference = known == null ? found : sign * known;
    Double threshold = manifest.cells().get(problem * methods.size()).threshold();
    successGap =
        threshold == null || gap(sign * threshold) <= 0 ? Double.NaN : gap(sign * threshold);
    double least = Math.max(LEAST_GAP * Math.max(1, Math.abs(reference)), gap(found));
    leastGap = successGap < least ? successGap : least;
  }

  List<Figure> figures(List<Curves.Band> bands) {
    List<Figure> figures = new ArrayList<>();
    if (!bands.isEmpty()) {
      figures.add(convergence(bands));
    }
    figures.add(finalGaps());
    if (lines.stream().anyMatch(line -> !line.cost().toSuccess().isEmpty())) {
      figures.add(costs());
    }
    return figures;
  }

  private Figure convergence(List<Curves.Band> bands) {
    double widest = leastGap;
    double first = Double.POSITIVE_INFINITY;
    for (Curves.Band band : bands) {
      for (int step = 0; step < band.low().length; step++) {
        for (double[] quartile : List.of(band.low(), band.median())) {
          if (Double.isFinite(quartile[step])) {
            widest = Math.max(widest, gap(quartile[step]));
            first = Math.min(first, Curves.evaluationsAt(step));
          }
        }
      }
    }
    double last = (double) lines.stream().mapToLong(line -> line.cost().most()).max().orElse(1);
    Chart chart =
        new Chart(
            Chart.NARROW,
            height(),
            Axis.log("Evaluations", Double.isFinite(first) ? first : 1, last),
            gaps(widest));
    if (successGap > 0) {
      chart.level(successGap);
    }
    boolean shaded = methods.size() <= MOST_BANDS;
    for (int series = 0; series < methods.size(); series++) {
      for (Curves.Band band : bands) {
        if (band.method().equals(methods.get(series))) {
          double end = (double) lines.get(series).cost().most();
          if (shaded) {
            chart.band(
                series, spots(band.low(), band.low(), end), spots(band.high(), band.low(), end));
          }
          chart.steps(series, spots(band.median(), band.median(), end));
        }
      }
    }
    return new Figure("Convergence", shaded ? "Median and quartiles" : "Median", chart);
  }

  /** A quartile's gaps, from where {@code since} is finite until {@code end}. */
  private List<Spot> spots(double[] quartile, double[] since, double end) {
    List<Spot> spots = new ArrayList<>();
    for (int step = 0; step < quartile.length; step++) {
      if (Double.isFinite(since[step])) {
        spots.add(new Spot(Math.min(end, Curves.evaluationsAt(step)), gap(quartile[step])));
      }
    }
    if (!spots.isEmpty()) {
      spots.add(new Spot(end, spots.get(spots.size() - 1).y()));
    }
    return spots;
  }

  private Figure finalGaps() {
    double widest =
        lines.stream()
            .flatMap(line -> line.objectives().five().stream())
            .mapToDouble(objective -> gap(sense * objective))
            .reduce(leastGap, Math::max);
    Chart chart = new Chart(Chart.NARROW, height(), gaps(widest), Axis.rows(methods));
    if (successGap > 0) {
      chart.post(successGap);
    }
    for (int series = 0; series < lines.size(); series++) {
      List<Double> five = lines.get(series).objectives().five();
      if (five.isEmpty()) {
        chart.remark(series, "none feasible");
      } else {
        double[] gaps = five.stream().mapToDouble(f -> gap(sense * f)).sorted().toArray();
        chart.box(series, gaps, methods.get(series) + ": median " + Figures.of(five.get(2), 10));
      }
    }
    return new Figure("Final gap", "Feasible runs", chart);
  }

  private Figure costs() {
    DoubleSummaryStatistics all =
        lines.stream()
            .flatMap(line -> line.cost().toSuccess().stream())
            .mapToDouble(Double::doubleValue)
            .summaryStatistics();
    Axis across = Axis.log("Evaluations", all.getMin(), all.getMax());
    Chart chart = new Chart(Chart.NARROW, height(), across, Axis.rows(methods));
    for (int series = 0; series < lines.size(); series++) {
      double[] five =
          lines.get(series).cost().toSuccess().stream().mapToDouble(Double::doubleValue).toArray();
      if (five.length == 0) {
        chart.remark(series, "none successful");
      } else {
        chart.box(series, five, methods.get(series) + ": median " + Math.round(five[2]));
      }
    }
    return new Figure("Evaluations to success", "Successful runs", chart);
  }

  private Axis gaps(double widest) {
    return Axis.log("Gap", leastGap / 1.5, successGap > widest / 2 ? 2 * successGap : widest);
  }

  private double gap(double minimized) {
    return minimized - reference;
  }

  private int height() {
    return Math.max(HEIGHT, 50 + ROW_HEIGHT * methods.size());
  }
}
