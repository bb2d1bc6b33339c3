package basins.internal.study.tables;

import basins.internal.engine.spark.Bytes;
import basins.internal.engine.spark.JobLabel;
import basins.internal.input.BadInput;
import basins.internal.store.Folder;
import basins.internal.store.Journal;
import basins.internal.store.Manifest;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;

/** The Parquet tables of a result folder. Their rows stay on the executors. */
public record RunTables(SparkSession spark, Folder folder, Manifest manifest) {
  private static final long JOURNAL_BYTES_PER_FILE = 64L << 20;

  /** A function that Spark can send. */
  interface Sent<T, R> extends Function<T, R>, Serializable {}

  /** Refuses a folder whose tables are not written yet. */
  public static void requireComplete(Folder folder, Manifest manifest) {
    if (!folder.exists(Folder.COMPLETE)) {
      throw new BadInput(
          "the "
              + manifest.kind()
              + " in "
              + folder
              + " is not finished; run: basins resume "
              + folder);
    }
  }

  public Dataset<Row> runs() {
    return read("runs", RunRows.RUNS);
  }

  public Dataset<Row> minima() {
    return read("minima", RunRows.MINIMA);
  }

  public Dataset<Row> fronts() {
    return read("fronts", RunRows.FRONTS);
  }

  public Dataset<Row> traces() {
    return read("traces", RunRows.TRACES);
  }

  /** Its columns depend on the problem, so they are read from the file. */
  public Dataset<Row> evaluations() {
    return read(EvaluationTable.NAME, spark.read());
  }

  /** Writes the tables from a journal that holds every run. */
  public void write(Journal journal) {
    List<Journal.Part> parts = journal.parts();
    long bytes = parts.stream().mapToLong(Journal.Part::bytes).sum();
    int files = (int) Math.min(parts.size(), 1 + bytes / JOURNAL_BYTES_PER_FILE);
    JavaRDD<byte[]> packed = context().parallelize(parts.stream().map(Bytes::of).toList(), files);
    FrontFrames frames =
        manifest.hasFronts() ? frames(packed, journal, manifest) : new FrontFrames();
    JavaRDD<RunRows> runs = runs(packed, journal, manifest, frames);
    write("runs", RunRows.RUNS, runs, RunRows::runs);
    write("minima", RunRows.MINIMA, runs, RunRows::minima);
    write("traces", RunRows.TRACES, runs, RunRows::traces);
    if (manifest.hasFronts()) {
      write("fronts", RunRows.FRONTS, runs, RunRows::fronts);
      TableFiles.write(folder, frames.table(manifest));
    }
  }

  /**
   * Groups rows by the columns in {@code keys}.
   *
   * @param aggregates SQL expressions
   */
  Dataset<Row> grouped(Dataset<Row> rows, List<String> keys, String... aggregates) {
    Column[] by = keys.stream().map(functions::col).toArray(Column[]::new);
    Column[] rest =
        IntStream.range(1, aggregates.length)
            .mapToObj(i -> functions.expr(aggregates[i]))
            .toArray(Column[]::new);
    // Sized here, as the session is the caller's and its 200 partitions would be slow.
    int partitions = 1 + manifest.totalRuns() / 50_000;
    return (partitions == 1 ? rows.coalesce(1) : rows.repartition(partitions, by))
        .groupBy(by)
        .agg(functions.expr(aggregates[0]), rest);
  }

  /** Applies {@code digest} to each row on the executors, and brings back what it returns. */
  <T extends Serializable> List<T> collect(
      String purpose, Dataset<Row> rows, Class<T> type, Sent<Row, T> digest) {
    try (JobLabel unused = label(purpose)) {
      List<T> digests = new ArrayList<>();
      for (byte[] bytes : rows.javaRDD().map(row -> Bytes.of(digest.apply(row))).collect()) {
        digests.add(Bytes.read(bytes, type));
      }
      return digests;
    } catch (Exception failed) {
      throw folder.failure("read the tables in", "", failed);
    }
  }

  private FrontFrames frames(JavaRDD<byte[]> parts, Journal journal, Manifest manifest) {
    try (JobLabel unused = label("framing the fronts")) {
      return parts
          .map(
              part ->
                  Bytes.of(
                      FrontFrames.of(manifest, journal.read(Bytes.read(part, Journal.Part.class)))))
          .collect()
          .stream()
          .map(bytes -> Bytes.read(bytes, FrontFrames.class))
          .reduce(new FrontFrames(), FrontFrames::joinedWith);
    } catch (Exception failed) {
      throw folder.failure("read the runs in", "", failed);
    }
  }

  private static JavaRDD<RunRows> runs(
      JavaRDD<byte[]> parts, Journal journal, Manifest manifest, FrontFrames frames) {
    return parts.flatMap(
        part ->
            journal.read(Bytes.read(part, Journal.Part.class)).stream()
                .map(run -> new RunRows(manifest, run, frames))
                .iterator());
  }

  private void write(
      String name, String columns, JavaRDD<RunRows> runs, Sent<RunRows, List<Row>> table) {
    JavaRDD<Row> rows = runs.flatMap(run -> table.apply(run).iterator());
    folder.delete(name);
    try (JobLabel unused = label("writing " + name)) {
      spark.createDataFrame(rows, StructType.fromDDL(columns)).write().parquet(folder.uri(name));
    } catch (Exception failed) {
      throw folder.failure("write", name, failed);
    }
  }

  private Dataset<Row> read(String name, String columns) {
    return read(name, spark.read().schema(columns));
  }

  private Dataset<Row> read(String name, DataFrameReader reader) {
    if (!folder.exists(name)) {
      throw new BadInput("the table " + folder.show(name) + " is missing");
    }
    // Spark would otherwise take brackets in the folder's name for a pattern.
    return reader.option("__globPaths__", "false").parquet(folder.uri(name));
  }

  private JobLabel label(String purpose) {
    return new JobLabel(context(), "Basins: " + manifest.title() + ", " + purpose);
  }

  private JavaSparkContext context() {
    return JavaSparkContext.fromSparkContext(spark.sparkContext());
  }
}
