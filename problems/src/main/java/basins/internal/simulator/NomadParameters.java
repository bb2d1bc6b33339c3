package basins.internal.simulator;

import basins.internal.input.BadInput;
import basins.internal.input.Names;
import basins.internal.input.Numerals;
import basins.internal.input.TextFiles;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The lines of a NOMAD parameter file, and the forms that their values take. */
public final class NomadParameters {
  private static final int MOST_MEGABYTES = 1;
  private static final Pattern SIGN =
      Pattern.compile("(?im)^[ \\t]*+(BB_EXE|BB_OUTPUT_TYPE|DIMENSION(?=[ \\t]++\\d))[ \\t]");
  private static final Pattern WORD =
      Pattern.compile("\"([^\"]*+)\"|'([^']*+)'|(#.*|[()\\[\\]*\"']|[^\\s\\u00A0()\\[\\]#]++)");
  private static final Pattern INDEXES = Pattern.compile("(\\d{1,9})(?:-(\\d{1,9}))?");

  /** One line: a parameter's name in capitals, and the words after it. */
  record Line(Path file, int number, String name, List<String> words) {
    BadInput error(String message) {
      return new BadInput(file + ", line " + number + ": " + name + " " + message);
    }

    String single() {
      if (words.size() != 1) {
        throw error("takes one value, not " + words.size());
      }
      return words.get(0);
    }

    boolean flag() {
      return switch (single().toUpperCase(Locale.ROOT)) {
        case "Y", "YES", "1", "T", "TRUE" -> true;
        case "N", "NO", "0", "F", "FALSE" -> false;
        default -> throw error("must be yes or no, not " + Names.quote(single()));
      };
    }

    /** NaN for what NOMAD calls undefined, which includes the infinities. */
    double number(String word) {
      double value = Numerals.parse(word);
      if (Double.isNaN(value) && !word.matches("(?i)-|nan")) {
        throw error("needs a number or '-', not " + Names.quote(word));
      }
      return Double.isFinite(value) ? value : Double.NaN;
    }

    /** The words inside brackets, if the line has those. */
    Optional<List<String>> bracketed() {
      if (!words.get(0).matches("[(\\[]")) {
        return Optional.empty();
      }
      if (!words.get(words.size() - 1).matches("[)\\]]")) {
        throw error("has no closing bracket on its line");
      }
      return Optional.of(words.subList(1, words.size() - 1));
    }

    /** The variables that "*", "2" or "2-4" stands for; empty for any other word. */
    Optional<IntStream> indexes(String word, int dimension) {
      Matcher range = INDEXES.matcher(word.equals("*") ? "0-" + (dimension - 1) : word);
      if (!range.matches()) {
        return Optional.empty();
      }
      int from = Integer.parseInt(range.group(1));
      int to = range.group(2) == null ? from : Integer.parseInt(range.group(2));
      if (from > to || to >= dimension) {
        throw error("names the variables " + word + ", but they are numbered 0-" + (dimension - 1));
      }
      return Optional.of(IntStream.rangeClosed(from, to));
    }

    /** Visits the variables that this line gives a value, in a list or by their indexes. */
    void forEachGiven(int dimension, ObjIntConsumer<String> action) {
      Optional<List<String>> listed = bracketed();
      Optional<IntStream> indexes =
          words.size() == 2 && listed.isEmpty()
              ? indexes(words.get(0), dimension)
              : Optional.empty();
      if (indexes.isPresent()) {
        indexes.get().forEach(i -> action.accept(words.get(1), i));
        return;
      }
      List<String> values = listed.orElseGet(this::wordsInFile);
      if (values.size() != dimension) {
        throw error("has " + values.size() + " values, and DIMENSION is " + dimension);
      }
      IntStream.range(0, dimension).forEach(i -> action.accept(values.get(i), i));
    }

    /** The words of the file that this line names. */
    List<String> wordsInFile() {
      var named = new File(words.get(0));
      File beside =
          named.isAbsolute()
              ? named
              : new File(file.toAbsolutePath().toFile().getParentFile(), words.get(0));
      if (words.size() > 1 || !beside.isFile()) {
        throw error(
            words.size() == 1 && Double.isNaN(Numerals.parse(words.get(0)))
                ? "names the file " + beside + ", which does not exist"
                : "needs a list such as ( 1 2 3 ), or variables and a value such as * 1 or 0-2 1");
      }
      return TextFiles.read(beside.toPath(), MOST_MEGABYTES)
          .lines()
          .flatMap(line -> split(line).stream())
          .filter(word -> !word.matches("[()\\[\\]]"))
          .toList();
    }

    Line with(List<String> otherWords) {
      return new Line(file, number, name, otherWords);
    }
  }

  private final Path file;
  private final Map<String, List<Line>> unread = new LinkedHashMap<>();

  NomadParameters(Path file) {
    this.file = file;
    List<String> lines = TextFiles.read(file, MOST_MEGABYTES).lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      List<String> words = split(lines.get(i));
      // NOMAD's own examples have comments in MATLAB's style too.
      if (!words.isEmpty() && !words.get(0).startsWith("%")) {
        var line =
            new Line(
                file, i + 1, words.get(0).toUpperCase(Locale.ROOT), words.subList(1, words.size()));
        if (!line.name().matches("[A-Z]\\w*")) {
          throw new BadInput(
              file
                  + ", line "
                  + line.number()
                  + ": expected a parameter's name, not "
                  + Names.quote(words.get(0)));
        }
        unread.computeIfAbsent(line.name(), name -> new ArrayList<>()).add(line);
      }
    }
  }

  /** Whether a file's content is that of NOMAD's parameters, whatever its name. */
  public static boolean recognizes(Path file) {
    try {
      return Files.isRegularFile(file) && SIGN.matcher(TextFiles.read(file, MOST_MEGABYTES)).find();
    } catch (BadInput noSmallText) {
      return false;
    }
  }

  /** Every line of a parameter, which then counts as read. */
  List<Line> all(String name) {
    List<Line> lines = Objects.requireNonNullElse(unread.remove(name), List.of());
    for (Line line : lines) {
      if (line.words().isEmpty()) {
        throw line.error("has no value");
      }
    }
    return lines;
  }

  Optional<Line> optional(String name) {
    List<Line> lines = all(name);
    if (lines.size() > 1) {
      throw lines.get(1).error("is given twice");
    }
    return lines.stream().findFirst();
  }

  Line required(String name) {
    return optional(name)
        .orElseThrow(() -> new BadInput(file + " is a NOMAD parameter file without " + name));
  }

  /** The first line of each parameter that was not read. */
  List<Line> unread() {
    return unread.values().stream().map(lines -> lines.get(0)).toList();
  }

  private static List<String> split(String line) {
    return WORD.matcher(line)
        .results()
        .filter(word -> word.group(3) == null || !word.group(3).startsWith("#"))
        .map(word -> word.group(word.start(1) >= 0 ? 1 : word.start(2) >= 0 ? 2 : 3))
        .toList();
  }
}
