package basins.internal.asktell;

import basins.internal.archive.Archive;
import basins.internal.engine.Batch.Request;
import basins.internal.engine.GatheringEngine;
import basins.internal.evaluation.Evaluation;
import basins.internal.input.BadInput;
import basins.internal.search.Engine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where the search's thread leaves the points that it wants, and the caller's leaves answers. The
 * caller acts only while the search is at rest, so what it is given never depends on timing.
 */
final class Desk implements GatheringEngine.Source {
  /** The search's thread returns so often, for its checkpoints and its time limit. */
  private static final long POLL_MILLIS = 50;

  /** A point that agrees with one that is owed to this share of each value was rounded. */
  private static final double ROUNDING = 1e-5;

  private final List<Request> owed = new ArrayList<>();
  private List<Request> wanted = List.of();
  private Engine.@Nullable Setup setup;
  private @Nullable Evaluation told;
  private boolean atRest;
  private boolean ended;

  synchronized Engine open(Engine.Setup opened) {
    setup = opened;
    return new GatheringEngine(opened, this);
  }

  @Override
  @SuppressWarnings("WaitNotInLoop") // The engine asks again for as long as nothing is told.
  public synchronized List<Evaluation> evaluate(List<Request> requests) {
    try {
      if (told == null) {
        wanted = requests;
        atRest = true;
        notifyAll();
        wait(POLL_MILLIS);
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
    List<Evaluation> answers = Stream.ofNullable(told).toList();
    told = null;
    return answers;
  }

  /** The search has ended, however that was. */
  synchronized void end() {
    ended = true;
    wanted = List.of();
    owed.clear();
    notifyAll();
  }

  /** Waits until the search needs an answer, or has ended. Returns whether it has. */
  synchronized boolean hasEnded() {
    try {
      while (!atRest && !ended) {
        wait();
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new CancellationException("interrupted while the search was computing");
    }
    return ended;
  }

  synchronized List<double[]> ask(int most) {
    if (hasEnded()) {
      return List.of();
    }
    List<Request> given =
        wanted.stream()
            .filter(request -> owed.stream().noneMatch(other -> isSame(request, other)))
            .limit(Math.min(most, setup().width() - owed.size()))
            .toList();
    owed.addAll(given);
    return points(given);
  }

  synchronized List<double[]> owed() {
    return points(owed);
  }

  /** Returns once the answer is in the archive; false if the search has ended without it. */
  synchronized boolean tell(Evaluation answer) {
    if (hasEnded()) {
      return isKnown(answer);
    }
    Request request =
        Stream.concat(owed.stream(), wanted.stream())
            .filter(each -> Arrays.equals(each.x(), answer.x()))
            .findFirst()
            .orElse(null);
    if (request == null && isKnown(answer)) {
      return true;
    }
    if (request == null) {
      refuseIfRounded(answer.x());
      told = answer.by(Evaluation.UNASKED, wanted.get(0).chain());
    } else {
      owed.removeIf(other -> isSame(request, other));
      told = answer.by(request.chain(), request.draw());
    }
    atRest = false;
    notifyAll();
    return !hasEnded() || told == null;
  }

  /** Whether it was told before, as it may be again after a break. Refuses other values. */
  private boolean isKnown(Evaluation answer) {
    Evaluation earlier =
        setup == null || setup.recipe().problem().isStochastic()
            ? null
            : setup.archive().find(Archive.Key.of(answer.x()));
    if (earlier == null || earlier.failure() != null) {
      return earlier != null && answer.failure() != null;
    }
    if (!Arrays.equals(earlier.outputs(), answer.outputs())) {
      throw new BadInput(
          "the point "
              + Arrays.toString(answer.x())
              + " was told before, with other values. If they vary from call to call, declare the problem stochastic");
    }
    return true;
  }

  /** The search would wait for the real one for ever. */
  private void refuseIfRounded(double[] x) {
    for (Request request : owed) {
      if (IntStream.range(0, x.length)
          .allMatch(i -> Math.abs(x[i] - request.x()[i]) <= ROUNDING * Math.abs(x[i]))) {
        throw new BadInput(
            "the point "
                + Arrays.toString(x)
                + " is nearly one that is owed, "
                + Arrays.toString(request.x())
                + ". Tell it with all of its digits");
      }
    }
  }

  /** Two chains may want one point, and the older of them may come to it later. */
  private boolean isSame(Request one, Request other) {
    return Arrays.equals(one.x(), other.x())
        && (!setup().recipe().problem().isStochastic()
            || (one.chain() == other.chain() && one.draw() == other.draw()));
  }

  private Engine.Setup setup() {
    return Objects.requireNonNull(setup);
  }

  private static List<double[]> points(List<Request> requests) {
    return requests.stream().map(request -> request.x().clone()).toList();
  }
}
