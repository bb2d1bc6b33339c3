package basins.internal.study.tables;

import static basins.internal.study.tables.Table.Kind.AMOUNT;
import static basins.internal.study.tables.Table.Kind.COUNT;
import static basins.internal.study.tables.Table.Kind.OBJECTIVE;
import static basins.internal.study.tables.Table.Kind.ROUGH;
import static basins.internal.study.tables.Table.Kind.SHARE;
import static basins.internal.study.tables.Table.Kind.TEXT;

import basins.internal.input.BadInput;
import basins.internal.store.Manifest;
import basins.internal.store.Manifest.Model;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** One line for each problem and method, in the manifest's order. */
public record Summary(Manifest manifest, List<Line> lines) {
  /**
   * What Spark SQL found for one problem and method.
   *
   * @param successes null if success is not defined
   * @param objectives the least, the three quartiles and the greatest; empty if none is feasible
   * @param toSuccess the same five of the evaluations to success
   * @param charged the evaluations of all runs, less those after a met target
   * @param error that of the first failed run
   */
  public record Line(
      String problem,
      String method,
      long runs,
      long feasible,
      long failed,
      @Nullable Long successes,
      List<Double> objectives,
      @Nullable Double mean,
      @Nullable Double deviation,
      long evaluations,
      long mostEvaluations,
      long charged,
      List<Double> toSuccess,
      long minima,
      long globalMinima,
      @Nullable String error)
      implements Serializable {}

  public static Summary of(RunTables tables) {
    Map<List<String>, Line> found = new HashMap<>();
    for (Line line : tables.collect("summary", query(tables), Line.class, Summary::line)) {
      found.put(List.of(line.problem(), line.method()), line);
    }
    List<Line> lines = new ArrayList<>();
    for (Manifest.Cell cell : tables.manifest().cells()) {
      Line line = found.get(List.of(cell.problem(), cell.method()));
      if (line == null || line.runs() != tables.manifest().runs()) {
        throw new BadInput(
            tables.folder().show("runs") + " does not hold the runs that the manifest lists");
      }
      lines.add(line);
    }
    return new Summary(tables.manifest(), lines);
  }

  /** The lines of the problem at this place in the manifest. */
  public List<Line> linesOf(int problem) {
    int methods = manifest.methods().size();
    return lines.subList(problem * methods, (problem + 1) * methods);
  }

  public Table table() {
    Map<String, Model> models = new HashMap<>();
    manifest.problems().forEach(model -> models.put(model.label(), model));
    return new Table.Builder<>("summary", lines)
        .add("problem", "Problem", TEXT, Line::problem)
        .add("method", "Method", TEXT, Line::method)
        .add("runs", "", COUNT, Line::runs)
        .add("best_known", "Best known", OBJECTIVE, l -> model(models, l).bestKnown())
        .add("best", "Best", OBJECTIVE, l -> objective(l, model(models, l).maximizes() ? 4 : 0))
        .add("mean", "Mean", OBJECTIVE, Line::mean)
        .add("median", "Median", OBJECTIVE, l -> objective(l, 2))
        .add("worst", "Worst", OBJECTIVE, l -> objective(l, model(models, l).maximizes() ? 0 : 4))
        .add("std", "Std. dev.", ROUGH, Line::deviation)
        .add("feasible_rate", "Feasible", SHARE, l -> ratio(l.feasible(), l.runs()))
        .add("success_rate", "Success", SHARE, l -> ratio(l.successes(), l.runs()))
        .add("mean_evaluations", "Evaluations", AMOUNT, l -> ratio(l.evaluations(), l.runs()))
        .add("cost_per_success", "Per success", AMOUNT, l -> ratio(l.charged(), l.successes()))
        .add("mean_minima", "Minima", AMOUNT, l -> ratio(l.minima(), l.runs()))
        .add("mean_global_minima", "", AMOUNT, l -> ratio(l.globalMinima(), l.runs()))
        .add("failed_runs", "", COUNT, Line::failed)
        .build();
  }

  /**
   * Objectives are summed in sorted order, so that no digit depends on the partitions, and about
   * their median, so that the deviation of nearly equal values keeps its digits.
   */
  private static Dataset<Row> query(RunTables tables) {
    return tables
        .grouped(
            tables.runs(),
            List.of("problem", "method"),
            "count(*) AS runs",
            "sort_array(collect_list(if(status = 'feasible', objective, NULL))) AS f",
            "sort_array(collect_list(double(evaluations_to_success))) AS e",
            "count_if(status = 'failed') AS failed",
            "sum(int(success)) AS successes",
            "sum(evaluations) AS evaluations",
            "max(evaluations) AS most",
            "sum(if(stop = 'target', nvl(evaluations_to_success, evaluations), evaluations)) AS charged",
            "sum(minima) AS minima",
            "sum(global_minima) AS globals",
            "min_by(error, if(error IS NULL, NULL, run)) AS error")
        .selectExpr("*", "size(f) AS n", "get(f, int(size(f) / 2)) AS m")
        .selectExpr(
            "*",
            "aggregate(f, 0D, (s, v) -> s + (v - m)) AS s1",
            "aggregate(f, 0D, (s, v) -> s + (v - m) * (v - m)) AS s2")
        .selectExpr(
            "problem",
            "method",
            "runs",
            "bigint(n)",
            "failed",
            "successes",
            fiveNumbers("f"),
            "m + try_divide(s1, n)",
            "if(n > 1, sqrt(try_divide(s2 - try_divide(s1 * s1, n), n - 1)), NULL)",
            "evaluations",
            "most",
            "charged",
            fiveNumbers("e"),
            "minima",
            "globals",
            "error");
  }

  /** Interpolates between neighbours in the sorted array, as NumPy does. */
  private static String fiveNumbers(String array) {
    String quantile =
        "get(@, int(#)) + (# - int(#)) * (get(@, int(ceil(#))) - get(@, int(#)))"
            .replace("#", "(p * (size(@) - 1))");
    String shares = "array(0D, 0.25D, 0.5D, 0.75D, 1D)";
    return ("transform(filter(" + shares + ", p -> size(@) > 0), p -> " + quantile + ")")
        .replace("@", array);
  }

  private static Line line(Row row) {
    return new Line(
        row.getString(0),
        row.getString(1),
        row.getLong(2),
        row.getLong(3),
        row.getLong(4),
        (Long) row.get(5),
        List.copyOf(row.getList(6)),
        (Double) row.get(7),
        (Double) row.get(8),
        row.getLong(9),
        row.getLong(10),
        row.getLong(11),
        List.copyOf(row.getList(12)),
        row.getLong(13),
        row.getLong(14),
        row.getString(15));
  }

  private static Model model(Map<String, Model> models, Line line) {
    return Objects.requireNonNull(models.get(line.problem()));
  }

  private static @Nullable Double objective(Line line, int place) {
    return line.objectives().isEmpty() ? null : line.objectives().get(place);
  }

  private static @Nullable Double ratio(@Nullable Long count, @Nullable Long of) {
    return count == null || of == null || of == 0 ? null : (double) count / (double) of;
  }
}
