package basins.internal.study.design;

import basins.internal.input.BadInput;
import basins.internal.input.Numerals;
import basins.internal.load.Problems;
import basins.internal.output.Version;
import basins.internal.settings.RunSettings;
import basins.internal.source.DataFiles;
import basins.internal.store.Manifest;
import basins.internal.store.Manifest.Cell;
import basins.internal.store.Manifest.Model;
import basins.internal.study.design.Design.ProblemEntry;
import basins.internal.study.design.Design.Variant;
import basins.problem.Problem;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** Crosses a design's problems with its methods, and finds every mistake before a run starts. */
final class Crossing {
  private static final long MOST_RUNS = 100_000_000;

  private final Design design;
  private final ClassLoader loader;
  private final List<Variant> methods;
  private final List<Model> models = new ArrayList<>();
  private final List<Problem> problems = new ArrayList<>();
  private final List<Cell> cells = new ArrayList<>();
  private final Set<String> labels = new HashSet<>();

  Crossing(Design design, ClassLoader loader) {
    this.design = design;
    this.loader = loader;
    methods =
        design.methods.isEmpty()
            ? List.of(
                new Variant(
                    design.options.getOrDefault("method", RunSettings.DEFAULTS.method()), Map.of()))
            : design.methods;
  }

  Experiment experiment() {
    checkMethods();
    if (design.problems.isEmpty()) {
      throw new BadInput("the study has no problems; list some, as in --problems g06,g08");
    }
    for (ProblemEntry entry : design.problems) {
      try {
        add(entry);
      } catch (BadInput refused) {
        throw new BadInput(entry.place() + refused.getMessage());
      }
    }
    return new Experiment(
        new Manifest(
            Manifest.FORMAT,
            Version.current(),
            Manifest.STUDY,
            Objects.requireNonNullElseGet(design.title, this::describe),
            design.runs,
            design.success,
            models,
            methods.stream().map(Variant::label).toList(),
            cells,
            List.of()),
        problems);
  }

  /** Such as "addf, fsa on 13 problems". */
  private String describe() {
    return few(methods.stream().map(Variant::label).toList(), "methods")
        + " on "
        + few(models.stream().map(Model::label).toList(), "problems");
  }

  private static String few(List<String> labels, String kind) {
    return labels.size() <= 4 ? String.join(", ", labels) : labels.size() + " " + kind;
  }

  private void checkMethods() {
    limit(methods.size(), Experiment.MOST_METHODS, "methods");
    Set<String> seen = new HashSet<>();
    for (Variant method : methods) {
      settings(method, Map.of());
      claim(seen, method.label(), "methods");
    }
  }

  private void add(ProblemEntry entry) {
    RunSettings first = settings(methods.get(0), entry.options());
    Problem built = entry.built() == null ? null : first.posed(entry.built());
    if (built != null) {
      add(entry, Model.of(entry.name(), null, List.of(), built, entry.bestKnown()), built);
      return;
    }
    Path folder = Objects.requireNonNullElse(design.models, entry.folder());
    List<String> sources = Sources.expand(entry.name(), folder);
    long cellCount = cells.size() + (long) sources.size() * methods.size();
    limit(cellCount, Experiment.MOST_CELLS, "pairs of a problem and a method");
    for (String source : sources) {
      List<Path> data =
          entry.data().isEmpty()
              ? Sources.dataBeside(source)
              : entry.data().stream().map(name -> Sources.path(folder, name)).toList();
      Problem problem = first.posed(Problems.resolve(source, DataFiles.of(data), loader));
      String label = Objects.requireNonNullElse(entry.label(), problem.name());
      if (entry.label() != null && sources.size() > 1) {
        label += " " + problem.name();
      }
      Double bestKnown = entry.bestKnown() != null ? entry.bestKnown() : Sources.bestKnown(source);
      add(entry, Model.of(label, source, data, problem, bestKnown), problem);
    }
  }

  private void add(ProblemEntry entry, Model model, Problem problem) {
    claim(labels, model.label(), "problems");
    boolean front = settings(methods.get(0), entry.options()).withOptionsOf(problem).wantsFront();
    models.add(front ? model.byHypervolume() : model);
    problems.add(problem);
    for (Variant method : methods) {
      try {
        RunSettings settings = settings(method, entry.options()).withOptionsOf(problem);
        if (settings.wantsFront() != front) {
          throw new BadInput(
              "a front and a single optimum don't compare; give all methods the same 'find'");
        }
        cells.add(Experiment.cell(model, problem, method.label(), settings, design.success));
      } catch (BadInput refused) {
        throw new BadInput(model.label() + " by " + method.label() + ": " + refused.getMessage());
      }
    }
    limit((long) cells.size() * design.runs, MOST_RUNS, "runs");
  }

  private RunSettings settings(Variant method, Map<String, String> ofProblem) {
    Map<String, String> given = new TreeMap<>(design.options);
    given.putAll(method.options());
    given.putAll(ofProblem);
    given.putAll(design.overrides);
    if (given.containsKey(RunSettings.WARM_START)) {
      throw new BadInput(
          "a study can't have a warm start, as its runs would no longer be independent");
    }
    if (given.containsKey(RunSettings.TRACE)) {
      throw new BadInput(Experiment.UNTRACEABLE);
    }
    return RunSettings.of(given);
  }

  private static void claim(Set<String> taken, String label, String kind) {
    if (label.isBlank()) {
      throw new BadInput("one of the " + kind + " has a blank label");
    }
    if (!taken.add(label)) {
      throw new BadInput(
          "two " + kind + " are called '" + label + "'; remove one, or give it another label");
    }
  }

  private static void limit(long count, long most, String what) {
    if (count > most) {
      throw new BadInput("a study may have at most " + Numerals.grouped(most) + " " + what);
    }
  }
}
