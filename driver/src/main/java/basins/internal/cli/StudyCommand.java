package basins.internal.cli;

import basins.internal.engine.spark.Platform;
import basins.internal.input.BadInput;
import basins.internal.store.FolderLocator;
import basins.internal.study.design.Design;
import basins.internal.study.design.Experiment;
import basins.internal.study.design.StudyFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code basins study}. */
@Command(
    name = "study",
    description = "Run methods on problems many times, and write tables, statistics and a report.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  basins study --problems g06,g08,g11 --methods addf,fsa --runs 30 --out results",
      "  basins study --problems 'models/*.nl' --max-evals 20000 --out results",
      "  basins study conf/studies/fsa-table2.conf --runs 5 --out results",
      "",
      "Flags override the file. Run r has the seed --seed + r - 1."
    })
final class StudyCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(arity = "0..1", paramLabel = "FILE", description = "A study file.")
  @Nullable Path file;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "A new or empty folder for the results, on any Hadoop file system. Required.")
  @Nullable String out;

  @Option(
      names = "--problems",
      split = ",",
      arity = "1..*",
      hideParamSyntax = true,
      paramLabel = "A,B",
      description = "Catalog names, files, or patterns such as 'g0*' and 'models/*.nl'.")
  List<String> problems = new ArrayList<>();

  @Option(
      names = "--methods",
      split = ",",
      hideParamSyntax = true,
      paramLabel = "A,B",
      description = "Methods, or labels from the file (default auto).")
  List<String> methods = new ArrayList<>();

  @Option(
      names = "--runs",
      paramLabel = "N",
      description = "Runs of each problem by each method (default 30).")
  @Nullable String runs;

  @Option(
      names = "--models",
      paramLabel = "DIR",
      description = "Where the models' files are (default: beside the study file).")
  @Nullable Path models;

  @Option(
      names = "--success-abs",
      paramLabel = "TOL",
      description = "A feasible run this near the best known value succeeds.")
  @Nullable String absolute;

  @Option(
      names = "--success-rel",
      paramLabel = "TOL",
      description = "The same, as a share of that value. Without either flag, both are 1e-4.")
  @Nullable String relative;

  @Option(names = "--stop-at-success", description = "End each run when it succeeds.")
  boolean stopAtSuccess;

  @Mixin SearchOptions search = new SearchOptions();
  @Mixin PlatformOptions where = new PlatformOptions();

  @Option(names = "--json", description = "Print the summary as one JSON object.")
  boolean json;

  @Override
  public Integer call() {
    try (Platform platform = where.open()) {
      Experiment experiment =
          Experiment.of(design(), where.userJars.load()).withJars(where.userJars.jars);
      if (out == null) {
        throw new BadInput("a study needs a folder for its results; add --out DIR");
      }
      return new StoredRuns(
              FolderLocator.at(out),
              experiment,
              platform,
              json,
              spec.commandLine().getOut(),
              spec.commandLine().getErr())
          .study();
    }
  }

  private Design design() {
    Design design = file == null ? new Design() : StudyFile.read(file);
    design.notes.forEach(note -> spec.commandLine().getErr().println("basins: " + note));
    if (!problems.isEmpty()) {
      design.selectProblems(problems);
    }
    if (!methods.isEmpty()) {
      design.selectMethods(methods);
    }
    if (runs != null) {
      design.runs(runs);
    }
    if (models != null) {
      design.models(models);
    }
    if (absolute != null || relative != null) {
      design.tolerances(absolute, relative);
    }
    if (stopAtSuccess) {
      design.stopAtSuccess(true);
    }
    return design.override(search.given());
  }
}
