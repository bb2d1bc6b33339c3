package basins.internal.simulator;

import basins.internal.input.BadInput;
import basins.internal.input.Fingerprint;
import basins.internal.input.Hocon;
import basins.internal.input.Names;
import basins.internal.observed.Observations;
import basins.internal.source.ExternalProblem;
import basins.internal.source.Outputs;
import basins.problem.Constraint;
import basins.problem.Variable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Reads simulator.conf. */
public final class SimulatorFile {
  private static final List<String> KEYS =
      List.of(
          "command", "files", "variables", "outputs", "protocol", "timeout", "stochastic", "data");
  private static final List<String> OUTPUT_KEYS =
      List.of(
          "name", "count", "goal", "min", "max", "equals", "observed", "uncertainty", "against");

  private enum Goal {
    MINIMIZE,
    MAXIMIZE
  }

  private final Hocon conf;
  private final OutputRoles outputs = new OutputRoles();
  private final DataSeries data;
  private final List<String> notes;

  private SimulatorFile(Path file, Hocon conf) {
    notes = new ArrayList<>(conf.repeatedKeys());
    data = new DataSeries(file, conf, notes);
    this.conf = conf;
  }

  public static ExternalProblem read(Path file) {
    Hocon conf = Hocon.read(file);
    if (!conf.has("command") && Stream.of("problems", "methods", "runs").anyMatch(conf::has)) {
      throw new BadInput(
          file + " is a study file; run it with: basins study " + file + " --out DIR");
    }
    return new SimulatorFile(file, conf.allowOnly(KEYS)).problem(file);
  }

  private ExternalProblem problem(Path file) {
    List<String> command = command();
    List<Variable> variables = VariableEntries.read(conf, notes);
    boolean observed = readOutputs();
    checkGoal(observed);
    var shipping =
        new Shipping(
            file.toAbsolutePath().resolveSibling("").normalize(),
            message -> conf.error("files", message));
    (conf.has("files") ? conf.strings("files") : List.<String>of()).forEach(shipping::add);
    List<String> shippedCommand = shipping.include(command, notes);
    var fingerprint = new Fingerprint().add(conf.render());
    shipping.addTo(fingerprint, item -> true);
    Observations observations = data.observations(fingerprint);
    var protocol =
        conf.has("protocol")
            ? conf.choice("protocol", Simulator.Protocol.class)
            : Simulator.Protocol.FILE;
    return new Simulator(
        Names.stem(file),
        variables,
        conf.isOn("stochastic"),
        new Simulator.Program(
            shippedCommand, shipping.items(), shipping.subfolders(), "", protocol, timeoutNanos()),
        outputs.answers(observations, data.counts()),
        fingerprint.hex(),
        List.copyOf(notes),
        Map.of());
  }

  private List<String> command() {
    if (conf.has("command") && !conf.isList("command")) {
      throw conf.error(
          "command",
          "'command' is a list of arguments, never a shell string: [\"python3\", \"beam.py\"]");
    }
    List<String> command = conf.strings("command");
    if (command.isEmpty()
        || command.get(0).isBlank()
        || String.join("", command).indexOf('\0') >= 0) {
      throw conf.error("command", "'command' must name a program, and hold no zero character");
    }
    return command;
  }

  private long timeoutNanos() {
    if (!conf.has("timeout")) {
      return Long.MAX_VALUE;
    }
    Duration timeout = conf.duration("timeout");
    if (timeout.isNegative() || timeout.isZero()) {
      throw conf.error("timeout", "'timeout' must be positive; leave it out for no limit");
    }
    return TimeUnit.NANOSECONDS.convert(timeout);
  }

  /** Returns whether any output is observed. */
  private boolean readOutputs() {
    var taken = new HashSet<String>();
    boolean observed = false;
    for (Hocon object : conf.objects("outputs")) {
      var entry = new Entry(object.allowOnly(OUTPUT_KEYS), taken);
      if (DataSeries.KEYS.stream().anyMatch(object::has)) {
        series(object, object.string("name"));
        observed = true;
      } else {
        plainOutputs(object, entry);
      }
    }
    return observed;
  }

  private void plainOutputs(Hocon object, Entry entry) {
    boolean equality = object.has("equals");
    boolean limited = object.has("min") || object.has("max");
    if (equality && limited) {
      throw object.error(
          "equals", object.string("name") + " has 'equals', so it can have no min or max");
    }
    double[] lower = entry.numbers(equality ? "equals" : "min", Double.NEGATIVE_INFINITY);
    double[] upper = entry.numbers(equality ? "equals" : "max", Double.POSITIVE_INFINITY);
    for (int k = 0; k < lower.length; k++) {
      String name = entry.names.get(k);
      outputs.add(name);
      if (object.has("goal")) {
        if (outputs.objectiveCount() == Outputs.MOST_OBJECTIVES) {
          throw object.error(
              "goal",
              "at most "
                  + Outputs.MOST_OBJECTIVES
                  + " outputs can have a goal; give the others a min or a max");
        }
        outputs.optimize(object.choice("goal", Goal.class) == Goal.MAXIMIZE);
      }
      int at = k;
      if (equality || limited) {
        outputs.constrain(object.at("name", () -> Constraint.between(name, lower[at], upper[at])));
      }
    }
  }

  private void series(Hocon entry, String name) {
    if (Stream.of("count", "goal", "min", "max", "equals").anyMatch(entry::has)) {
      throw entry.error(
          "name", name + " is observed, so it can have no goal, min, max, equals or count");
    }
    List<Boolean> present = data.add(entry, name);
    for (int k = 0; k < present.size(); k++) {
      outputs.add(name + "[" + (k + 1) + "]");
      if (present.get(k)) {
        outputs.observe();
      }
    }
  }

  private void checkGoal(boolean observed) {
    if (observed && outputs.objectiveCount() > 0) {
      throw conf.error(
          "outputs", "with observed outputs the goal is their sum of squares; remove 'goal'");
    }
    if (!observed && outputs.objectiveCount() == 0) {
      if (!outputs.hasConstraints()) {
        throw conf.error("outputs", "no output has a goal; add 'goal = minimize' to one");
      }
      notes.add("No output has a goal, so any feasible point solves the problem.");
    }
  }
}
