package basins.internal.study.tables;

import basins.internal.settings.RunSettings;
import basins.internal.store.Manifest;
import basins.internal.store.Manifest.Cell;
import basins.internal.store.RunRecord;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;

/**
 * The rows that one run adds to each Parquet table. Programs read these columns, so none may go.
 */
final class RunRows {
  private static final String KEY = "problem STRING, method STRING, run INT, ";

  static final String RUNS =
      KEY
          + "seed BIGINT, status STRING, stop STRING, objective DOUBLE, violation DOUBLE,"
          + " x ARRAY<DOUBLE>, success BOOLEAN, evaluations BIGINT, evaluations_to_success BIGINT,"
          + " failed_evaluations BIGINT, chains BIGINT, skipped BIGINT, uncovered DOUBLE,"
          + " minima INT, global_minima INT, error STRING, options STRING, seconds DOUBLE";
  static final String MINIMA =
      KEY
          + "rank INT, objective DOUBLE, violation DOUBLE, x ARRAY<DOUBLE>, hits BIGINT, global BOOLEAN";
  static final String TRACES = KEY + "evaluations BIGINT, objective DOUBLE";

  static final String FRONTS = KEY + "objectives ARRAY<DOUBLE>, x ARRAY<DOUBLE>";

  private final RunRecord record;
  private final Cell cell;
  private final int run;
  private final double sense;

  RunRows(Manifest manifest, RunRecord stored, FrontFrames frames) {
    int problem = manifest.problemOf(stored.index());
    record =
        stored.front() == null || stored.front().entries().isEmpty()
            ? stored
            : stored.measuredIn(frames.frameOf(problem));
    cell = manifest.cells().get(record.index() % manifest.cells().size());
    run = record.index() / manifest.cells().size() + 1;
    sense = manifest.problems().get(problem).maximizes() ? -1 : 1;
  }

  List<Row> runs() {
    RunRecord.Point best = record.best();
    boolean success = succeeded();
    return List.of(
        RowFactory.create(
            cell.problem(),
            cell.method(),
            run,
            record.seed(),
            record.status(),
            record.stop(),
            best == null ? null : best.objective(),
            best == null ? null : best.violation(),
            best == null ? null : best.x(),
            cell.threshold() == null ? null : success,
            record.evaluations(),
            success ? evaluationsToSuccess() : null,
            record.failedEvaluations(),
            record.chains(),
            record.skipped(),
            record.uncovered(),
            record.minima().size(),
            (int) record.minima().stream().filter(RunRecord.Optimum::global).count(),
            record.error(),
            options(),
            record.seconds()));
  }

  List<Row> minima() {
    List<Row> rows = new ArrayList<>();
    for (RunRecord.Optimum optimum : record.minima()) {
      RunRecord.Point point = optimum.point();
      rows.add(
          RowFactory.create(
              cell.problem(),
              cell.method(),
              run,
              rows.size() + 1,
              point.objective(),
              point.violation(),
              point.x(),
              optimum.hits(),
              optimum.global()));
    }
    return rows;
  }

  List<Row> fronts() {
    return Stream.ofNullable(record.front())
        .flatMap(front -> front.entries().stream())
        .map(
            entry ->
                RowFactory.create(
                    cell.problem(), cell.method(), run, entry.objectives(), entry.solution().x()))
        .toList();
  }

  List<Row> traces() {
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < record.traceEvaluations().length; i++) {
      rows.add(
          RowFactory.create(
              cell.problem(),
              cell.method(),
              run,
              record.traceEvaluations()[i],
              record.traceObjectives()[i]));
    }
    return rows;
  }

  @Nullable Double feasibleObjective() {
    RunRecord.Point best = record.best();
    return best != null && record.status().equals("feasible") ? best.objective() : null;
  }

  boolean succeeded() {
    Double objective = feasibleObjective();
    return objective != null && meets(objective);
  }

  private boolean meets(double objective) {
    Double threshold = cell.threshold();
    return threshold != null && sense * objective <= sense * threshold;
  }

  /** Exact if success ended the run; otherwise the trace's first step that succeeds. */
  private long evaluationsToSuccess() {
    Long exact = record.evaluationsToTarget();
    if (exact != null) {
      return exact;
    }
    for (int i = 0; i < record.traceObjectives().length; i++) {
      if (meets(record.traceObjectives()[i])) {
        return record.traceEvaluations()[i];
      }
    }
    return record.evaluations();
  }

  /** The flags with which {@code solve} repeats the run. */
  private String options() {
    StringJoiner flags = new StringJoiner(" ");
    cell.given()
        .forEach(
            (key, text) -> {
              String value =
                  key.equals(RunSettings.WARM_START)
                      ? "'" + text.replace("'", "'\\''") + "'"
                      : text.replaceAll("\\s", "");
              if (key.contains(".")) {
                flags.add("--set " + key + "=" + value);
              } else if (!key.equals("seed") && !key.equals("ignore-start")) {
                flags.add("--" + key + "=" + value);
              }
            });
    if (Boolean.parseBoolean(cell.resolved().get("ignore-start"))) {
      flags.add("--ignore-start");
    }
    return flags.add("--seed=" + record.seed()).toString();
  }
}
