package basins;

import basins.internal.engine.spark.Sessions;
import basins.internal.store.Folder;
import basins.internal.store.Manifest;
import basins.internal.study.tables.Comparisons;
import basins.internal.study.tables.RunTables;
import basins.internal.study.tables.SolveTables;
import basins.internal.study.tables.Summary;
import basins.internal.study.tables.TableOutput;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * The tables that a study, or {@code solve --out}, has stored. docs/results.md lists their columns.
 *
 * <pre>{@code
 * ResultFolder.open(spark, "results").runs().where("not success").show();
 * }</pre>
 */
public final class ResultFolder {
  private final RunTables tables;

  private ResultFolder(RunTables tables) {
    this.tables = tables;
  }

  /**
   * Opens the folder at a Hadoop path.
   *
   * @throws IllegalArgumentException if it is no result folder, or its runs are not finished
   */
  public static ResultFolder open(SparkSession spark, String folder) {
    Folder place = locate(spark, folder);
    Manifest manifest = Manifest.read(place);
    RunTables.requireComplete(place, manifest);
    SolveTables.supply(place, manifest);
    return new ResultFolder(new RunTables(spark, place, manifest));
  }

  /** One row for each run. */
  public Dataset<Row> runs() {
    return tables.runs();
  }

  /** One row for each distinct local optimum of each run. */
  public Dataset<Row> minima() {
    return tables.minima();
  }

  /**
   * One row for each point of each run's Pareto front.
   *
   * @throws IllegalArgumentException if no run looked for one
   */
  public Dataset<Row> fronts() {
    return tables.fronts();
  }

  /** The best feasible objective of each run, against evaluations. */
  public Dataset<Row> traces() {
    return tables.traces();
  }

  /**
   * One row for each evaluation of a slow problem, such as a simulator.
   *
   * @throws IllegalArgumentException if the folder is of a study or of another kind of problem
   */
  public Dataset<Row> evaluations() {
    return tables.evaluations();
  }

  /** One row for each problem and method, as in summary.csv. */
  public Dataset<Row> summary() {
    return TableOutput.dataset(Summary.of(tables).table(), tables.spark());
  }

  /** The rank test of each pair of methods on each problem, as in comparisons.csv. */
  public Dataset<Row> comparisons() {
    return TableOutput.dataset(Comparisons.of(tables).tests(), tables.spark());
  }

  /** Each method's mean rank over the problems, as in ranks.csv. */
  public Dataset<Row> ranks() {
    return TableOutput.dataset(Comparisons.of(tables).ranks(), tables.spark());
  }

  static Folder locate(SparkSession spark, String folder) {
    return Folder.at(folder, Sessions.context(spark).hadoopConfiguration());
  }
}
