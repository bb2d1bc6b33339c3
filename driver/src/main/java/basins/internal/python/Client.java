package basins.internal.python;

import basins.Progress;
import basins.internal.input.Names;
import basins.internal.output.ResultJson;
import basins.internal.result.Note;
import basins.internal.search.Observer;
import basins.internal.simulator.PythonChannel;
import basins.internal.simulator.PythonChannel.Kind;
import basins.internal.simulator.PythonChannel.Message;
import basins.internal.simulator.PythonHost;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;

/**
 * The Python process that started this JVM. It hears of progress, and may stop the run in any
 * answer.
 */
final class Client implements Observer {
  private final PythonChannel channel;
  private volatile boolean stopped;

  Client(PythonChannel channel) {
    this.channel = channel;
  }

  /** A client that is gone has stopped the run. */
  Message ask(Message question) {
    Message answer;
    try {
      answer = channel.ask(question);
    } catch (IOException gone) {
      answer = Message.of(Kind.STOP, "");
    }
    if (answer.kind() == Kind.STOP) {
      stopped = true;
    }
    return answer;
  }

  /** For a function that runs in the client itself, on one slot of this JVM. */
  PythonHost asHost() {
    return new PythonHost() {
      @Override
      public List<String> files() {
        return List.of();
      }

      @Override
      public Line open(Function<String, Path> locate) {
        return Client.this::ask;
      }
    };
  }

  @Override
  public void progress(Progress progress) {
    ask(
        Message.of(
            Kind.PROGRESS,
            ResultJson.object(
                json -> {
                  json.writeNumberField("evaluations", progress.evaluations());
                  json.writeNumberField("chains", progress.chains());
                  json.writeNumberField("minima", progress.minima());
                  json.writeNumberField("front", progress.front());
                  ResultJson.number(json, "secondsLeft", progress.secondsLeft());
                  json.writeBooleanField("feasible", !Double.isNaN(progress.best()));
                  if (progress.point() != null) {
                    json.writeObjectFieldStart("best");
                    ResultJson.write(progress.point(), json);
                    json.writeEndObject();
                  }
                })));
  }

  /** The code comes first, and a blank after it. */
  @Override
  public void notice(Note note) {
    ask(Message.of(Kind.NOTICE, Names.spelling(note.code()) + " " + note.text()));
  }

  @Override
  public boolean isInterrupted() {
    return stopped;
  }
}
