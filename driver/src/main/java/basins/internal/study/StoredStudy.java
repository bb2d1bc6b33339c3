package basins.internal.study;

import basins.internal.engine.ThreadWorkers;
import basins.internal.input.BadInput;
import basins.internal.output.report.Reports;
import basins.internal.store.Checkpoints;
import basins.internal.store.Folder;
import basins.internal.store.Journal;
import basins.internal.store.Manifest;
import basins.internal.study.design.Experiment;
import basins.internal.study.tables.Findings;
import basins.internal.study.tables.RunTables;
import basins.internal.study.tables.TableFiles;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** A study that keeps its runs in a folder, and continues from what is there. */
public final class StoredStudy implements AutoCloseable {
  private final Folder folder;
  private final Experiment experiment;
  private final StudyWatcher watcher;
  private final Folder.Lock lock;
  private final Journal journal;
  private final boolean fresh;

  /**
   * How far a study has come.
   *
   * @param seconds spent on runs just now, without Spark's start
   */
  public record Standing(int finished, int total, double seconds) {}

  public StoredStudy(Folder folder, Experiment experiment, StudyWatcher watcher) {
    this.folder = folder;
    this.watcher = watcher;
    journal = new Journal(folder);
    fresh = !Manifest.isIn(folder);
    Claims.Claim claim = Claims.claim(folder, experiment.manifest(), watcher::notice);
    lock = claim.lock();
    this.experiment = experiment.asStored(claim.manifest());
  }

  /** Runs what is left on Spark's executors. */
  public Standing run(JavaSparkContext spark) {
    return runWith(() -> new SparkCrew(spark, experiment, folder));
  }

  /** Runs what is left on plain threads. */
  public Standing run(int threads) {
    return runWith(
        () ->
            new ThreadCrew(
                experiment, folder, threads, ThreadWorkers.engines(threads), () -> false));
  }

  /** Once every run is stored: writes the tables and the report, unless they are there. */
  public Findings finish(SparkSession spark) {
    RunTables tables = new RunTables(spark, folder, experiment.manifest());
    boolean complete = folder.exists(Folder.COMPLETE);
    if (!complete) {
      tables.write(journal);
    }
    Findings findings = Findings.of(tables);
    if (!complete) {
      findings.tables().forEach(table -> TableFiles.write(folder, table));
      Reports.ofStudy(tables, findings);
      folder.write(Folder.COMPLETE, "");
    }
    journal.clear();
    folder.delete(Checkpoints.FOLDER);
    return findings;
  }

  @Override
  public void close() {
    lock.close();
  }

  private Standing runWith(Supplier<Crew> crews) {
    int total = experiment.manifest().totalRuns();
    if (folder.exists(Folder.COMPLETE)) {
      watcher.notice(folder + " holds all runs of this study already.");
      return new Standing(total, total, 0);
    }
    journal.repair(watcher::notice);
    Scheduler scheduler = new Scheduler(total, journal.parts(), watcher);
    if (scheduler.finished() > 0) {
      watcher.notice("Continuing after " + scheduler.finished() + " of " + total + " runs.");
    }
    try (Crew crew = crews.get()) {
      long start = System.nanoTime();
      scheduler.run(crew);
      return new Standing(scheduler.finished(), total, (double) (System.nanoTime() - start) / 1e9);
    } catch (BadInput refused) {
      // Frees the folder for the corrected study.
      if (fresh && journal.parts().isEmpty()) {
        folder.delete(Manifest.FILE);
      }
      throw refused;
    }
  }
}
