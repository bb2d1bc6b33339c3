package basins.internal.study.tables;

import basins.internal.store.Folder;
import basins.internal.store.Manifest;
import basins.internal.store.RunRecord;
import basins.internal.store.SolveDetails;
import java.util.Collections;
import java.util.List;

/**
 * The tables of a solve, which are those of a study with one run. The driver writes them, as
 * starting Spark SQL would take longer than most solves, and executors may not see the folder.
 */
public final class SolveTables {
  static final String FILE = "/part-00000.parquet";

  private SolveTables() {}

  public static void write(Folder folder, Manifest manifest, RunRecord run) {
    RunRows rows = new RunRows(manifest, run, FrontFrames.of(manifest, List.of(run)));
    if (canWriteParquet()) {
      folder.write("minima" + FILE, ParquetBytes.of(RunRows.MINIMA, rows.minima()));
      folder.write("traces" + FILE, ParquetBytes.of(RunRows.TRACES, rows.traces()));
      if (run.front() != null) {
        folder.write("fronts" + FILE, ParquetBytes.of(RunRows.FRONTS, rows.fronts()));
      }
      folder.write("runs" + FILE, ParquetBytes.of(RunRows.RUNS, rows.runs()));
    } else {
      // Those of an earlier result must not pass for this one's.
      List.of("runs", "minima", "traces", "fronts", EvaluationTable.NAME).forEach(folder::delete);
    }
    TableFiles.write(folder, new Summary(manifest, List.of(line(manifest, run, rows))).table());
  }

  /** Writes the Parquet tables of a finished solve that had to go without them. */
  public static void supply(Folder folder, Manifest manifest) {
    if (manifest.ofSolve() && !folder.exists("runs")) {
      write(folder, manifest, RunRecord.of(0, SolveDetails.read(folder).result()));
    }
  }

  /** Parquet comes with Spark, which the Python client may lack. */
  static boolean canWriteParquet() {
    return SolveTables.class.getResource("/org/apache/spark/sql/Row.class") != null;
  }

  private static Summary.Line line(Manifest manifest, RunRecord run, RunRows rows) {
    Manifest.Cell cell = manifest.cells().get(0);
    Double objective = rows.feasibleObjective();
    Long toTarget = run.evaluationsToTarget();
    return new Summary.Line(
        cell.problem(),
        cell.method(),
        new Summary.Runs(
            1,
            objective == null ? 0 : 1,
            run.best() == null ? 1 : 0,
            cell.threshold() == null ? null : Long.valueOf(rows.succeeded() ? 1 : 0)),
        new Summary.Objectives(
            objective == null ? List.of() : Collections.nCopies(5, objective), objective, null),
        new Summary.Cost(
            run.evaluations(),
            run.evaluations(),
            toTarget == null ? run.evaluations() : toTarget,
            List.of()),
        run.minima().size(),
        run.minima().stream().filter(RunRecord.Optimum::global).count(),
        run.error());
  }
}
