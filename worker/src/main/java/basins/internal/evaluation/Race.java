package basins.internal.evaluation;

import java.util.concurrent.Phaser;
import org.jspecify.annotations.Nullable;

/**
 * Chains that race for a target in step, one round of evaluations at a time. All end after the
 * round in which the first meets it, so the run ends at once, and the same way on any machine.
 */
public final class Race {
  private final Phaser rounds;
  private volatile int winningRound = Integer.MAX_VALUE;

  private Race(int chains) {
    rounds = new Phaser(chains);
  }

  /** Null for one chain, which runs by itself. */
  public static @Nullable Race among(int chains) {
    return chains > 1 ? new Race(chains) : null;
  }

  /** The chains that have neither ended this round nor left. */
  public int inRound() {
    return rounds.getUnarrivedParties();
  }

  void win() {
    winningRound = rounds.getPhase();
  }

  /** Waits for the others to end this round, and returns whether one of them won in it. */
  boolean isLost() {
    int round = rounds.getPhase();
    rounds.arriveAndAwaitAdvance();
    return winningRound <= round;
  }

  /** Each chain must leave, however it ends. */
  public void leave() {
    rounds.arriveAndDeregister();
  }
}
