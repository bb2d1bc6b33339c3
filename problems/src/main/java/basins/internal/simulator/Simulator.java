package basins.internal.simulator;

import basins.internal.observed.Fitted;
import basins.internal.observed.Observations;
import basins.internal.source.Outputs;
import basins.internal.source.TimedProblem;
import basins.problem.Constraint;
import basins.problem.Objective;
import basins.problem.Variable;
import java.io.Serializable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A problem whose outputs an external program prints. */
record Simulator(
    String name,
    List<Variable> variables,
    boolean isStochastic,
    Program program,
    Answers answers,
    String fingerprint,
    List<String> notes,
    Map<String, String> options)
    implements TimedProblem, Fitted {
  enum Protocol {
    /** NOMAD's: a new process for each point, which it finds in the file named last. */
    FILE,
    /** Likewise, and it writes its answer to that file's name with ".output" added. */
    OUTPUT_FILE,
    /** One process, which answers a line with a line. */
    STREAM
  }

  /** {@code folder} is where it starts, among the copies of its files and {@code subfolders}. */
  record Program(
      List<String> command,
      List<Shipping.Item> files,
      List<String> subfolders,
      String folder,
      Protocol protocol,
      long timeoutNanos)
      implements Serializable {}

  @Override
  public List<Constraint> constraints() {
    return answers.constraints();
  }

  @Override
  public boolean maximizes() {
    return Outputs.maximizes(this);
  }

  @Override
  public List<Objective> objectives() {
    return answers.objectives();
  }

  @Override
  public List<String> outputNames() {
    return answers.columns().stream()
        .map(
            column ->
                column != Answers.NO_COLUMN
                    ? answers.names().get(column)
                    : observations() == null ? "" : "sum of squares")
        .toList();
  }

  @Override
  public @Nullable Observations observations() {
    return answers.observations();
  }

  @Override
  public List<String> files() {
    return program.files().stream().map(Shipping.Item::source).toList();
  }

  @Override
  public TimedProblem withTimeout(Duration timeout) {
    var timed =
        new Program(
            program.command(),
            program.files(),
            program.subfolders(),
            program.folder(),
            program.protocol(),
            timeout.toNanos());
    return new Simulator(
        name, variables, isStochastic, timed, answers, fingerprint, notes, options);
  }

  @Override
  public Session open(Function<String, Path> locate) {
    return new SimulatorSession(program, answers, locate);
  }
}
