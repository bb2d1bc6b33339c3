package basins.internal.simulator;

import static java.nio.charset.StandardCharsets.UTF_8;

import basins.internal.input.Names;
import basins.internal.input.Numerals;
import basins.internal.source.Failure;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** Talks to one running simulator, never waiting past its time-out. */
final class Exchange {
  private static final int MOST_OUTPUT_BYTES = 1 << 20;

  /** And so many more for each value that is due. */
  private static final int BYTES_PER_VALUE = 32;

  private static final int TAIL_BYTES = 1_000;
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

  /** Standard output, which is only a log where the answer comes in a file. */
  private final Capture printed;

  private final Capture errors = new Capture(TAIL_BYTES);
  private long start = System.nanoTime();

  /** The writing of the latest point, if one was asked. */
  private @Nullable CompletableFuture<Void> asking;

  Exchange(Process process, Workplace workplace, Simulator.Program program, int values) {
    output = new Capture(MOST_OUTPUT_BYTES + BYTES_PER_VALUE * values);
    this.process = process;
    this.workplace = workplace;
    timeoutNanos = program.timeoutNanos();
    printed =
        program.protocol() == Simulator.Protocol.OUTPUT_FILE ? new Capture(TAIL_BYTES) : output;
    PIPES.execute(() -> printed.drain(process.getInputStream()));
    PIPES.execute(() -> errors.drain(process.getErrorStream()));
  }

  /** Everything that the program prints before it exits. */
  String finish() throws SimulatorFailure, InterruptedException {
    closeInputSoon();
    while (!process.waitFor(POLL_NANOS, TimeUnit.NANOSECONDS)) {
      checkLimits("");
    }
    collectExit();
    checkSize();
    return output.text();
  }

  /** Everything that the program has written to its output file when it exits. */
  String finishInFile() throws SimulatorFailure, InterruptedException {
    finish();
    Path file = workplace.outputFile();
    if (!Files.isRegularFile(file)) {
      throw SimulatorFailure.malformed(
          "wrote no file that is named as its input with .output added");
    }
    try (InputStream written = Files.newInputStream(file)) {
      output.drain(new ByteArrayInputStream(written.readNBytes(output.limit + 1)));
    } catch (IOException unreadable) {
      throw new SimulatorFailure("wrote an output file that can't be read: " + unreadable);
    }
    checkSize();
    return output.text();
  }

  boolean wasAsked() {
    return asking != null;
  }

  /** The line with which the program answers {@code line}. */
  String ask(String line) throws SimulatorFailure, InterruptedException {
    if (wasAsked() && !output.text().isBlank()) {
      throw new SimulatorFailure(
          "printed more than one line for a point: " + Names.quote(output.text().strip()));
    }
    start = System.nanoTime();
    // A program that doesn't read would block this thread past its time-out.
    asking = CompletableFuture.runAsync(() -> write(line), PIPES);
    return nextLine();
  }

  String nextLine() throws SimulatorFailure, InterruptedException {
    while (process.isAlive()) {
      Optional<String> answer = output.takeLine(POLL_NANOS);
      if (answer.isPresent()) {
        return answer.get();
      }
      checkLimits("; does it flush each line?");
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
    closeInputSoon();
    process.waitFor(GRACE_NANOS, TimeUnit.NANOSECONDS);
  }

  /**
   * The failure, followed by the ends of standard error and output. An answer that was read is
   * quoted by the failure itself.
   */
  SimulatorFailure explain(SimulatorFailure failure) throws InterruptedException {
    errors.awaitEnd(process.isAlive() ? POLL_NANOS : GRACE_NANOS);
    boolean unread =
        printed != output
            || failure.code() == Failure.Code.ERROR
            || failure.code() == Failure.Code.TIMEOUT;
    return failure.followedBy(
        tail("standard error", errors) + (unread ? tail("standard output", printed) : ""));
  }

  private static String tail(String name, Capture capture) {
    String text = capture.text().replaceAll("[\\p{Cc}&&[^\\n\\t]]", "").strip();
    String end = text.substring(Math.max(0, text.length() - TAIL_BYTES));
    boolean cut = capture.overflowed() || end.length() < text.length();
    return end.isEmpty() ? "" : " (" + name + ": " + (cut ? "..." : "") + end + ")";
  }

  private void checkLimits(String hint) throws SimulatorFailure {
    checkSize();
    if (System.nanoTime() - start > timeoutNanos) {
      throw new SimulatorFailure(
          Failure.Code.TIMEOUT,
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
    workplace.kill();
    printed.awaitEnd(GRACE_NANOS);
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

  private void closeInputSoon() {
    if (asking == null) {
      closeInput();
    } else {
      asking = asking.thenRunAsync(this::closeInput, PIPES);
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
