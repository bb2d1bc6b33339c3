package basins.internal.output.report;

import static basins.internal.study.tables.Table.Kind.COUNT;
import static basins.internal.study.tables.Table.Kind.OBJECTIVE;
import static basins.internal.study.tables.Table.Kind.TEXT;

import basins.internal.input.Names;
import basins.internal.input.Numerals;
import basins.internal.output.Figures;
import basins.internal.output.FitText;
import basins.internal.output.FrontText;
import basins.internal.output.ResultText;
import basins.internal.output.report.Page.Figure;
import basins.internal.output.report.Page.Tile;
import basins.internal.result.Fit;
import basins.internal.result.ParetoFront;
import basins.internal.result.RunResult;
import basins.internal.result.RunResult.ConstraintRange;
import basins.internal.result.RunResult.Optimum;
import basins.internal.result.RunResult.Solution;
import basins.internal.settings.Find;
import basins.internal.store.Manifest;
import basins.internal.store.SolveDetails;
import basins.internal.study.tables.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The report of a solve. */
final class SolveReport {
  private static final int MOST_ROWS = 1000;
  private static final int OPEN_ROWS = 20;
  private static final int OPEN_OPTIMA = 10;
  private static final int MOST_COORDINATES = 6;
  private static final int MOST_ACTIVE_NAMES = 12;

  private final Manifest manifest;
  private final SolveDetails details;
  private final RunResult result;
  private final RunResult.Subject subject;
  private final Page page;
  private final String optima;

  SolveReport(Manifest manifest, SolveDetails details) {
    this.manifest = manifest;
    this.details = details;
    result = details.result();
    subject = result.subject();
    optima = subject.maximizes() ? "Maxima" : "Minima";
    page =
        new Page(
            subject.problem(),
            (result.front() != null
                    ? "The front of " + FrontText.goals(result.front()) + ", by "
                    : subject.maximizes() ? "Maximized by " : "Minimized by ")
                + subject.method()
                + " with seed "
                + subject.seed()
                + ". Stopped because "
                + ResultText.reason(result)
                + ". "
                + ResultText.evidence(result, Find.ALL));
  }

  String html() {
    Solution best = result.best();
    boolean feasible = result.status() == RunResult.Status.FEASIBLE;
    ParetoFront front = result.foundFront();
    List<Tile> tiles = new ArrayList<>();
    if (front != null) {
      tiles.add(new Tile("Points on the front", Numerals.grouped(front.entries().size())));
    } else {
      tiles.add(
          best != null && feasible
              ? new Tile("Best objective", ResultText.objective(result, best))
              : new Tile("Status", Names.spelling(result.status())));
      tiles.add(new Tile(optima, Numerals.grouped(result.minima().size())));
    }
    tiles.add(new Tile("Chains", Numerals.grouped(result.effort().chains())));
    tiles.add(new Tile("Evaluations", Numerals.grouped(result.effort().evaluations())));
    tiles.add(new Tile("Seconds", Figures.of(result.effort().seconds(), 3)));
    page.tiles(tiles);
    result.noteTexts().forEach(page::warning);
    if (front != null) {
      new FrontReport(front, subject.variables()).addTo(page);
      return Provenance.end(page, manifest);
    }
    Fit fit = result.fit();
    List<Figure> fitted = fit == null ? List.of() : FitCharts.of(fit);
    if (!fitted.isEmpty()) {
      page.section("The fit", "");
      page.figures(fitted);
    }
    if (fit != null && fit.profiles() != null && !fit.profiles().isEmpty()) {
      page.section(
          "Profiles",
          "The best fit with one parameter held at each value. Its 95% interval ends where the line crosses 1.");
      page.figures(ProfileCharts.of(fit.profiles(), subject.variables()));
    }
    SolveCharts charts = new SolveCharts(manifest, details, optima);
    List<Figure> map = charts.map();
    if (map.isEmpty()) {
      bestPoint();
    } else {
      page.columns(
          () -> {
            page.section("Map", "");
            page.figures(map);
          },
          () -> {
            bestPoint();
            optima();
          });
    }
    List<Figure> figures = charts.figures();
    if (!figures.isEmpty()) {
      page.section("The search", "");
      page.figures(figures);
    }
    if (map.isEmpty()) {
      optima();
    }
    return Provenance.end(page, manifest);
  }

  private void bestPoint() {
    Solution best = result.best();
    if (best != null) {
      boolean feasible = result.status() == RunResult.Status.FEASIBLE;
      page.section(feasible ? "Best point" : "Least infeasible point", "");
      foldIfLong("variables", variables(best));
      Fit fit = result.fit();
      if (fit != null && fit.assessment() != null && best.x().length <= OPEN_ROWS) {
        page.folded("Correlations", () -> page.table(correlations(fit), OPEN_ROWS));
      }
      if (!subject.constraints().isEmpty()) {
        foldIfLong("constraints", constraints(best));
      }
    }
  }

  private void optima() {
    if (!result.minima().isEmpty()) {
      page.section(
          optima,
          "Distinct feasible local optima, the best first. Hits are the chains that ended there."
              + " A constraint or a bound is active when the point lies on its limit.");
      Table table = minima();
      page.table(table, OPEN_OPTIMA);
      if (table.rows().size() > OPEN_OPTIMA) {
        page.folded("More rows", () -> page.table(table, MOST_ROWS));
      }
    }
  }

  private void foldIfLong(String what, Table table) {
    if (table.rows().size() <= OPEN_ROWS) {
      page.table(table, OPEN_ROWS);
    } else {
      page.folded(table.rows().size() + " " + what, () -> page.table(table, MOST_ROWS));
    }
  }

  private Table variables(Solution best) {
    var table =
        new Table.Builder<>("variables", upTo(best.x().length))
            .add("name", "Variable", TEXT, subject.variables()::get)
            .add("value", "Value", OBJECTIVE, i -> best.x()[i]);
    Fit fit = result.fit();
    if (fit != null) {
      table.add("error", "Standard error", Table.Kind.ROUGH, i -> defined(fit.standardError(i)));
      table.add("interval", "95% interval", TEXT, i -> FitText.interval(fit, i, best.x()[i]));
    }
    return table
        .add("limits", "Bounds", TEXT, i -> limits(bounds(i)))
        .add("state", "State", TEXT, i -> state(bounds(i), best.x()[i]))
        .build();
  }

  private Table correlations(Fit fit) {
    List<String> names = subject.variables();
    var table =
        new Table.Builder<>("correlations", upTo(names.size()))
            .add("name", "Variable", TEXT, names::get);
    upTo(names.size())
        .forEach(
            j ->
                table.add(
                    "with", names.get(j), Table.Kind.ROUGH, i -> defined(fit.correlation(i, j))));
    return table.build();
  }

  private static @Nullable Double defined(double value) {
    return Double.isNaN(value) ? null : value;
  }

  private Table constraints(Solution best) {
    List<ConstraintRange> ranges = subject.constraints();
    var table =
        new Table.Builder<>("constraints", upTo(ranges.size()))
            .add("name", "Constraint", TEXT, j -> ranges.get(j).name())
            .add("value", "Value", OBJECTIVE, j -> best.constraints()[j])
            .add("limits", "Limits", TEXT, j -> limits(ranges.get(j)))
            .add("state", "State", TEXT, j -> state(ranges.get(j), best.constraints()[j]));
    double[] multipliers = result.multipliers();
    if (multipliers.length > 0) {
      table.add(
          "multiplier",
          "Multiplier",
          OBJECTIVE,
          j -> ranges.get(j).isActive(best.constraints()[j]) ? multipliers[j] : null);
    }
    return table.build();
  }

  private Table minima() {
    List<Optimum> all = result.minima();
    var table =
        new Table.Builder<>("minima", upTo(all.size()))
            .add("rank", "Rank", COUNT, k -> k + 1L)
            .add("objective", "Objective", OBJECTIVE, k -> all.get(k).solution().objective())
            .add("kind", "Kind", TEXT, k -> all.get(k).global() ? "global" : "local")
            .add("hits", "Hits", COUNT, k -> all.get(k).hits());
    if (subject.variables().size() <= MOST_COORDINATES) {
      for (int i : upTo(subject.variables().size())) {
        table.add("x", subject.variables().get(i), OBJECTIVE, k -> all.get(k).solution().x()[i]);
      }
    }
    return table
        .add("active", "Active", TEXT, k -> k < MOST_ROWS ? active(all.get(k).solution()) : null)
        .build();
  }

  private @Nullable String active(Solution point) {
    List<String> names = new ArrayList<>();
    for (int j = 0; j < point.constraints().length; j++) {
      if (subject.constraints().get(j).isActive(point.constraints()[j])) {
        names.add(subject.constraints().get(j).name());
      }
    }
    for (int i = 0; i < point.x().length; i++) {
      if (bounds(i).isActive(point.x()[i])) {
        boolean low = point.x()[i] - details.lower()[i] <= details.upper()[i] - point.x()[i];
        names.add((low ? "min " : "max ") + subject.variables().get(i));
      }
    }
    return names.isEmpty() ? null : Names.listed(names, MOST_ACTIVE_NAMES);
  }

  private ConstraintRange bounds(int variable) {
    return new ConstraintRange("", details.lower()[variable], details.upper()[variable], 0);
  }

  private static String limits(ConstraintRange range) {
    return Double.isInfinite(range.lower()) && Double.isInfinite(range.upper())
        ? "none"
        : ResultText.limits(range.lower(), range.upper());
  }

  private static @Nullable String state(ConstraintRange range, double value) {
    return range.isViolated(value) ? "violated" : range.isActive(value) ? "active" : null;
  }

  private static List<Integer> upTo(int count) {
    return IntStream.range(0, count).boxed().toList();
  }
}
