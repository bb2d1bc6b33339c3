package basins.internal.python;

import basins.internal.asktell.AskTell;
import basins.internal.asktell.AskedProblem;
import basins.internal.input.BadInput;
import basins.internal.output.ResultJson;
import basins.internal.result.Note;
import basins.internal.search.Observer;
import basins.internal.settings.RunSettings;
import basins.internal.simulator.PythonChannel.Kind;
import basins.internal.simulator.PythonChannel.Message;
import basins.internal.store.FolderLocator;
import basins.internal.study.design.Experiment;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;

/** Carries out the orders of the client's Optimizer, one at a time, until it closes. */
final class Orders implements Observer {
  /** They wait for the next reply, as the client listens only then. */
  private final Queue<String> notices = new ConcurrentLinkedQueue<>();

  private final AskedProblem problem;
  private final RunSettings settings;
  private final AskTell search;

  private Orders(Fields setup) {
    problem = setup.asked();
    settings = setup.settings();
    search =
        new AskTell(problem, settings, setup.find("out").map(FolderLocator::at).orElse(null), this);
  }

  static void serve(Client client, Fields setup) {
    var orders = new Orders(setup);
    try (orders.search) {
      Message order = client.ask(orders.reply(new Fields("")));
      while (order.kind() == Kind.OK) {
        order = client.ask(orders.reply(new Fields(order.text())));
      }
    }
  }

  @Override
  public void notice(Note note) {
    notices.add(note.text());
  }

  private Message reply(Fields order) {
    try {
      return Message.of(
          Kind.STANDING,
          ResultJson.object(
              json -> {
                carryOut(order, json);
                ResultJson.texts(
                    json,
                    "notices",
                    Stream.generate(notices::poll).takeWhile(Objects::nonNull).toList());
              }));
    } catch (BadInput refused) {
      return Message.of(Kind.REFUSED, refused.getMessage());
    }
  }

  private void carryOut(Fields order, JsonGenerator json) throws IOException {
    switch (order.find("order").orElse("")) {
      case "done" -> json.writeBooleanField("done", search.isDone());
      case "ask" -> write(search.ask(Integer.parseInt(order.text("most"))), json);
      case "owed" -> write(search.owed(), json);
      case "tell" ->
          search.tell(
              order.numbers("x"), order.numbers("output"), order.find("cause").orElse(null));
      case "close" -> search.close();
      case "result" -> {
        json.writeFieldName("answer");
        json.writeRawValue(
            ResultMessage.of(search.result(), Experiment.ofBuilt(problem, settings)));
      }
      default -> {}
    }
  }

  private static void write(List<double[]> points, JsonGenerator json) throws IOException {
    json.writeArrayFieldStart("points");
    for (double[] x : points) {
      json.writeArray(x, 0, x.length);
    }
    json.writeEndArray();
  }
}
