package basins.internal.study;

import basins.internal.archive.Archive;
import basins.internal.evaluation.Domain;
import basins.internal.evaluation.Evaluation;
import basins.internal.input.BadInput;
import basins.internal.output.ResultJson;
import basins.internal.output.report.Reports;
import basins.internal.result.RunResult;
import basins.internal.search.Engine;
import basins.internal.search.Observer;
import basins.internal.search.Search;
import basins.internal.search.Snapshot;
import basins.internal.settings.RunSettings;
import basins.internal.stopping.StopReason;
import basins.internal.store.ArchiveLog;
import basins.internal.store.Checkpoints;
import basins.internal.store.Folder;
import basins.internal.store.Manifest;
import basins.internal.store.RunRecord;
import basins.internal.store.SolveDetails;
import basins.internal.store.WarmStarts;
import basins.internal.study.design.Experiment;
import basins.internal.study.tables.EvaluationTable;
import basins.internal.study.tables.FrontTable;
import basins.internal.study.tables.SolveTables;
import basins.problem.Problem;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A solve that keeps its state and its result in a folder, and continues from what is there. */
public final class StoredSolve implements AutoCloseable {

  private final Folder folder;
  private final Folder.Lock lock;
  private final Checkpoints checkpoints;
  private final Checkpointer checkpointer;
  private final ArchiveLog log;
  private final List<Evaluation> warm;
  private final boolean fresh;
  private List<Evaluation> evaluations = List.of();
  private Experiment experiment;

  public StoredSolve(Folder folder, Experiment experiment, Observer observer) {
    this(folder, experiment, List.of(), observer);
  }

  private StoredSolve(
      Folder folder, Experiment experiment, List<Evaluation> told, Observer observer) {
    this.folder = folder;
    fresh = !Manifest.isIn(folder);
    // Before the claim, so that a refused file leaves no folder behind.
    warm =
        ArchiveLog.exists(folder)
            ? List.of()
            : Stream.concat(
                    WarmStarts.read(experiment.settings(0), experiment.problem(0), observer)
                        .stream(),
                    told.stream())
                .toList();
    Claims.Claim claim = Claims.claim(folder, experiment.manifest(), observer::storageNotice);
    lock = claim.lock();
    this.experiment = experiment.asStored(claim.manifest());
    log = new ArchiveLog(folder, experiment.problem(0), observer::storageNotice);
    checkpoints = new Checkpoints(folder);
    checkpointer = new Checkpointer(checkpoints, observer, Duration.ZERO, true);
  }

  /**
   * Runs an experiment into a folder, for a program. The folder may hold its beginning or its end,
   * under lower limits too.
   */
  public static RunResult complete(
      Folder folder, Experiment experiment, Observer observer, Engine.Factory engines) {
    return complete(folder, experiment, List.of(), observer, engines);
  }

  /** Likewise. A new folder adds the evaluations that were {@code told} to its warm start. */
  public static RunResult complete(
      Folder folder,
      Experiment experiment,
      List<Evaluation> told,
      Observer observer,
      Engine.Factory engines) {
    Experiment begun =
        Manifest.isIn(folder)
            ? experiment.withLimits(Experiment.limitsOf(Manifest.read(folder)))
            : experiment;
    try (var solve = new StoredSolve(folder, begun, told, observer)) {
      solve.requireSameFunction(engines);
      solve.raiseTo(Experiment.limitsOf(experiment.manifest()));
      return solve
          .finished()
          .orElseGet(
              () -> {
                RunResult result = solve.run(engines);
                solve.store(result);
                return result;
              });
    }
  }

  public RunSettings settings() {
    return experiment.settings(0);
  }

  /** Replaces limits, for later resumes too. */
  public void raise(Map<String, String> limits) {
    var all = new TreeMap<>(Experiment.limitsOf(experiment.manifest()));
    all.putAll(limits);
    raiseTo(all);
  }

  private void raiseTo(Map<String, String> limits) {
    Experiment raised = experiment.withLimits(limits);
    RunSettings before = settings();
    RunSettings after = raised.settings(0);
    Domain domain = new Domain(experiment.problem(0));
    // Chains that are planned already hold their share of the old limits.
    refuseLower("max-evals", before.maxEvaluations(domain), after.maxEvaluations(domain));
    refuseLower("max-chains", before.maxChains(), after.maxChains());
    if (!after.given().equals(before.given())) {
      experiment = raised;
      folder.delete(Folder.COMPLETE);
      experiment.manifest().write(folder);
    }
  }

  /** The stored result, if the run has ended by itself and its folder is complete. */
  public Optional<RunResult> finished() {
    return SolveDetails.find(folder)
        .filter(unused -> folder.exists(Folder.COMPLETE))
        .map(SolveDetails::result)
        .filter(result -> !isCutShort(result));
  }

  /** Whether a resume would go on from this result without a higher limit. */
  public static boolean isCutShort(RunResult result) {
    return result.stop() == StopReason.TIME || result.stop() == StopReason.INTERRUPTED;
  }

  public RunResult run(Engine.Factory engines) {
    Snapshot stored = checkpoints.latest(checkpointer::storageNotice);
    log.begin(warm);
    Archive archive = new Archive(experiment.problem(0), log.read(), log::add);
    evaluations = archive.all();
    long done = Math.max(archived(), stored == null ? 0 : stored.facts().tally().evaluations);
    if (done > 0) {
      checkpointer.storageNotice("Continuing after " + done + " evaluations.");
    }
    folder.delete(Folder.COMPLETE);
    try {
      return new Search(experiment.problem(0), settings(), archive, checkpointer, stored)
          .run(engines);
    } catch (BadInput refused) {
      releaseIfEmpty();
      throw refused;
    }
  }

  public void store(RunResult result) {
    folder.write("result.json", ResultJson.of(result) + "\n");
    SolveDetails details = SolveDetails.of(experiment.problem(0), result);
    details.write(folder);
    Reports.ofSolve(folder, experiment.manifest(), details);
    SolveTables.write(folder, experiment.manifest(), RunRecord.of(0, result));
    if (result.front() != null) {
      FrontTable.write(folder, experiment.problem(0), result.front());
    }
    if (experiment.problem(0).isSlow()) {
      EvaluationTable.write(folder, experiment.problem(0), evaluations);
    }
    log.check();
    checkpointer.check();
    folder.write(Folder.COMPLETE, "");
  }

  @Override
  public void close() {
    log.close();
    lock.close();
  }

  private void requireSameFunction(Engine.Factory engines) {
    Problem problem = experiment.problem(0);
    if (!fresh && Witnesses.areNeeded(problem)) {
      var witnesses = new Witnesses(problem, settings(), engines);
      Snapshot stored = checkpoints.latest(checkpointer::storageNotice);
      // The best point of a slow problem may be a warm start's, whose values may be rounded.
      witnesses.require(
          folder,
          stored == null || problem.isSlow()
              ? witnesses.of(log.read())
              : Witnesses.of(stored.facts()));
    }
  }

  private long archived() {
    return evaluations.stream().filter(evaluation -> !evaluation.isWarm()).count();
  }

  /** Frees the folder for the corrected problem, if this one was refused before any result. */
  private void releaseIfEmpty() {
    Snapshot last = checkpoints.latest(checkpointer::storageNotice);
    boolean begun =
        archived() > 0
            || (last != null
                && (last.facts().tally().evaluations > 0 || !last.facts().finished().isEmpty()));
    if (fresh && !begun) {
      log.clear();
      checkpoints.clear();
      folder.delete(Manifest.FILE);
    }
  }

  private static void refuseLower(String key, long before, long after) {
    if (after < before) {
      throw new BadInput(
          "resume can only raise a limit, and this run has "
              + (before == Long.MAX_VALUE ? "no " + key : key + " " + before));
    }
  }
}
