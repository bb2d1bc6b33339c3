package basins.internal.cli;

import basins.internal.engine.spark.Platform;
import basins.internal.output.ResultJson;
import basins.internal.output.TextTable;
import basins.internal.output.report.Reports;
import basins.internal.result.RunResult;
import basins.internal.store.Folder;
import basins.internal.study.StoredSolve;
import basins.internal.study.StoredStudy;
import basins.internal.study.design.Experiment;
import basins.internal.study.tables.Findings;
import basins.internal.study.tables.Table;
import basins.internal.study.tables.TableOutput;
import java.io.PrintWriter;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Runs an experiment into its folder and prints the outcome, for a new run and a resumed one alike.
 */
record StoredRuns(
    Folder folder,
    Experiment experiment,
    Platform platform,
    boolean json,
    PrintWriter out,
    PrintWriter err) {

  /** Returns the exit code. */
  int solve(Map<String, String> raisedLimits) {
    try (ProgressLine progress = new ProgressLine(err);
        StoredSolve stored = new StoredSolve(folder, experiment, progress)) {
      stored.raise(raisedLimits);
      Optional<RunResult> finished = stored.finished();
      if (finished.isPresent()) {
        progress.notice("The solve in " + folder + " has ended already, with this result.");
        return Solve.show(finished.get(), stored.settings(), json, out, err);
      }
      RunResult result = stored.run(platform.engines());
      progress.close();
      // Printed first, so that a full disk can't take the result with it.
      int code = Solve.show(result, stored.settings(), json, out, err);
      stored.store(result);
      tellWhere();
      if (StoredSolve.isCutShort(result)) {
        err.println("To go on: basins resume " + folder);
      }
      return code;
    }
  }

  /** Returns the exit code. */
  int study() {
    try (StudyProgress progress = new StudyProgress(err);
        StoredStudy stored = new StoredStudy(folder, experiment, progress)) {
      StoredStudy.Standing standing =
          platform.isThreads()
              ? stored.run(Runtime.getRuntime().availableProcessors())
              : stored.run(platform.context());
      if (standing.finished() < standing.total()) {
        progress.notice(
            "Stopped after "
                + standing.finished()
                + " of "
                + standing.total()
                + " runs. To go on: basins resume "
                + folder);
        return ExitCodes.OTHER;
      }
      progress.writing();
      Findings findings = stored.finish(platform.session());
      progress.close();
      show(findings, standing);
      tellWhere();
      boolean feasible =
          findings.summary().lines().stream().anyMatch(line -> line.runs().feasible() > 0);
      return feasible ? ExitCodes.OK : ExitCodes.NOT_FEASIBLE;
    }
  }

  private void show(Findings findings, StoredStudy.Standing standing) {
    Table summary = findings.summary().table();
    Table ranks = findings.comparisons().ranks();
    if (json) {
      out.println(
          ResultJson.object(
              fields -> {
                fields.writeStringField("title", experiment.manifest().title());
                fields.writeNumberField("runs", standing.total());
                for (Table table : List.of(summary, ranks, findings.comparisons().tests())) {
                  TableOutput.json(table, fields);
                }
                ResultJson.number(fields, "seconds", Math.rint(standing.seconds() * 1000) / 1000);
              }));
    } else {
      out.print(TableOutput.text(summary));
      out.print(ranks.rows().isEmpty() ? "" : "\n" + TableOutput.text(ranks));
    }
    out.flush();
    for (String warning : findings.warnings()) {
      err.println("basins: " + TextTable.printable(warning));
    }
  }

  private void tellWhere() {
    err.println("Tables are in " + folder + ", and the report is " + folder.show(Reports.FILE));
  }
}
