package basins.internal.cli;

import basins.internal.engine.spark.Platform;
import basins.internal.output.report.Reports;
import basins.internal.store.Folder;
import basins.internal.store.FolderLocator;
import basins.internal.store.Manifest;
import basins.internal.store.SolveDetails;
import basins.internal.study.tables.Findings;
import basins.internal.study.tables.RunTables;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code basins report}. */
@Command(name = "report", description = "Write a result folder's report.html again.")
final class ReportCommand implements Runnable {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(paramLabel = "DIR", description = "The folder that --out named.")
  String location = "";

  @Mixin PlatformOptions where = new PlatformOptions();

  @Override
  public void run() {
    where.userJars.load();
    Folder folder = FolderLocator.at(location);
    Manifest manifest = Manifest.read(folder);
    try (Platform platform = where.open()) {
      if (manifest.ofSolve()) {
        Reports.ofSolve(folder, manifest, SolveDetails.read(folder));
      } else {
        RunTables.requireComplete(folder, manifest);
        RunTables tables = new RunTables(platform.session(), folder, manifest);
        Reports.ofStudy(tables, Findings.of(tables));
      }
    }
    spec.commandLine().getOut().println(folder.show(Reports.FILE));
  }
}
