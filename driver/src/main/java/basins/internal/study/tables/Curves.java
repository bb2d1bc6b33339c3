package basins.internal.study.tables;

import basins.internal.store.Manifest;
import basins.internal.study.stats.Ranks;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** A study's progress against evaluations, on a logarithmic grid. */
public final class Curves {
  /** Quartiles are taken over no more runs than this, which is plenty for a picture. */
  public static final int MOST_RUNS = 1000;

  private static final int STEPS_PER_DECADE = 24;

  /**
   * The quartiles of the best feasible objective so far, at each step of the grid until the last
   * improvement. They are in minimisation form, and +∞ while too few runs are feasible.
   */
  public record Band(String problem, String method, double[] low, double[] median, double[] high)
      implements Serializable {}

  /** How many of a method's runs first succeeded at one step of the grid. */
  public record Solved(String method, int step, long runs) implements Serializable {}

  private Curves() {}

  public static double evaluationsAt(int step) {
    return StrictMath.pow(10, (double) step / STEPS_PER_DECADE);
  }

  public static List<Band> bands(RunTables tables) {
    int runs = Math.min(MOST_RUNS, tables.manifest().runs());
    Set<String> maximized =
        tables.manifest().problems().stream()
            .filter(Manifest.Model::maximizes)
            .map(Manifest.Model::label)
            .collect(Collectors.toSet());
    Dataset<Row> cells =
        tables.grouped(
            tables.traces().where("run <= " + runs),
            List.of("problem", "method"),
            "collect_list(struct(run, " + step("evaluations") + " AS step, objective))");
    return tables.collect(
        "convergence",
        cells,
        Band.class,
        cell -> band(cell, runs, maximized.contains(cell.getString(0)) ? -1 : 1));
  }

  /** In the order of the steps. */
  public static List<Solved> solved(RunTables tables) {
    Dataset<Row> successes =
        tables
            .runs()
            .where("success")
            .selectExpr("method", step("evaluations_to_success") + " AS step");
    return tables
        .collect(
            "share of runs solved",
            tables.grouped(successes, List.of("method", "step"), "count(*)"),
            Solved.class,
            row -> new Solved(row.getString(0), row.getInt(1), row.getLong(2)))
        .stream()
        .sorted(Comparator.comparingInt(Solved::step))
        .toList();
  }

  private static String step(String evaluations) {
    return "int(ceil(log10(greatest(1, " + evaluations + ")) * " + STEPS_PER_DECADE + "))";
  }

  private static Band band(Row cell, int runs, double sense) {
    Row[] points = cell.<Row>getList(2).toArray(Row[]::new);
    Arrays.sort(points, Comparator.comparingInt(point -> point.getInt(1)));
    int steps = points[points.length - 1].getInt(1) + 1;
    Band band =
        new Band(
            cell.getString(0),
            cell.getString(1),
            new double[steps],
            new double[steps],
            new double[steps]);
    double[] best = new double[runs];
    Arrays.fill(best, Double.POSITIVE_INFINITY);
    int next = 0;
    for (int step = 0; step < steps; step++) {
      for (; next < points.length && points[next].getInt(1) <= step; next++) {
        int run = points[next].getInt(0) - 1;
        best[run] = Math.min(best[run], sense * points[next].getDouble(2));
      }
      double[] sorted = best.clone();
      Arrays.sort(sorted);
      band.low()[step] = Ranks.quantile(sorted, 0.25);
      band.median()[step] = Ranks.quantile(sorted, 0.5);
      band.high()[step] = Ranks.quantile(sorted, 0.75);
    }
    return band;
  }
}
