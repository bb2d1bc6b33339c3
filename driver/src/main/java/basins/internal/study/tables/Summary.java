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
   * @param error that of the first failed run
   */
  public record Line(
      String problem,
      String method,
      Runs runs,
      Objectives objectives,
      Cost cost,
      long minima,
      long globalMinima,
      @Nullable String error)
      implements Serializable {}

  /** Counts of runs. {@code successes} is null if success is not defined. */
  public record Runs(long all, long feasible, long failed, @Nullable Long successes)
      implements Serializable {}

  /**
   * Those of the feasible runs.
   *
   * @param five the least, the three quartiles and the greatest; empty if no run is feasible
   */
  public record Objectives(List<Double> five, @Nullable Double mean, @Nullable Double deviation)
      implements Serializable {}

  /**
   * Counts of evaluations.
   *
   * @param most of any one run
   * @param charged those of all runs, less those after a met target
   * @param toSuccess five numbers as in {@link Objectives}, of the successful runs
   */
  public record Cost(long evaluations, long most, long charged, List<Double> toSuccess)
      implements Serializable {}

  public static Summary of(RunTables tables) {
    Map<List<String>, Line> found = new HashMap<>();
    for (Line line : tables.collect("summary", query(tables), Line.class, Summary::line)) {
      found.put(List.of(line.problem(), line.method()), line);
    }
    List<Line> lines = new ArrayList<>();
    for (Manifest.Cell cell : tables.manifest().cells()) {
      Line line = found.get(List.of(cell.problem(), cell.method()));
      if (line == null || line.runs().all() != tables.manifest().runs()) {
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
        .add("runs", "", COUNT, line -> line.runs().all())
        .add("best_known", "Best known", OBJECTIVE, l -> model(models, l).bestKnown())
        .add("best", "Best", OBJECTIVE, l -> objective(l, model(models, l).maximizes() ? 4 : 0))
        .add("mean", "Mean", OBJECTIVE, line -> line.objectives().mean())
        .add("median", "Median", OBJECTIVE, l -> objective(l, 2))
        .add("worst", "Worst", OBJECTIVE, l -> objective(l, model(models, l).maximizes() ? 0 : 4))
        .add("std", "Std. dev.", ROUGH, line -> line.objectives().deviation())
        .add("feasible_rate", "Feasible", SHARE, l -> ratio(l.runs().feasible(), l.runs().all()))
        .add("success_rate", "Success", SHARE, l -> ratio(l.runs().successes(), l.runs().all()))
        .add(
            "mean_evaluations",
            "Evaluations",
            AMOUNT,
            l -> ratio(l.cost().evaluations(), l.runs().all()))
        .add(
            "cost_per_success",
            "Per success",
            AMOUNT,
            l -> ratio(l.cost().charged(), l.runs().successes()))
        .add("mean_minima", "Minima", AMOUNT, l -> ratio(l.minima(), l.runs().all()))
        .add("mean_global_minima", "", AMOUNT, l -> ratio(l.globalMinima(), l.runs().all()))
        .add("failed_runs", "", COUNT, line -> line.runs().failed())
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
            "*",
            "bigint(n) AS feasible",
            fiveNumbers("f") + " AS objectives",
            "m + try_divide(s1, n) AS mean",
            "if(n > 1, sqrt(try_divide(s2 - try_divide(s1 * s1, n), n - 1)), NULL) AS deviation",
            fiveNumbers("e") + " AS to_success")
        .drop("f", "e");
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
        row.getAs("problem"),
        row.getAs("method"),
        new Runs(
            row.getAs("runs"), row.getAs("feasible"), row.getAs("failed"), row.getAs("successes")),
        new Objectives(numbers(row, "objectives"), row.getAs("mean"), row.getAs("deviation")),
        new Cost(
            row.getAs("evaluations"),
            row.getAs("most"),
            row.getAs("charged"),
            numbers(row, "to_success")),
        row.getAs("minima"),
        row.getAs("globals"),
        row.getAs("error"));
  }

  private static List<Double> numbers(Row row, String column) {
    return List.copyOf(row.getList(row.fieldIndex(column)));
  }

  private static Model model(Map<String, Model> models, Line line) {
    return Objects.requireNonNull(models.get(line.problem()));
  }

  private static @Nullable Double objective(Line line, int place) {
    return line.objectives().five().isEmpty() ? null : line.objectives().five().get(place);
  }

  private static @Nullable Double ratio(@Nullable Long count, @Nullable Long of) {
    return count == null || of == null || of == 0 ? null : (double) count / (double) of;
  }
}
