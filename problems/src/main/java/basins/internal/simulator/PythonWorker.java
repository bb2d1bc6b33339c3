package basins.internal.simulator;

import basins.internal.input.BadInput;
import basins.internal.simulator.NomadParameters.Line;
import basins.internal.simulator.PythonChannel.Kind;
import basins.internal.simulator.PythonChannel.Message;
import java.io.File;
import java.io.IOException;
import java.nio.channels.spi.AbstractInterruptibleChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A Python process for one slot, which is replaced if it dies. */
final class PythonWorker implements PythonHost.Line {
  private static final int ERROR_TAIL_BYTES = 1_000;
  private static final long GRACE_NANOS = TimeUnit.SECONDS.toNanos(2);

  record Host(String python, List<String> files) implements PythonHost {
    @Override
    public Line open(Function<String, Path> locate) {
      List<Shipping.Item> items =
          files.stream()
              .map(file -> new Shipping.Item(file, new File(file).getName(), false))
              .toList();
      var program =
          new Simulator.Program(
              List.of(interpreter(locate), items.get(0).target()),
              items,
              List.of(),
              "",
              Simulator.Protocol.STREAM,
              Long.MAX_VALUE);
      return new PythonWorker(new Workplace(program, locate));
    }

    /** A worker runs in a folder of its own, where a relative path would lead nowhere. */
    private String interpreter(Function<String, Path> locate) {
      File file = new File(python);
      return file.isAbsolute() || file.getParent() == null
          ? python
          : locate.apply(python).toAbsolutePath().toString();
    }
  }

  /** A read from a pipe ignores interrupts, so this has them kill the process. */
  private final class Running extends AbstractInterruptibleChannel {
    final Process process;
    final Capture errors = new Capture(ERROR_TAIL_BYTES);
    private final PythonChannel channel;
    boolean hasAnswered;

    Running(Process process) {
      this.process = process;
      channel = new PythonChannel(process.getInputStream(), process.getOutputStream());
      var pump =
          new Thread(
              () -> errors.drain(process.getErrorStream(), System.err), "basins-python-output");
      pump.setDaemon(true);
      pump.start();
    }

    Message ask(Message question) throws IOException {
      begin();
      try {
        return channel.ask(question);
      } finally {
        end(true);
      }
    }

    @Override
    protected void implCloseChannel() {
      workplace.clear();
    }
  }

  private final Workplace workplace;
  private @Nullable Running running;

  private PythonWorker(Workplace workplace) {
    this.workplace = workplace;
  }

  @Override
  public Message ask(Message question) throws InterruptedException {
    Running worker = running != null ? running : new Running(workplace.launch(null));
    running = null;
    try {
      if (!worker.hasAnswered) {
        // This tells a Python that can't start from a function that kills it.
        worker.ask(Message.of(Kind.SETUP, ""));
        worker.hasAnswered = true;
      }
      Message answer = worker.ask(question);
      running = worker;
      return answer;
    } catch (IOException died) {
      workplace.checkOpen();
      boolean exited = worker.process.waitFor(GRACE_NANOS, TimeUnit.NANOSECONDS);
      workplace.clear();
      worker.errors.awaitEnd(GRACE_NANOS);
      if (!worker.hasAnswered) {
        throw new BadInput(
            "a Python worker could not start: "
                + worker
                    .errors
                    .text()
                    .strip()
                    .lines()
                    .reduce((earlier, last) -> last)
                    .orElse("it said nothing")
                + ". It needs the caller's version of Python, NumPy, cloudpickle and what the function imports; on a cluster, PYSPARK_PYTHON names that Python",
            died);
      }
      return Message.of(
          Kind.FAILED,
          "Python died" + (exited ? " with status " + worker.process.exitValue() : ""));
    }
  }

  @Override
  public void close() {
    try {
      if (running != null) {
        // It may have files to flush, and what it printed may be on its way.
        running.process.getOutputStream().close();
        running.errors.awaitEnd(GRACE_NANOS);
      }
    } catch (IOException gone) {
      // There is no one left to tell.
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      running = null;
      workplace.close();
    }
  }
}
