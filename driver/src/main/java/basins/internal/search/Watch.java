package basins.internal.search;

import basins.internal.archive.Archive;
import basins.internal.chain.ChainOutcome;
import basins.internal.evaluation.Evaluation;
import basins.internal.evaluation.Point;
import basins.internal.evaluation.Sample;
import basins.internal.result.Note;
import basins.internal.result.RunResult;
import basins.internal.source.Failure;
import basins.internal.state.SearchState;
import basins.internal.state.Tally;
import basins.internal.stopping.Stopping;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Tells the observer how a run is going, including what has arrived but is not reduced yet. */
final class Watch {
  private final SearchState state;
  private final Stopping stopping;
  private final Archive archive;

  private final Observer observer;
  private final List<Failure> toldFailures = new ArrayList<>();
  private final long startNanos = System.nanoTime();
  private boolean toldOfWidth;
  private int seen;
  private long archived;
  private @Nullable Sample archivedBest;

  Watch(SearchState state, Stopping stopping, Archive archive, Observer observer) {
    this.stopping = stopping;
    this.state = state;
    this.archive = archive;
    this.observer = observer;
  }

  /** {@code result} is that of the state. */
  void progress(List<ChainOutcome> waiting, double seconds, Supplier<RunResult> result) {
    Tally tally = state.tally;
    tally.firstFailures.forEach(this::tell);
    readArchive();
    Sample best = better(tally.best, archivedBest);
    long evaluations = tally.evaluations;
    for (ChainOutcome outcome : waiting) {
      tell(outcome.fate() == ChainOutcome.Fate.FATAL ? null : outcome.failure());
      best = better(best, outcome.best());
      evaluations += outcome.cost().evaluations();
    }
    long chains = tally.chains + waiting.size();
    long finished = Math.max(archived, archive.waivesRepeats() ? tally.evaluations : evaluations);
    Sample lowest = best;
    observer.progress(
        new Observer.Progress(
            chains,
            state.minima.size(),
            tally.front.size(),
            best != null && best.feasible() ? state.domain.orient(best.f()) : Double.NaN,
            best == null ? null : RunResult.Solution.of(best, state.domain),
            finished,
            secondsLeft(seconds * (stopping.growthToEnd(finished, chains) - 1)),
            () -> asIfReduced(lowest, finished, result)));
  }

  private double secondsLeft(double toCounts) {
    Duration limit = state.settings.maxTime();
    return limit == null
        ? toCounts
        : Math.min(toCounts, (double) (limit.toNanos() - (System.nanoTime() - startNanos)) / 1e9);
  }

  /** Lends the state what the chains in flight have reached. A mean beats a lucky call. */
  private RunResult asIfReduced(
      @Nullable Sample best, long evaluations, Supplier<RunResult> result) {
    Tally tally = state.tally;
    Sample reducedBest = tally.best;
    long reducedEvaluations = tally.evaluations;
    try {
      tally.best = tally.estimate == null ? best : reducedBest;
      tally.evaluations = evaluations;
      return result.get();
    } finally {
      tally.best = reducedBest;
      tally.evaluations = reducedEvaluations;
    }
  }

  /** Asked again and again, since executors join a cluster late. */
  void checkWidth(int slots) {
    int width = state.settings.width();
    if (!toldOfWidth && slots > width) {
      toldOfWidth = true;
      observer.notice(
          new Note(
              Note.Code.IDLE_SLOTS,
              "There are "
                  + slots
                  + " slots, but --width "
                  + width
                  + " lets only that many evaluations run at once. Raise it to use them all."));
    }
  }

  private static @Nullable Sample better(@Nullable Sample a, @Nullable Sample b) {
    return a == null || (b != null && b.beats(a)) ? b : a;
  }

  private void readArchive() {
    for (List<Evaluation> all = archive.all(); seen < all.size(); seen++) {
      Evaluation evaluation = all.get(seen);
      if (evaluation.chain() != Evaluation.WARM) {
        archived += evaluation.isWarm() ? 0 : 1;
        Point point = state.domain.pointOf(evaluation, state.settings.tolerances());
        archivedBest =
            point == null || point.failed() ? archivedBest : better(archivedBest, Sample.of(point));
        Failure failure = evaluation.failure();
        tell(failure == null ? null : failure.at(evaluation.x()));
      }
    }
  }

  private void tell(@Nullable Failure failure) {
    if (failure != null && Tally.keepFailure(toldFailures, failure)) {
      observer.notice(
          new Note(
              Note.Code.FAILED_POINTS,
              "A point failed, and the search goes on elsewhere: " + failure.message()));
    }
  }
}
