package basins.internal.study.design;

import basins.internal.input.BadInput;
import basins.internal.input.Names;
import basins.internal.input.Numerals;
import basins.internal.store.Manifest.Success;
import basins.problem.Problem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A study as the user states it, which flags and code may go on changing. No model is read yet. */
public final class Design {
  private static final int MOST_RUNS = 1_000_000;

  /**
   * A problem, or a pattern for several.
   *
   * @param built the problem itself, if a program made it
   * @param folder where a relative path starts
   * @param place such as "study.conf, line 3: ", for messages
   */
  record ProblemEntry(
      String name,
      @Nullable Problem built,
      Path folder,
      List<String> data,
      @Nullable String label,
      @Nullable Double bestKnown,
      Map<String, String> options,
      String place) {}

  /** A method with its options. */
  record Variant(String label, Map<String, String> options) {}

  @Nullable String title;
  int runs = 30;
  Success success = Success.DEFAULT;
  @Nullable Path models;
  final List<ProblemEntry> problems = new ArrayList<>();
  final List<Variant> methods = new ArrayList<>();

  /** What the study file's author should know, one sentence each. */
  public final List<String> notes = new ArrayList<>();

  /** Options for every run, which a method's or a problem's own replace. */
  final Map<String, String> options = new TreeMap<>();

  /** Options that replace all others. */
  final Map<String, String> overrides = new TreeMap<>();

  public Design copy() {
    Design copy = new Design();
    copy.title = title;
    copy.runs = runs;
    copy.success = success;
    copy.models = models;
    copy.problems.addAll(problems);
    copy.methods.addAll(methods);
    copy.options.putAll(options);
    copy.overrides.putAll(overrides);
    return copy;
  }

  public Design title(String text) {
    title = text;
    return this;
  }

  public Design runs(String text) {
    double count = Numerals.parse(text);
    if (!(count >= 1 && count <= MOST_RUNS && count == Math.rint(count))) {
      throw new BadInput(
          "runs must be a whole number from 1 to " + MOST_RUNS + ", not " + Names.quote(text));
    }
    runs = (int) count;
    return this;
  }

  /** Replaces both tolerances of success; one that is null is 0. */
  public Design tolerances(@Nullable String absolute, @Nullable String relative) {
    success = new Success(tolerance(absolute), tolerance(relative), success.stop());
    return this;
  }

  public Design stopAtSuccess(boolean stop) {
    success = new Success(success.absolute(), success.relative(), stop);
    return this;
  }

  /** Where the models' relative paths start. */
  public Design models(Path folder) {
    models = folder;
    return this;
  }

  public Design override(Map<String, String> given) {
    overrides.putAll(given);
    return this;
  }

  public Design addProblem(Problem problem, @Nullable Double bestKnown) {
    if (bestKnown != null && !Double.isFinite(bestKnown)) {
      throw new BadInput("the best known value must be a finite number, not " + bestKnown);
    }
    problems.add(
        new ProblemEntry(
            problem.name(), problem, Path.of(""), List.of(), null, bestKnown, Map.of(), ""));
    return this;
  }

  public Design addMethod(String label, Map<String, String> given) {
    methods.add(new Variant(label, given));
    return this;
  }

  /** Runs just these problems. One that the study lists already keeps what is stated for it. */
  public Design selectProblems(List<String> names) {
    List<ProblemEntry> listed = List.copyOf(problems);
    problems.clear();
    for (String name : stripped(names)) {
      List<ProblemEntry> same =
          listed.stream()
              .filter(entry -> name.equals(entry.label()) || Sources.same(name, entry.name()))
              .toList();
      problems.addAll(same);
      if (same.isEmpty()) {
        problems.add(
            new ProblemEntry(name, null, Path.of(""), List.of(), null, null, Map.of(), ""));
      }
    }
    return this;
  }

  /** Runs just these methods: the study's variants with that label, or else of that method. */
  public Design selectMethods(List<String> names) {
    List<Variant> listed = List.copyOf(methods);
    methods.clear();
    for (String name : stripped(names)) {
      List<Variant> same = listed.stream().filter(variant -> variant.label().equals(name)).toList();
      if (same.isEmpty()) {
        same =
            listed.stream()
                .filter(variant -> name.equalsIgnoreCase(variant.options().get("method")))
                .toList();
      }
      methods.addAll(same.isEmpty() ? List.of(new Variant(name, Map.of("method", name))) : same);
    }
    return this;
  }

  private static List<String> stripped(List<String> names) {
    return names.stream().map(String::strip).filter(name -> !name.isEmpty()).toList();
  }

  private static double tolerance(@Nullable String text) {
    double value = text == null ? 0 : Numerals.parse(text);
    if (!(value >= 0 && Double.isFinite(value))) {
      throw new BadInput("a tolerance of success must be a number, 0 or more, not '" + text + "'");
    }
    return value;
  }
}
