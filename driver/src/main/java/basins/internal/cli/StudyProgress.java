package basins.internal.cli;

import basins.internal.study.StudyWatcher;
import java.io.PrintWriter;

/** Shows a study's progress. */
final class StudyProgress extends StatusLine implements StudyWatcher {

  StudyProgress(PrintWriter err) {
    super(err);
  }

  @Override
  public void progress(int finished, int total, double secondsLeft) {
    show(
        finished
            + " of "
            + total
            + " runs ("
            + 100L * finished / total
            + "%)"
            + timeLeft(secondsLeft));
  }

  /** From here on a signal ends the program at once, as every run is stored. */
  void writing() {
    Interrupts.stopHeeding();
    show("Writing the tables and the report");
  }
}
