package basins.internal.python;

import basins.internal.engine.GatheringEngine;
import basins.internal.engine.ThreadWorkers;
import basins.internal.engine.spark.Bytes;
import basins.internal.engine.spark.Platform;
import basins.internal.engine.spark.ShippedFiles;
import basins.internal.input.BadInput;
import basins.internal.load.Problems;
import basins.internal.result.RunResult;
import basins.internal.search.Engine;
import basins.internal.search.Observer;
import basins.internal.search.Search;
import basins.internal.settings.RunSettings;
import basins.internal.simulator.PythonChannel;
import basins.internal.simulator.PythonChannel.Kind;
import basins.internal.simulator.PythonChannel.Message;
import basins.internal.simulator.PythonHost;
import basins.internal.source.DataFiles;
import basins.internal.store.Folder;
import basins.internal.store.FolderLocator;
import basins.internal.store.Manifest;
import basins.internal.store.WarmStarts;
import basins.internal.study.StoredSolve;
import basins.internal.study.design.Experiment;
import basins.problem.Problem;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs one solve for the Python client, which is at the other end of standard input and output. It
 * asks where to run, has the function tried there, asks for the problem, and sends the result.
 */
public final class Bridge {
  private final Client client;
  private final Fields setup;
  private final @Nullable Platform spark;

  private Bridge(Client client, Fields setup, @Nullable Platform spark) {
    this.client = client;
    this.setup = setup;
    this.spark = spark;
  }

  public static void main(String[] arguments) {
    var client = new Client(new PythonChannel(System.in, new FileOutputStream(FileDescriptor.out)));
    System.setOut(System.err);
    try {
      var setup = new Fields(client.ask(Message.of(Kind.SETUP, "")).text());
      if (setup.find("asked").isPresent()) {
        Orders.serve(client, setup);
      } else if (setup.find("report").isPresent()) {
        client.ask(Message.of(Kind.RESULT, ResultMessage.report(setup.text("report"))));
      } else {
        solve(client, setup);
      }
    } catch (RuntimeException | OutOfMemoryError failure) {
      BadInput mistake = BadInput.among(failure);
      client.ask(
          mistake != null
              ? Message.of(Kind.REFUSED, mistake.getMessage())
              : Message.of(Kind.FAILED, failure.toString()));
    }
    if (Boolean.getBoolean("basins.archiving")) {
      warmUp();
    }
    System.exit(0);
  }

  private static void solve(Client client, Fields setup) {
    if (setup.find("spark").isPresent() || setup.find("python").isPresent()) {
      // A client that is killed while Spark or a worker starts would otherwise go unnoticed.
      ProcessHandle.current()
          .parent()
          .ifPresent(
              python -> {
                var unused = python.onExit().thenRun(() -> System.exit(1));
              });
    }
    try (Platform spark = setup.find("spark").isPresent() ? new Platform(null, List.of()) : null) {
      client.ask(Message.of(Kind.RESULT, new Bridge(client, setup, spark).answer()));
    }
  }

  /**
   * Loads the classes of usual runs for the archive that this JVM leaves, whatever its own run was.
   */
  private static void warmUp() {
    for (String name : List.of("camel", "g08")) {
      var unused =
          Search.solve(
              Problems.resolve(name, Bridge.class.getClassLoader()),
              RunSettings.DEFAULTS,
              List.of(),
              ThreadWorkers.engines(1),
              Observer.NONE);
    }
  }

  private String answer() {
    // Checked first, so that a misspelt option costs no call of the function.
    RunSettings stated = setup.settings();
    Folder folder = setup.find("out").map(FolderLocator::at).orElse(null);
    Optional<String> model = setup.find("model");
    if (model.isEmpty()) {
      return solveFunction(folder);
    }
    List<Path> data = setup.all("data").stream().map(Path::of).toList();
    Problem problem =
        stated.posed(
            Problems.resolve(model.get(), DataFiles.of(data), Bridge.class.getClassLoader()));
    return solve(
        Experiment.ofSolve(model.get(), data, problem, stated.withOptionsOf(problem)),
        folder,
        engines());
  }

  private String solveFunction(@Nullable Folder folder) {
    PythonHost workers =
        setup
            .find("python")
            .map(python -> System.getProperty("spark.pyspark.python", python))
            .map(python -> PythonHost.workers(python, setup.all("file")))
            .orElse(null);
    PythonHost host = workers != null ? workers : client.asHost();
    Fields described = describe(workers, "");
    // Release 1.4.0 tried every function, and its folders know theirs by those values.
    if (described.find("untried").isPresent()
        && folder != null
        && Manifest.isIn(folder)
        && !Manifest.read(folder).problems().get(0).hash().equals(described.fingerprint())) {
      described = describe(workers, "in any case");
    }
    Problem problem = described.function(host);
    return solve(
        Experiment.ofBuilt(problem, described.settings().withOptionsOf(problem)),
        folder,
        workers == null && described.find("vectorized").isPresent()
            ? GatheringEngine.vectorized()
            : engines());
  }

  /** Has the function tried where it will run. Any {@code insistence} spares no slow one. */
  private Fields describe(@Nullable PythonHost workers, String insistence) {
    Message question = Message.of(Kind.PROBE, insistence);
    Message report = workers == null ? question : probe(workers, question);
    if (report.kind() == Kind.REFUSED) {
      throw new BadInput(report.text());
    }
    return new Fields(client.ask(report).text());
  }

  private String solve(Experiment experiment, @Nullable Folder folder, Engine.Factory engines) {
    Problem problem = experiment.problem(0);
    RunSettings settings = experiment.settings(0);
    RunResult result =
        folder == null
            ? Search.solve(
                problem, settings, WarmStarts.read(settings, problem, client), engines, client)
            : StoredSolve.complete(folder, experiment, client, engines);
    return ResultMessage.of(result, experiment);
  }

  private Engine.Factory engines() {
    return spark != null
        ? spark.engines()
        : ThreadWorkers.engines(Integer.parseInt(setup.text("slots")));
  }

  /** A worker's report on the function, from where the workers will run. */
  private Message probe(PythonHost workers, Message question) {
    if (spark == null) {
      return probe(workers, question, Path::of);
    }
    ShippedFiles files = ShippedFiles.of(spark.context(), workers.files());
    return Bytes.read(
        spark
            .context()
            .parallelize(List.of(0), 1)
            .map(unused -> Bytes.of(probe(workers, question, files)))
            .first(),
        Message.class);
  }

  private static Message probe(
      PythonHost workers, Message question, Function<String, Path> locate) {
    try (PythonHost.Line line = workers.open(locate)) {
      Message report = line.ask(question);
      return new Message(Kind.PROBE, report.kind() == Kind.OK ? report.bytes() : new byte[0]);
    } catch (BadInput cannotStart) {
      // Spark would try the task again, and bury the message.
      return Message.of(Kind.REFUSED, cannotStart.getMessage());
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      return Message.of(Kind.FAILED, "interrupted");
    }
  }
}
