package basins.internal.simulator;

import static java.nio.charset.StandardCharsets.UTF_8;

import basins.internal.input.Numerals;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** Talks to one running simulator, never waiting past its time-out. */
final class Exchange {
  private static final int MOST_OUTPUT_BYTES = 1 << 20;

  /** And so many more for each value that is due. */
  private static final int BYTES_PER_VALUE = 32;

  private static final int ERROR_TAIL_BYTES = 1_000;
  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  /** How long to wait for a pipe that a process outside the group may hold open. */
  private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(2);

  private static final ExecutorService PIPES =
      Executors.newCachedThreadPool(
          task -> {
            var thread = new Thread(task, "basins-simulator-pipe");
            thread.setDaemon(true);
            return thread;
          });

  private final Process process;
  private final Workplace workplace;
  private final long timeoutNanos;
  private final Capture output;
  private final Capture errors = new Capture(ERROR_TAIL_BYTES);

  Exchange(Process process, Workplace workplace, long timeoutNanos, int values) {
    output = new Capture(MOST_OUTPUT_BYTES + BYTES_PER_VALUE * values);
    this.process = process;
    this.workplace = workplace;
    this.timeoutNanos = timeoutNanos;
    PIPES.execute(() -> output.drain(process.getInputStream()));
    PIPES.execute(() -> errors.drain(process.getErrorStream()));
  }

  /** Everything that the program prints before it exits. */
  String finish() throws SimulatorFailure, InterruptedException {
    closeInput();
    long start = System.nanoTime();
    while (!process.waitFor(POLL_NANOS, TimeUnit.NANOSECONDS)) {
      checkLimits(start, "");
    }
    collectExit();
    checkSize();
    return output.text();
  }

  /** The line with which the program answers {@code line}. */
  String ask(String line) throws SimulatorFailure, InterruptedException {
    if (!output.text().isBlank()) {
      throw new SimulatorFailure(
          "printed more than one line for a point: " + Numerals.quote(output.text().strip()));
    }
    long start = System.nanoTime();
    // A program that doesn't read would block this thread past its time-out.
    PIPES.execute(() -> write(line));
    while (process.isAlive()) {
      Optional<String> answer = output.takeLine(POLL_NANOS);
      if (answer.isPresent()) {
        return answer.get();
      }
      checkLimits(start, "; does it flush each line?");
    }
    collectExit();
    checkSize();
    return output.takeLine(0).orElseThrow(() -> new SimulatorFailure("exited without an answer"));
  }

  boolean isAlive() {
    return process.isAlive();
  }

  /** Lets the program see the end of its input and leave in good order, as to return a licence. */
  void hangUp() throws InterruptedException {
    PIPES.execute(this::closeInput);
    process.waitFor(GRACE_NANOS, TimeUnit.NANOSECONDS);
  }

  /** The failure, followed by the end of standard error. */
  SimulatorFailure explain(SimulatorFailure failure) throws InterruptedException {
    errors.awaitEnd(process.isAlive() ? POLL_NANOS : GRACE_NANOS);
    String tail = errors.text().replaceAll("[\\p{Cc}&&[^\\n\\t]]", "").strip();
    return tail.isEmpty()
        ? failure
        : new SimulatorFailure(
            failure.getMessage()
                + " (standard error: "
                + (errors.overflowed() ? "..." : "")
                + tail
                + ")");
  }

  private void checkLimits(long start, String hint) throws SimulatorFailure {
    checkSize();
    if (System.nanoTime() - start > timeoutNanos) {
      throw new SimulatorFailure(
          "gave no answer within its time-out of "
              + Numerals.show(timeoutNanos / 1e9)
              + " s"
              + hint);
    }
  }

  private void checkSize() throws SimulatorFailure {
    if (output.overflowed()) {
      throw new SimulatorFailure(
          "printed more than the limit of 1 MB; send logs to standard error");
    }
  }

  private void collectExit() throws SimulatorFailure, InterruptedException {
    workplace.clear();
    output.awaitEnd(GRACE_NANOS);
    int status = process.exitValue();
    if (status != 0) {
      errors.awaitEnd(GRACE_NANOS);
      Optional<String> reason = Warden.startError(status, errors.text());
      if (reason.isPresent()) {
        throw workplace.cannotStart(reason.get());
      }
      throw new SimulatorFailure("exited with status " + status);
    }
  }

  private void write(String line) {
    try {
      process.getOutputStream().write(line.getBytes(UTF_8));
      process.getOutputStream().flush();
    } catch (IOException exited) {
      // The thread that waits for the answer reports the exit.
    }
  }

  private void closeInput() {
    try {
      process.getOutputStream().close();
    } catch (IOException exited) {
      // There is no one left to tell.
    }
  }
}
