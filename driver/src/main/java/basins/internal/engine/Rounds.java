package basins.internal.engine;

import basins.internal.evaluation.Evaluation;
import basins.internal.evaluation.Race;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Where chains on threads of their own wait for their points, until none of them computes. */
final class Rounds {
  /** A chain that waits for the others of its race tells no one, so the driver looks this often. */
  private static final long LOOK_MILLIS = 2;

  /** The points that one chain waits for. Those without an answer stay null. */
  static final class Round {
    final List<Batch.Request> requests;
    final @Nullable Evaluation[] answers;
    private final Thread chain = Thread.currentThread();
    private volatile boolean over;

    Round(List<Batch.Request> requests) {
      this.requests = requests;
      answers = new Evaluation[requests.size()];
    }
  }

  private final List<Round> waiting = new ArrayList<>();
  private final List<Race> races = new ArrayList<>();
  private int loners;
  private boolean released;

  /** Counts in the chains of a race, or with null one chain. */
  synchronized void enter(@Nullable Race race) {
    if (race == null) {
      loners++;
    } else {
      races.add(race);
    }
  }

  synchronized void leave(@Nullable Race race) {
    if (race == null) {
      loners--;
    } else {
      races.remove(race);
    }
    notifyAll();
  }

  synchronized int jobs() {
    return loners + races.size();
  }

  /** For a chain's thread. */
  void await(Round round) {
    synchronized (this) {
      if (released) {
        return;
      }
      waiting.add(round);
      if (allWait()) {
        notifyAll();
      }
    }
    while (!round.over) {
      LockSupport.park(this);
    }
  }

  /** Every chain's round; none if some chain still computes after a moment. */
  @SuppressWarnings("WaitNotInLoop") // The engine asks again for as long as there are none.
  synchronized List<Round> whenAllWait() {
    try {
      if (!allWait()) {
        wait(LOOK_MILLIS);
      }
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
    }
    return allWait() ? List.copyOf(waiting) : List.of();
  }

  void resume(List<Round> rounds) {
    synchronized (this) {
      rounds.forEach(round -> round.over = true);
      waiting.removeIf(round -> round.over);
    }
    rounds.forEach(round -> LockSupport.unpark(round.chain));
  }

  /** Ends every wait, later ones too. */
  synchronized void release() {
    released = true;
    resume(List.copyOf(waiting));
  }

  private boolean allWait() {
    int chains = loners;
    for (Race race : races) {
      chains += Math.max(1, race.inRound());
    }
    return !waiting.isEmpty() && waiting.size() >= chains;
  }
}
