package basins.internal.output.report;

import basins.internal.store.Folder;
import basins.internal.store.Manifest;
import basins.internal.store.SolveDetails;
import basins.internal.study.tables.Curves;
import basins.internal.study.tables.Findings;
import basins.internal.study.tables.RunTables;

/** Writes a folder's report. */
public final class Reports {
  public static final String FILE = "report.html";

  private Reports() {}

  public static void ofSolve(Folder folder, Manifest manifest, SolveDetails details) {
    folder.write(FILE, html(manifest, details));
  }

  public static String html(Manifest manifest, SolveDetails details) {
    return new SolveReport(manifest, details).html();
  }

  public static void ofStudy(RunTables tables, Findings findings) {
    StudyReport report = new StudyReport(findings, Curves.bands(tables), Curves.solved(tables));
    tables.folder().write(FILE, report.html());
  }
}
