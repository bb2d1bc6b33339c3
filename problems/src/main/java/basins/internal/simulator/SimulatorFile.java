package basins.internal.simulator;

import basins.internal.fit.Observations;
import basins.internal.input.BadInput;
import basins.internal.input.Fingerprint;
import basins.internal.input.Hocon;
import basins.internal.input.Names;
import basins.internal.input.Numerals;
import basins.internal.source.ExternalProblem;
import basins.problem.Constraint;
import basins.problem.Variable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads simulator.conf. */
public final class SimulatorFile {
  private static final List<String> KEYS =
      List.of(
          "command", "files", "variables", "outputs", "protocol", "timeout", "stochastic", "data");
  private static final List<String> VARIABLE_KEYS =
      List.of("name", "min", "max", "integer", "step", "values", "log", "start");
  private static final List<String> OUTPUT_KEYS =
      List.of("name", "goal", "min", "max", "equals", "observed", "uncertainty", "against");

  private enum Goal {
    MINIMIZE,
    MAXIMIZE
  }

  private final Hocon conf;
  private final List<Constraint> constraints = new ArrayList<>();
  private final List<String> outputNames = new ArrayList<>();
  private final List<Integer> columns = new ArrayList<>(List.of(Answers.NO_COLUMN));
  private final List<String> notes = new ArrayList<>();

  /** Among the printed values, the predictions that have an observation. */
  private final List<Integer> predictions = new ArrayList<>();

  private final DataSeries data;
  private boolean maximizes;

  private SimulatorFile(Path file, Hocon conf) {
    data = new DataSeries(file, conf);
    this.conf = conf;
  }

  public static ExternalProblem read(Path file) {
    return new SimulatorFile(file, Hocon.read(file).allowOnly(KEYS)).problem(file);
  }

  private ExternalProblem problem(Path file) {
    List<String> command = command();
    List<Variable> variables = variables();
    outputs();
    var shipping = new Shipping(file, conf);
    List<String> shippedCommand = shipping.include(command, notes);
    var fingerprint = new Fingerprint().add(conf.render());
    List<Shipping.Item> files = shipping.items(fingerprint);
    Observations observations = data.observations(fingerprint);
    var protocol =
        conf.has("protocol")
            ? choice(conf, "protocol", Simulator.Protocol.class)
            : Simulator.Protocol.FILE;
    var program = new Simulator.Program(shippedCommand, files, protocol, timeoutNanos());
    String name = String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    return new Simulator(
        name,
        variables,
        List.copyOf(constraints),
        maximizes,
        conf.has("stochastic") && conf.flag("stochastic"),
        program,
        answers(observations),
        fingerprint.hex(),
        List.copyOf(notes));
  }

  private Answers answers(@Nullable Observations observations) {
    var unused = new LinkedHashSet<Integer>();
    IntStream.range(0, outputNames.size()).forEach(unused::add);
    columns.forEach(unused::remove);
    return new Answers(
        List.copyOf(outputNames),
        Stream.concat(columns.stream(), unused.stream()).toList(),
        columns.size(),
        observations,
        data.counts());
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

  private List<Variable> variables() {
    var variables = new ArrayList<Variable>();
    var names = new HashSet<String>();
    for (Hocon entry : conf.objects("variables")) {
      variables.add(variable(entry.allowOnly(VARIABLE_KEYS), newName(entry, names)));
    }
    if (variables.isEmpty()) {
      throw conf.error(
          "variables", "'variables' is empty; add one such as {name = h, min = 0, max = 1}");
    }
    return List.copyOf(variables);
  }

  private static Variable variable(Hocon entry, String name) {
    double lower = numberOr(entry, "min", Double.NEGATIVE_INFINITY);
    double upper = numberOr(entry, "max", Double.POSITIVE_INFINITY);
    boolean integer = entry.has("integer") && entry.flag("integer");
    Variable variable;
    if (entry.has("log") && entry.flag("log")) {
      if (integer || entry.has("step") || entry.has("values")) {
        throw entry.error("log", "'log' is for continuous variables; remove it from " + name);
      }
      variable = located(entry, () -> Variable.logarithmic(name, lower, upper));
    } else if (entry.has("values")) {
      if (integer || entry.has("step") || entry.has("min") || entry.has("max")) {
        throw entry.error(
            "values",
            "'values' lists all that " + name + " may be; remove min, max, step and integer");
      }
      double[] values = entry.numbers("values");
      variable = located(entry, () -> Variable.oneOf(name, values));
    } else if (entry.has("step")) {
      double step = entry.number("step");
      if (integer && (step != Math.rint(step) || lower != Math.rint(lower))) {
        throw entry.error(
            "step", name + " is an integer, so its min and step must be whole numbers");
      }
      variable = located(entry, () -> Variable.stepped(name, lower, upper, step));
    } else {
      variable =
          located(
              entry,
              () ->
                  integer
                      ? Variable.integer(name, lower, upper)
                      : Variable.continuous(name, lower, upper));
    }
    if (!entry.has("start")) {
      return variable;
    }
    double start = entry.number("start");
    if (start < lower || start > upper) {
      throw entry.error("start", "the start of " + name + " lies outside its min and max");
    }
    return located(entry, () -> variable.startingAt(start));
  }

  private void outputs() {
    var names = new HashSet<String>();
    for (Hocon entry : conf.objects("outputs")) {
      String name = newName(entry.allowOnly(OUTPUT_KEYS), names);
      if (DataSeries.KEYS.stream().anyMatch(entry::has)) {
        series(entry, name);
        continue;
      }
      int column = outputNames.size();
      outputNames.add(name);
      if (entry.has("goal")) {
        maximizes = choice(entry, "goal", Goal.class) == Goal.MAXIMIZE;
        if (columns.set(0, column) != Answers.NO_COLUMN) {
          throw entry.error(
              "goal", "two outputs have a goal; keep one, and give the other a min or a max");
        }
      }
      if (entry.has("equals") && (entry.has("min") || entry.has("max"))) {
        throw entry.error("equals", name + " has 'equals', so it can have no min or max");
      }
      if (entry.has("equals") || entry.has("min") || entry.has("max")) {
        double lower = numberOr(entry, "equals", numberOr(entry, "min", Double.NEGATIVE_INFINITY));
        double upper = numberOr(entry, "equals", numberOr(entry, "max", Double.POSITIVE_INFINITY));
        constraints.add(located(entry, () -> Constraint.between(name, lower, upper)));
        columns.add(column);
      }
    }
    columns.addAll(predictions);
    if (!predictions.isEmpty() && columns.get(0) != Answers.NO_COLUMN) {
      throw conf.error(
          "outputs", "with observed outputs the goal is their sum of squares; remove 'goal'");
    }
    if (predictions.isEmpty() && columns.get(0) == Answers.NO_COLUMN) {
      if (constraints.isEmpty()) {
        throw conf.error("outputs", "no output has a goal; add 'goal = minimize' to one");
      }
      notes.add("No output has a goal, so any feasible point solves the problem.");
    }
  }

  private void series(Hocon entry, String name) {
    if (Stream.of("goal", "min", "max", "equals").anyMatch(entry::has)) {
      throw entry.error("name", name + " is observed, so it can have no goal, min, max or equals");
    }
    List<Boolean> present = data.add(entry, name, notes);
    for (int k = 0; k < present.size(); k++) {
      if (present.get(k)) {
        predictions.add(outputNames.size());
      }
      outputNames.add(name + "[" + (k + 1) + "]");
    }
  }

  private static String newName(Hocon entry, Set<String> taken) {
    String name = entry.string("name");
    if (!taken.add(name)) {
      throw entry.error("name", "the name " + Numerals.quote(name) + " is used twice");
    }
    return name;
  }

  private static double numberOr(Hocon entry, String key, double otherwise) {
    return entry.has(key) ? entry.number(key) : otherwise;
  }

  private static <E extends Enum<E>> E choice(Hocon entry, String key, Class<E> type) {
    String given = entry.string(key);
    try {
      return Names.choice(key, given, type);
    } catch (BadInput e) {
      throw entry.error(key, String.valueOf(e.getMessage()));
    }
  }

  private static <T> T located(Hocon entry, Supplier<T> make) {
    try {
      return make.get();
    } catch (BadInput e) {
      throw entry.error("name", String.valueOf(e.getMessage()));
    }
  }
}
