package basins.internal.simulator;

import basins.internal.input.Numerals;
import basins.internal.source.ExternalProblem;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Evaluates points on one thread, by either protocol. */
final class SimulatorSession implements ExternalProblem.Session {
  private final Simulator.Program program;
  private final Answers answers;
  private final Workplace workplace;
  // The stream protocol's process, while its answers are in step with the questions.
  private @Nullable Exchange standing;

  SimulatorSession(Simulator.Program program, Answers answers, Function<String, Path> locate) {
    this.program = program;
    this.answers = answers;
    workplace = new Workplace(program, locate);
  }

  @Override
  public void evaluate(double[] x, double[] outputs) throws SimulatorFailure, InterruptedException {
    // Whole numbers have no fraction, so a program can read them as integers.
    String point =
        Arrays.stream(x).mapToObj(Numerals::show).collect(Collectors.joining(" ", "", "\n"));
    boolean streaming = program.protocol() == Simulator.Protocol.STREAM;
    Exchange exchange = standing;
    standing = null;
    try {
      if (exchange == null || !exchange.isAlive()) {
        workplace.clear();
        exchange =
            new Exchange(
                workplace.launch(streaming ? null : point),
                workplace,
                program.timeoutNanos(),
                answers.names().size());
      }
      try {
        List<String> values = answers.values(streaming ? exchange.ask(point) : exchange.finish());
        // After "nan" the process is still in step, and starting another may be slow.
        standing = streaming && Answers.areNumbers(values) ? exchange : null;
        answers.fill(values, outputs);
        standing = streaming ? exchange : null;
      } catch (SimulatorFailure failure) {
        workplace.checkOpen();
        throw exchange.explain(failure);
      }
    } finally {
      if (standing == null) {
        workplace.clear();
      }
    }
  }

  @Override
  public void close() {
    try {
      if (standing != null) {
        standing.hangUp();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      standing = null;
      workplace.close();
    }
  }
}
