package basins.internal.simulator;

import basins.internal.input.BadInput;
import basins.internal.input.Hocon;
import basins.internal.input.Numerals;
import basins.problem.Variable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.stream.DoubleStream;

/** Reads the variables of a .conf file. */
final class VariableEntries {
  private static final List<String> KEYS =
      List.of("name", "count", "min", "max", "integer", "step", "values", "log", "start");

  private static final int MOST_VALUES = 1_000_000;

  private VariableEntries() {}

  static List<Variable> read(Hocon conf, List<String> notes) {
    var variables = new ArrayList<Variable>();
    var taken = new HashSet<String>();
    for (Hocon object : conf.objects("variables")) {
      var entry = new Entry(object.allowOnly(KEYS), taken);
      double[] lower = entry.numbers("min", Double.NEGATIVE_INFINITY);
      double[] upper = entry.numbers("max", Double.POSITIVE_INFINITY);
      double[] start = entry.numbers("start", Double.NaN);
      Kind kind = kind(object, notes);
      for (int k = 0; k < lower.length; k++) {
        String name = entry.names.get(k);
        if (start[k] < lower[k] || start[k] > upper[k]) {
          throw object.error("start", "the start of " + name + " lies outside its min and max");
        }
        int at = k;
        Variable variable = object.at("name", () -> kind.make(name, lower[at], upper[at]));
        variables.add(
            Double.isNaN(start[k])
                ? variable
                : object.at("name", () -> variable.startingAt(start[at])));
      }
    }
    if (variables.isEmpty()) {
      throw conf.error(
          "variables", "'variables' is empty; add one such as {name = h, min = 0, max = 1}");
    }
    return List.copyOf(variables);
  }

  private interface Kind {
    Variable make(String name, double lower, double upper);
  }

  private static Kind kind(Hocon entry, List<String> notes) {
    String title = entry.string("name");
    boolean integer = entry.isOn("integer");
    if (entry.isOn("log")) {
      if (integer || entry.has("step") || entry.has("values")) {
        throw entry.error("log", "'log' is for continuous variables; remove it from " + title);
      }
      return Variable::logarithmic;
    }
    if (entry.has("values")) {
      if (integer || entry.has("step") || entry.has("min") || entry.has("max")) {
        throw entry.error(
            "values",
            "'values' lists all that " + title + " may be; remove min, max, step and integer");
      }
      double[] values = entry.numbers("values");
      if (entry.has("count") && entry.number("count") * values.length > MOST_VALUES) {
        throw entry.error(
            "values",
            "more than the limit of " + Numerals.grouped(MOST_VALUES) + " values in one entry");
      }
      var seen = new HashSet<Double>();
      DoubleStream.of(values)
          .filter(value -> !seen.add(value + 0.0))
          .findFirst()
          .ifPresent(
              value ->
                  notes.add(
                      "The values of "
                          + title
                          + " list "
                          + Numerals.show(value)
                          + " more than once."));
      return (name, lower, upper) -> Variable.oneOf(name, values);
    }
    if (!entry.has("step")) {
      return integer ? Variable::integer : Variable::continuous;
    }
    double step = entry.number("step");
    return (name, lower, upper) -> {
      if (integer && (step != Math.rint(step) || lower != Math.rint(lower))) {
        throw new BadInput(name + " is an integer, so its min and step must be whole numbers");
      }
      return Variable.stepped(name, lower, upper, step);
    };
  }
}
