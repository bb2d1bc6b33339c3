package basins.internal.cli;

import basins.Progress;
import basins.internal.output.Figures;
import basins.internal.result.Note;
import basins.internal.search.Observer;
import java.io.PrintWriter;

/** Shows a solve's progress. */
final class ProgressLine extends StatusLine implements Observer {

  ProgressLine(PrintWriter err) {
    super(err);
  }

  @Override
  public void notice(Note note) {
    notice(note.text());
  }

  @Override
  public void progress(Progress progress) {
    String best = Double.isNaN(progress.best()) ? "none yet" : Figures.of(progress.best(), 7);
    show(
        progress.evaluations()
            + " evaluations, "
            + progress.chains()
            + " chains, "
            + (progress.front() > 0
                ? Figures.count(progress.front(), "point", "points") + " on the front"
                : progress.minima() + " minima, best " + best)
            + timeLeft(progress.secondsLeft()));
  }
}
