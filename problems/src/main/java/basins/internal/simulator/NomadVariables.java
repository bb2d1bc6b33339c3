package basins.internal.simulator;

import basins.internal.input.BadInput;
import basins.internal.input.Names;
import basins.internal.input.Numerals;
import basins.internal.model.ModelDraft;
import basins.internal.simulator.NomadParameters.Line;
import basins.problem.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Reads the variables of a NOMAD parameter file. They are x0, x1 and so on, as NOMAD counts. */
final class NomadVariables {
  static final List<String> PARAMETERS =
      List.of(
          "DIMENSION",
          "LOWER_BOUND",
          "UPPER_BOUND",
          "GRANULARITY",
          "BB_INPUT_TYPE",
          "X0",
          "FIXED_VARIABLE");

  private final NomadParameters parameters;
  private final Line dimensionLine;
  private final int dimension;

  NomadVariables(NomadParameters parameters) {
    this.parameters = parameters;
    dimensionLine = parameters.required("DIMENSION");
    double count = dimensionLine.number(dimensionLine.single());
    if (!(count >= 1 && count <= ModelDraft.MOST_VARIABLES && count == Math.rint(count))) {
      throw dimensionLine.error(
          "must be a whole number from 1 to " + Numerals.grouped(ModelDraft.MOST_VARIABLES));
    }
    dimension = (int) count;
  }

  List<Variable> read(List<String> notes) {
    double[] lower = numbers(parameters.all("LOWER_BOUND"));
    double[] upper = numbers(parameters.all("UPPER_BOUND"));
    double[] steps = numbers(parameters.all("GRANULARITY"));
    char[] types = types();
    double[] start = numbers(firstStart(notes));
    double[] fixed = fixedValues(start);
    var variables = new ArrayList<Variable>();
    for (int i = 0; i < dimension; i++) {
      boolean binary = types[i] == 'B';
      double from = binary ? 0 : Double.isNaN(lower[i]) ? Double.NEGATIVE_INFINITY : lower[i];
      double to = binary ? 1 : Double.isNaN(upper[i]) ? Double.POSITIVE_INFINITY : upper[i];
      double step = binary ? 1 : Double.isNaN(steps[i]) ? 0 : steps[i];
      try {
        variables.add(
            variable(
                "x" + i,
                from,
                to,
                types[i] == 'I' ? wholeStep(i, step) : step,
                start[i],
                fixed[i]));
      } catch (BadInput refused) {
        throw new BadInput(dimensionLine.file() + ": " + refused.getMessage(), refused);
      }
    }
    return List.copyOf(variables);
  }

  private static double wholeStep(int i, double granularity) {
    if (granularity != Math.rint(granularity) || granularity < 0) {
      throw new BadInput(
          "x" + i + " is an integer, so its GRANULARITY must be a whole number, 0 or more");
    }
    return Math.max(1, granularity);
  }

  /** A granular variable takes the multiples of its step, wherever its bounds lie. */
  private static Variable variable(
      String name, double from, double to, double step, double start, double fixed) {
    Variable variable = Variable.continuous(name, from, to);
    if (start < from || start > to || fixed < from || fixed > to) {
      throw new BadInput(
          (start < from || start > to ? "X0" : "FIXED_VARIABLE")
              + " puts "
              + name
              + " outside its bounds");
    }
    if (!Double.isNaN(fixed)) {
      return Variable.continuous(name, fixed, fixed).startingAt(fixed);
    }
    if (step != 0) {
      Variable multiples =
          Variable.stepped(name, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, step);
      double least =
          multiples.nearest(from) < from ? multiples.neighbor(from, 1) : multiples.nearest(from);
      if (least > to) {
        throw new BadInput(
            name + " has no multiple of " + Numerals.show(step) + " between its bounds");
      }
      variable =
          step == 1 ? Variable.integer(name, from, to) : Variable.stepped(name, least, to, step);
    }
    return Double.isNaN(start) ? variable : variable.startingAt(start);
  }

  private double[] numbers(List<Line> lines) {
    double[] numbers = new double[dimension];
    Arrays.fill(numbers, Double.NaN);
    lines.forEach(
        line -> line.forEachGiven(dimension, (word, i) -> numbers[i] = line.number(word)));
    return numbers;
  }

  private char[] types() {
    char[] types = new char[dimension];
    for (Line line : parameters.all("BB_INPUT_TYPE")) {
      line.forEachGiven(
          dimension,
          (word, i) ->
              types[i] =
                  switch (word.toUpperCase(Locale.ROOT)) {
                    case "R", "REAL", "CONT", "CONTINUOUS" -> 'R';
                    case "I", "INT", "INTEGER" -> 'I';
                    case "B", "BIN", "BINARY" -> 'B';
                    case "C", "CAT", "CATEGORICAL" ->
                        throw line.error(
                            "has a categorical variable, which is not supported; make it an integer");
                    default -> throw line.error("takes R, I or B, not " + Names.quote(word));
                  });
    }
    return types;
  }

  /** The lines that make up the first starting point. */
  private List<Line> firstStart(List<String> notes) {
    var first = new ArrayList<Line>();
    boolean others = false;
    for (Line given : parameters.all("X0")) {
      List<String> words = given.words();
      boolean numbered =
          words.size() > 2
              && words.get(0).matches("\\d+")
              && (words.size() == 3 || words.get(1).matches("[(\\[]"));
      Line line = numbered ? given.with(words.subList(1, words.size())) : given;
      if (words.size() == 1) {
        List<String> values = given.wordsInFile();
        if (values.isEmpty() || values.size() % dimension != 0) {
          throw given.error(
              "names a file of " + values.size() + " values, and DIMENSION is " + dimension);
        }
        others |= values.size() > dimension;
        line =
            given.with(
                Stream.of(List.of("("), values.subList(0, dimension), List.of(")"))
                    .flatMap(List::stream)
                    .toList());
      }
      boolean later =
          numbered ? !words.get(0).matches("0+") : line.bracketed().isPresent() && !first.isEmpty();
      others |= later;
      if (!later) {
        first.add(line);
      }
    }
    if (others) {
      notes.add(
          "X0 gives several points; the first is the start, and Basins draws the others itself.");
    }
    return first;
  }

  private double[] fixedValues(double[] start) {
    double[] fixed = numbers(List.of());
    for (Line given : parameters.all("FIXED_VARIABLE")) {
      boolean atStart =
          given.words().size() == 1 && given.indexes(given.single(), dimension).isPresent();
      Line line = atStart ? given.with(List.of(given.single(), "-")) : given;
      line.forEachGiven(
          dimension,
          (word, i) -> {
            if (atStart && Double.isNaN(start[i])) {
              throw given.error("fixes x" + i + " at its value in X0, which has none");
            }
            fixed[i] = atStart ? start[i] : given.number(word);
          });
    }
    return fixed;
  }
}
