package basins.internal.cli;

import java.io.PrintWriter;

/**
 * One line on standard error that is rewritten in place on a terminal, and is rare in a log. It
 * also passes on Ctrl-C.
 */
abstract class StatusLine implements AutoCloseable {
  private static final long LOG_NANOS = 30_000_000_000L;
  private static final int MOST_COLUMNS = 79;
  private static final String ERASE = "\r\033[K";

  private final PrintWriter err;
  private final boolean terminal = isTerminal();
  private long lastLogged = System.nanoTime();
  private boolean drawn;

  StatusLine(PrintWriter err) {
    this.err = err;
  }

  void show(String text) {
    if (terminal) {
      err.print(ERASE + text.substring(0, Math.min(MOST_COLUMNS, text.length())));
      err.flush();
      drawn = true;
    } else if (System.nanoTime() - lastLogged >= LOG_NANOS) {
      lastLogged = System.nanoTime();
      err.println(text);
    }
  }

  /** Such as ", about 12 min left"; nothing if the time is unknown. */
  static String timeLeft(double seconds) {
    if (!Double.isFinite(seconds)) {
      return "";
    }
    String time =
        seconds < 100
            ? Math.max(1, Math.round(seconds)) + " s"
            : seconds < 6000
                ? Math.round(seconds / 60) + " min"
                : Math.round(seconds / 3600) + " h";
    return ", about " + time + " left";
  }

  /** Prints a line that stays. */
  public void notice(String message) {
    close();
    err.println("basins: " + message);
  }

  public boolean isInterrupted() {
    return Interrupts.requested();
  }

  @Override
  public void close() {
    if (drawn) {
      err.print(ERASE);
      err.flush();
      drawn = false;
    }
  }

  /** Java can't tell whether standard error is a terminal, so bin/basins says so. */
  private static boolean isTerminal() {
    return Boolean.getBoolean("basins.terminal");
  }
}
