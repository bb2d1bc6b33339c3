package basins.internal.output.report;

import static basins.internal.study.tables.Table.Kind.OBJECTIVE;
import static basins.internal.study.tables.Table.Kind.TEXT;

import basins.internal.evaluation.Trace;
import basins.internal.output.Figures;
import basins.internal.output.report.Chart.Spot;
import basins.internal.output.report.Page.Figure;
import basins.internal.result.ParetoFront;
import basins.internal.result.ParetoFront.Entry;
import basins.internal.study.tables.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The sections of a solve's report on a front that has points. */
final class FrontReport {
  private static final int HEIGHT = 230;
  private static final int PLOT_HEIGHT = 340;
  private static final int MOST_VARIABLES = 12;

  /** The series that give the marks their colours. */
  private static final int PLAIN = 0;

  private static final int KNEE = 1;
  private static final int END = 2;

  private final ParetoFront front;
  private final List<String> variables;
  private final List<String> roles;
  private final int knee;

  FrontReport(ParetoFront front, List<String> variables) {
    this.front = front;
    this.variables = variables.subList(0, Math.min(MOST_VARIABLES, variables.size()));
    roles = front.roles();
    knee = front.knee();
  }

  void addTo(Page page) {
    List<Integer> all = IntStream.range(0, roles.size()).boxed().toList();
    List<Integer> marked = all.stream().filter(k -> !roles.get(k).isEmpty()).toList();
    page.section(
        "The front",
        "None of these feasible points is better than another in every objective. Green marks the best in"
            + " each, and orange the knee, which is the plainest compromise.");
    page.figures(pairs());
    page.table(table(marked.isEmpty() ? all : marked), all.size());
    page.folded("All " + all.size() + " points", () -> page.table(table(all), all.size()));
    page.section("Along the front", "How the design changes with the first objective.");
    page.figures(IntStream.range(0, variables.size()).mapToObj(this::along).toList());
    page.section("The search", "");
    page.figures(List.of(growth()));
  }

  private List<Figure> pairs() {
    List<String> names = front.objectives();
    List<Figure> figures = new ArrayList<>();
    for (int i : IntStream.range(0, names.size()).toArray()) {
      for (int j : IntStream.range(i + 1, names.size()).toArray()) {
        figures.add(
            new Figure(
                names.get(j) + " against " + names.get(i),
                better(j, "higher", "lower") + " and " + better(i, "right", "left") + " is better",
                scatter(
                    names.size() == 2 ? Chart.WIDE : Chart.NARROW,
                    PLOT_HEIGHT,
                    i,
                    names.get(j),
                    entry -> entry.objectives()[j])));
      }
    }
    return figures;
  }

  private String better(int objective, String ifMaximized, String otherwise) {
    return front.maximized().get(objective) ? ifMaximized : otherwise;
  }

  private Figure along(int variable) {
    String name = variables.get(variable);
    return new Figure(
        name, "", scatter(Chart.NARROW, HEIGHT, 0, "", entry -> entry.solution().x()[variable]));
  }

  private Chart scatter(
      int width, int height, int objective, String title, ToDoubleFunction<Entry> up) {
    ToDoubleFunction<Entry> across = entry -> entry.objectives()[objective];
    var chart =
        new Chart(width, height, axis(front.objectives().get(objective), across), axis(title, up));
    // The marked points last, so that they lie on top.
    IntStream.range(0, roles.size())
        .boxed()
        .sorted(Comparator.comparing(k -> !roles.get(k).isEmpty()))
        .forEach(
            k -> {
              Entry entry = front.entries().get(k);
              var spot = new Spot(across.applyAsDouble(entry), up.applyAsDouble(entry));
              if (roles.get(k).isEmpty()) {
                chart.dot("", PLAIN, spot, 1.8, "");
              } else {
                String values = Figures.of(spot.x(), 6) + ", " + Figures.of(spot.y(), 6);
                chart.dot("", k == knee ? KNEE : END, spot, 5, roles.get(k) + ": " + values);
              }
            });
    return chart;
  }

  private Axis axis(String title, ToDoubleFunction<Entry> value) {
    var range = front.entries().stream().mapToDouble(value).summaryStatistics();
    return Axis.around(title, range.getMin(), range.getMax());
  }

  private Figure growth() {
    List<Trace.Step> steps = front.hypervolumes(front.frame());
    List<Spot> spots =
        steps.stream()
            .map(step -> new Spot((double) step.evaluations(), step.objective()))
            .toList();
    var chart =
        new Chart(
            Chart.WIDE,
            HEIGHT,
            Axis.log("Evaluations", spots.get(0).x(), spots.get(spots.size() - 1).x()),
            Axis.percent("Hypervolume"));
    chart.steps(PLAIN, spots);
    return new Figure(
        "Hypervolume",
        "The share of a box around the front that its points dominate. It levels off when little is left to find.",
        chart);
  }

  private Table table(List<Integer> rows) {
    var table = new Table.Builder<>("front", rows);
    List<Entry> entries = front.entries();
    for (int i : IntStream.range(0, front.objectives().size()).toArray()) {
      table.add("f", front.objectives().get(i), OBJECTIVE, k -> entries.get(k).objectives()[i]);
    }
    for (int i : IntStream.range(0, variables.size()).toArray()) {
      table.add("x", variables.get(i), OBJECTIVE, k -> entries.get(k).solution().x()[i]);
    }
    return table.add("role", "Role", TEXT, roles::get).build();
  }
}
