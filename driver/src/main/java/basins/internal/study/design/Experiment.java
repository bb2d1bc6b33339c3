package basins.internal.study.design;

import basins.internal.input.BadInput;
import basins.internal.input.Names;
import basins.internal.load.Problems;
import basins.internal.output.Version;
import basins.internal.settings.RunSettings;
import basins.internal.source.DataFiles;
import basins.internal.source.Outputs;
import basins.internal.store.Manifest;
import basins.internal.store.Manifest.Cell;
import basins.internal.store.Manifest.Model;
import basins.internal.store.Manifest.Success;
import basins.problem.Problem;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * A checked study or solve with its problems, which are in the manifest's order.
 *
 * @param trace the file of a solve's {@code --trace}, which the manifest doesn't keep
 */
public record Experiment(Manifest manifest, List<Problem> problems, @Nullable String trace)
    implements Serializable {
  public static final String UNTRACEABLE =
      "a study can't be traced; trace one of its runs, with solve and the options in its table of runs";

  static final int MOST_METHODS = 100;
  static final int MOST_CELLS = 10_000;

  /** The settings that a resumed solve may change. */
  private static final List<String> LIMITS =
      List.of("max-evals", "max-chains", "max-time", "timeout");

  Experiment(Manifest manifest, List<Problem> problems) {
    this(manifest, problems, null);
  }

  /** Reads every model of a study, and checks the settings of every run. */
  public static Experiment of(Design design, ClassLoader loader) {
    return new Crossing(design, loader).experiment();
  }

  /** The experiment of one solve. */
  public static Experiment ofSolve(
      String name, List<Path> data, Problem problem, RunSettings settings) {
    String source = Sources.absolute(name, Path.of(""));
    return ofSolve(
        Model.of(problem.name(), source, data, problem, Sources.bestKnown(source)),
        problem,
        settings);
  }

  /** The experiment of one solve of a problem that a program has built or loaded. */
  public static Experiment ofBuilt(Problem problem, RunSettings settings) {
    var model =
        new Model(
            problem.name(),
            null,
            null,
            List.of(),
            Problems.fingerprintWithValues(problem),
            Outputs.maximizes(problem),
            null);
    return ofSolve(model, problem, settings);
  }

  private static Experiment ofSolve(Model model, Problem problem, RunSettings settings) {
    Cell cell = cell(model, problem, settings.method(), settings, Success.DEFAULT);
    return new Experiment(
        new Manifest(
            Manifest.FORMAT,
            Version.current(),
            Manifest.SOLVE,
            problem.name(),
            1,
            Success.DEFAULT,
            List.of(settings.wantsFront() ? model.byHypervolume() : model),
            List.of(settings.method()),
            List.of(cell),
            List.of()),
        List.of(problem),
        settings.trace());
  }

  /** Reads a stored experiment's models again, and refuses if one has changed. */
  public static Experiment restore(Manifest manifest, ClassLoader loader) {
    List<Problem> problems = new ArrayList<>();
    for (Model model : manifest.problems()) {
      String source = model.source();
      if (source == null) {
        throw new BadInput(
            "a program built the problem '"
                + model.label()
                + "', so only that program can resume: run it again with the same folder");
      }
      List<String> data = model.dataFiles();
      // Before format 3, a solve never read a data file that it was not given.
      var files =
          new DataFiles(
              data.stream().map(Sources::relocated).map(Path::of).toList(), manifest.format() >= 3);
      Cell first = manifest.cells().get(problems.size() * manifest.methods().size());
      Problem problem =
          RunSettings.of(first.given())
              .posed(Problems.resolve(Sources.relocated(source), files, loader));
      if (!Problems.fingerprint(problem).equals(model.hash())) {
        throw new BadInput(
            "the model "
                + source
                + (data.isEmpty() ? "" : " or its data " + Names.listed(data))
                + " has changed since this "
                + manifest.kind()
                + " began. Restore it to resume, or start again in another folder");
      }
      problems.add(problem);
    }
    return new Experiment(manifest, problems);
  }

  /** Records the user's jars, for a later resume. */
  public Experiment withJars(List<Path> jars) {
    List<String> paths = jars.stream().map(j -> j.toAbsolutePath().normalize().toString()).toList();
    return new Experiment(manifest.with(manifest.cells(), paths), problems, trace);
  }

  public Experiment tracedTo(@Nullable String file) {
    return new Experiment(manifest, problems, file);
  }

  /** The same problems under the manifest of the folder that this experiment continues. */
  public Experiment asStored(Manifest stored) {
    return new Experiment(stored, problems, trace);
  }

  /** The limits that a solve's manifest states. */
  public static Map<String, String> limitsOf(Manifest manifest) {
    var limits = new TreeMap<>(manifest.cells().get(0).given());
    limits.keySet().retainAll(LIMITS);
    return limits;
  }

  /** This solve with just these limits. Its other settings keep the values that it began with. */
  public Experiment withLimits(Map<String, String> limits) {
    Cell old = manifest.cells().get(0);
    var given = new TreeMap<>(old.given());
    given.keySet().removeAll(LIMITS);
    given.putAll(limits);
    Cell cell =
        cell(
            manifest.problems().get(0),
            problem(0),
            old.method(),
            RunSettings.of(given),
            manifest.success());
    cell.resolved().remove(RunSettings.DERIVATIVES);
    old.resolved()
        .forEach(
            (key, value) -> {
              if (!LIMITS.contains(key)) {
                cell.resolved().put(key, value);
              }
            });
    return new Experiment(manifest.with(List.of(cell), manifest.jars()), problems, trace);
  }

  /** The problem of run number {@code index}. */
  public Problem problem(int index) {
    return problems.get(manifest.problemOf(index));
  }

  /** The settings of run number {@code index}. */
  public RunSettings settings(int index) {
    Cell cell = manifest.cells().get(index % manifest.cells().size());
    var given = new TreeMap<>(cell.given());
    // An earlier release may have begun this run, with other defaults for its rule or its
    // parameters.
    RunSettings.of(given)
        .resolved()
        .forEach(
            (key, present) -> {
              String stored = cell.resolved().getOrDefault(key, present);
              if ((key.equals("stop") || key.contains(".")) && !stored.equals(present)) {
                given.put(key, stored);
              }
            });
    // One that knew no derivatives took none, and its runs must stay comparable.
    if (!cell.resolved().containsKey(RunSettings.DERIVATIVES)) {
      given.put(RunSettings.DERIVATIVES, "none");
    }
    long firstSeed = Long.parseLong(cell.resolved().get("seed"));
    if (!manifest.ofSolve()) {
      given.put("seed", Long.toString(firstSeed + index / manifest.cells().size()));
    }
    if (trace != null) {
      given.put(RunSettings.TRACE, trace);
    }
    return RunSettings.of(given);
  }

  static Cell cell(
      Model model, Problem problem, String method, RunSettings stated, Success success) {
    RunSettings settings = stated.without(RunSettings.TRACE);
    Double threshold = stated.target().isPresent() ? stated.target().getAsDouble() : null;
    Double bestKnown = model.bestKnown();
    if (threshold == null && bestKnown != null) {
      threshold = success.threshold(bestKnown, model.maximizes());
      settings = success.stop() ? settings.with("target", threshold.toString()) : settings;
    }
    if (threshold == null && success.stop()) {
      throw new BadInput("runs can't stop at success without a 'best-known' value or a target");
    }
    var resolved = new TreeMap<>(settings.resolved());
    resolved.put("max-evals", Long.toString(settings.maxEvaluations(settings.domain(problem))));
    return new Cell(model.label(), method, threshold, new TreeMap<>(settings.given()), resolved);
  }
}
