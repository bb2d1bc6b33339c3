package basins.internal.simulator;

import basins.internal.input.Numerals;
import basins.internal.source.ExternalProblem;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Evaluates points on one thread, by any protocol. */
final class SimulatorSession implements ExternalProblem.Session {
  private final Simulator.Program program;
  private final Answers answers;
  private final Workplace workplace;

  // The stream protocol's process, while its answers are in step with the questions.
  private @Nullable Exchange standing;

  /** How many lines a stream was seen to print before its first answer. */
  private long bannerLines;

  /** What the standing process printed before its first answer. */
  private String banner = "";

  private List<String> remarks = List.of();

  SimulatorSession(Simulator.Program program, Answers answers, Function<String, Path> locate) {
    this.program = program;
    this.answers = answers;
    workplace = new Workplace(program, locate);
  }

  @Override
  public void evaluate(double[] x, double[] outputs) throws SimulatorFailure, InterruptedException {
    // Whole numbers have no fraction, so a program can read them as integers.
    String point =
        Arrays.stream(x).mapToObj(Numerals::decimal).collect(Collectors.joining(" ", "", "\n"));
    remarks = List.of();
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
                program,
                answers.names().size());
      }
      try {
        String printed = printed(exchange, point);
        List<String> values = answers.values(printed);
        remarks = new Printout(streaming ? banner + printed : printed).remarks(answers.names());
        // After "nan" the process is still in step, and starting another may be slow.
        standing = streaming ? exchange : null;
        answers.fill(values, outputs);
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
  public List<String> remarks() {
    return remarks;
  }

  private String printed(Exchange exchange, String point)
      throws SimulatorFailure, InterruptedException {
    return switch (program.protocol()) {
      case FILE -> exchange.finish();
      case OUTPUT_FILE -> exchange.finishInFile();
      case STREAM -> exchange.wasAsked() ? exchange.ask(point) : firstAnswer(exchange, point);
    };
  }

  /**
   * A line of text may be a banner, or all the answer there will be. Closing the input tells which
   * without waiting for ever, and later processes are spared that.
   */
  private String firstAnswer(Exchange exchange, String point)
      throws SimulatorFailure, InterruptedException {
    String line = exchange.ask(point);
    banner = "";
    long skipped = 0;
    for (; skipped < bannerLines && isText(line); skipped++) {
      banner += line + "\n";
      line = exchange.nextLine();
    }
    if (!isText(line)) {
      return line;
    }
    List<String> lines =
        (line + exchange.finish()).lines().filter(each -> !each.isBlank()).toList();
    int text = (int) lines.stream().takeWhile(this::isText).count();
    if (text == lines.size()) {
      return line;
    }
    bannerLines = skipped + text;
    banner += String.join("\n", lines.subList(0, text)) + "\n";
    return lines.get(text);
  }

  private boolean isText(String line) {
    return answers.find(line).isEmpty() && !Printout.areNumbers(new Printout(line).all());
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
