package basins.internal.output.report;

import basins.internal.input.Numerals;
import basins.internal.output.Figures;
import basins.internal.output.report.Chart.Spot;
import basins.internal.output.report.Page.Figure;
import basins.internal.output.report.Page.Tile;
import basins.internal.store.Manifest;
import basins.internal.study.tables.Curves;
import basins.internal.study.tables.Findings;
import basins.internal.study.tables.Summary.Line;
import basins.internal.study.tables.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToLongFunction;

/** The report of a study. */
final class StudyReport {
  private static final int MOST_ROWS = 2000;
  private static final int MOST_CELLS_DRAWN = 1000;

  private final Findings findings;
  private final Manifest manifest;
  private final List<Line> lines;
  private final List<Curves.Band> bands;
  private final List<Curves.Solved> solved;
  private final Page page;

  StudyReport(Findings findings, List<Curves.Band> bands, List<Curves.Solved> solved) {
    this.findings = findings;
    this.bands = bands;
    this.solved = solved;
    manifest = findings.summary().manifest();
    lines = findings.summary().lines();
    page =
        new Page(
            manifest.title(),
            Figures.count(manifest.problems().size(), "problem", "problems")
                + " \u00d7 "
                + Figures.count(manifest.methods().size(), "method", "methods")
                + " \u00d7 "
                + Figures.count(manifest.runs(), "run", "runs"));
  }

  String html() {
    overview();

    if (solved.isEmpty() || findings.comparisons().contests().isEmpty()) {
      shareSolved();
      ranks();
    } else {
      page.columns(this::shareSolved, this::ranks);
    }
    Table tests = findings.comparisons().tests();
    if (!tests.rows().isEmpty()) {
      page.folded("All " + tests.rows().size() + " rank tests", () -> page.table(tests, MOST_ROWS));
    }
    page.section(
        "Summary",
        "Objectives are those of the feasible runs. Evaluations and minima are means over all runs."
            + success());
    page.table(findings.summary().table(), MOST_ROWS);
    problems();
    return Provenance.end(page, manifest);
  }

  private void overview() {
    long judged = sum(line -> line.runs().successes() == null ? 0 : line.runs().all());
    List<Tile> tiles = new ArrayList<>();
    tiles.add(new Tile("Runs", Numerals.grouped(manifest.totalRuns())));
    tiles.add(
        new Tile("Feasible", share(sum(line -> line.runs().feasible()), manifest.totalRuns())));
    if (judged > 0) {
      long successes = sum(line -> Objects.requireNonNullElse(line.runs().successes(), 0L));
      tiles.add(new Tile("Successful", share(successes, judged)));
    }
    tiles.add(new Tile("Evaluations", Numerals.grouped(sum(line -> line.cost().evaluations()))));
    page.tiles(tiles);
    findings.warnings().forEach(page::warning);
  }

  private String success() {
    if (lines.stream().allMatch(line -> line.runs().successes() == null)) {
      return " Success is not judged, as no problem has a best known value.";
    }
    Manifest.Success success = manifest.success();
    String absolute = Figures.of(success.absolute(), 6);
    String relative = Figures.of(100 * success.relative(), 6) + "%";
    String tolerance =
        success.relative() == 0
            ? absolute
            : success.absolute() == 0 ? relative : absolute + " or " + relative;
    return " A run succeeds when it is feasible and within "
        + tolerance
        + " of the best known value, or meets its own target"
        + (success.stop() ? "; it then stops" : "")
        + ". The cost per success is the evaluations of all runs, divided by the successes.";
  }

  private void shareSolved() {
    if (solved.isEmpty()) {
      return;
    }
    double most = (double) lines.stream().mapToLong(line -> line.cost().most()).max().orElse(1);
    Axis across = Axis.log("Evaluations", Curves.evaluationsAt(solved.get(0).step()), most);
    Chart chart = new Chart(Chart.WIDE, 280, across, Axis.percent("Runs solved"));
    for (int series = 0; series < manifest.methods().size(); series++) {
      String method = manifest.methods().get(series);
      double judged =
          (double)
              sum(
                  l ->
                      l.method().equals(method) && l.runs().successes() != null
                          ? l.runs().all()
                          : 0);
      List<Spot> spots = new ArrayList<>(List.of(new Spot(across.least(), 0)));
      double share = 0;
      for (Curves.Solved step : solved) {
        if (step.method().equals(method)) {
          share += (double) step.runs() / judged;
          spots.add(new Spot(Curves.evaluationsAt(step.step()), share));
        }
      }
      spots.add(new Spot(across.most(), share));
      chart.steps(series, spots);
    }
    page.section("Runs solved", "");
    page.legend(manifest.methods());
    page.figures(
        List.of(
            new Figure(
                "Share of runs solved against evaluations",
                "All problems together. Higher and further left is better.",
                chart)));
  }

  private void ranks() {
    if (findings.comparisons().contests().isEmpty()) {
      return;
    }
    page.section(
        "Methods compared",
        "Methods are ranked on each problem, 1 being the best: by the final objective, where all"
            + " successful runs tie, and by the evaluations to success. A win or a loss is a"
            + " Mann\u2013Whitney test with p < 0.05 after Holm's correction over the problem's"
            + " pairs of methods.");
    page.table(findings.comparisons().ranks(), MOST_ROWS);
  }

  private void problems() {
    int drawn = Math.min(manifest.problems().size(), MOST_CELLS_DRAWN / manifest.methods().size());
    page.section(
        "Problem by problem",
        "The gap is the distance from the best known objective, or else from the best found; the"
            + " smallest gaps are drawn at the end of the axis. A dashed line marks success. Boxes"
            + " show the quartiles, and whiskers the extremes."
            + (manifest.runs() > Curves.MOST_RUNS
                ? " Convergence is drawn from the first " + Curves.MOST_RUNS + " runs."
                : "")
            + (drawn < manifest.problems().size() ? " The first " + drawn + " are drawn." : ""));
    page.legend(manifest.methods());
    for (int problem = 0; problem < drawn; problem++) {
      String label = manifest.problems().get(problem).label();
      page.subsection(label);
      List<Line> own = findings.summary().linesOf(problem);
      if (own.stream().allMatch(line -> line.runs().feasible() == 0)) {
        page.note("No run found a feasible point.");
      } else {
        List<Curves.Band> curves = bands.stream().filter(b -> b.problem().equals(label)).toList();
        page.figures(new ProblemCharts(manifest, problem, own).figures(curves));
      }
    }
  }

  private long sum(ToLongFunction<Line> count) {
    return lines.stream().mapToLong(count).sum();
  }

  private static String share(long count, long of) {
    return Table.Kind.SHARE.show((double) count / (double) of);
  }
}
