package basins.internal.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.stream.Stream;

/** Loads the classes of the usual runs, for the archive with which bin/basins starts faster. */
public final class WarmUp {
  private WarmUp() {}

  /** The arguments are the folder of the models, and a master. */
  public static void main(String[] args) {
    Interrupts.install();
    Rehearsal.run();

    solve("g08", "--master", "none");
    solve(args[0] + "/warm-up.mod", "--master=" + args[1]);
    solve(
        args[0] + "/warm-up.nl", "--master", "none", "--json", "--target", "0", "--max-time", "1m");
    solve(args[0] + "/warm-up-large.mod", "--master", "none", "--max-chains", "8");
    System.exit(0);
  }

  private static void solve(String... options) {
    var nowhere = new PrintWriter(Writer.nullWriter());
    Main.run(
        Stream.concat(Stream.of("solve"), Stream.of(options)).toArray(String[]::new),
        nowhere,
        nowhere);
  }
}
