package basins.internal.cli;

import basins.internal.engine.spark.Platform;
import basins.internal.input.BadInput;
import basins.internal.store.Folder;
import basins.internal.store.FolderLocator;
import basins.internal.store.Manifest;
import basins.internal.study.design.Experiment;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code basins resume}. */
@Command(
    name = "resume",
    description = "Continue a stopped solve or study, to the result of an unbroken one.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  basins resume results",
      "  basins resume results --max-evals 20000      (raises a limit of a solve)"
    })
final class ResumeCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(paramLabel = "DIR", description = "The folder that --out named.")
  String location = "";

  @Mixin LimitOptions limits = new LimitOptions();
  @Mixin PlatformOptions where = new PlatformOptions();

  @Mixin TraceOption trace = new TraceOption();

  @Option(names = "--json", description = "Print one JSON object, as solve or study would.")
  boolean json;

  @Override
  public Integer call() {
    // A jar may hold the folder's file system.
    where.userJars.load();
    Folder folder = FolderLocator.at(location);
    Manifest manifest = Manifest.read(folder);
    if (!manifest.ofSolve() && !limits.given().isEmpty()) {
      throw new BadInput(
          "a study's limits can't change, as its runs would no longer be comparable");
    }
    if (!manifest.ofSolve() && trace.file != null) {
      throw new BadInput(Experiment.UNTRACEABLE);
    }
    if (where.userJars.jars.isEmpty()) {
      where.userJars.jars = manifest.jars().stream().map(Path::of).filter(Files::exists).toList();
      where.userJars.load();
    }
    try (Platform platform = where.open()) {
      Experiment experiment =
          Experiment.restore(manifest, Thread.currentThread().getContextClassLoader())
              .tracedTo(trace.file);
      StoredRuns stored =
          new StoredRuns(
              folder,
              experiment,
              platform,
              json,
              spec.commandLine().getOut(),
              spec.commandLine().getErr());
      return manifest.ofSolve() ? stored.solve(limits.given()) : stored.study();
    }
  }
}
