package basins.internal.cli;

import basins.internal.cli.ampl.AmplSolver;
import basins.internal.engine.spark.Platform;
import basins.internal.input.BadInput;
import basins.internal.input.Names;
import basins.internal.output.Version;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** Picks the command, and turns whatever goes wrong into one message and an exit code. */
@Command(
    name = "basins",
    description = "Constrained global optimization on Apache Spark, which needs no derivatives.",
    synopsisSubcommandLabel = "COMMAND",
    footerHeading = "%nExamples:%n",
    footer = {
      "  basins solve g06",
      "  basins solve model.mod data.dat --find all",
      "  basins study --problems g06,g08 --methods addf,fsa --runs 30 --out results",
      "  basins model -AMPL max-evals=50000      (as AMPL, Pyomo and JuMP call it)",
      "",
      "basins COMMAND --help lists a command's options."
    })
public final class Main {
  private static final Map<String, Class<?>> COMMANDS = new LinkedHashMap<>();

  static {
    COMMANDS.put("solve", SolveCommand.class);
    COMMANDS.put("eval", EvalCommand.class);
    COMMANDS.put("problems", ProblemsCommand.class);
    COMMANDS.put("study", StudyCommand.class);
    COMMANDS.put("resume", ResumeCommand.class);
    COMMANDS.put("report", ReportCommand.class);
  }

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      scope = ScopeType.INHERIT,
      description = "Show this help.")
  boolean help;

  @Option(
      names = {"-v", "--version"},
      versionHelp = true,
      description = "Show the version.")
  boolean version;

  private Main() {}

  public static void main(String[] args) {
    // Looking for Groovy would open every jar of Spark, which takes a tenth of a second.
    System.setProperty("picocli.disable.closures", "true");
    // Making the handler takes 15 ms, and no search heeds a signal so soon.
    inBackground(Interrupts::install);
    if (args.length > 0
        && args[0].equals("solve")
        && Runtime.getRuntime().availableProcessors() > 1) {
      inBackground(Rehearsal::run);
    }
    PrintWriter out = new PrintWriter(System.out, true, StandardCharsets.UTF_8);
    int code = run(args, out, new PrintWriter(System.err, true, StandardCharsets.UTF_8));
    // On YARN an explicit exit, even with 0, can mark the application as failed.
    if (code != 0 || System.getProperty("spark.submit.deployMode") == null) {
      System.exit(code);
    }
  }

  private static void inBackground(Runnable work) {
    var thread = new Thread(work, "basins-start");
    thread.setDaemon(true);
    thread.start();
  }

  /** Runs one command line, and returns its exit code. */
  public static int run(String[] args, PrintWriter out, PrintWriter err) {
    try {
      return Platform.hosting(() -> dispatch(args, out, err));
    } catch (RuntimeException | OutOfMemoryError failure) {
      return report(failure, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  private static int dispatch(String[] args, PrintWriter out, PrintWriter err) {
    if (AmplSolver.isCalled(List.of(args))) {
      try (ProgressLine progress = new ProgressLine(err)) {
        AmplSolver.run(List.of(args), System.getenv(), out, progress);
      }
      return ExitCodes.OK;
    }
    Solve plain = Solve.ofPlain(args);
    return plain != null ? plain.run(out, err) : parseAndRun(args, out, err);
  }

  private static int parseAndRun(String[] args, PrintWriter out, PrintWriter err) {
    CommandLine line = new CommandLine(new Main());
    Class<?> named = args.length == 0 ? null : COMMANDS.get(args[0]);
    if (named != null) {
      // Reading every command's options would add to the start-up time of each.
      line.addSubcommand(named);
    } else if (args.length == 0 || args[0].startsWith("-") || args[0].equals("help")) {
      COMMANDS.values().forEach(line::addSubcommand);
      line.getCommandSpec().version("Basins " + Version.current());
    } else {
      throw Names.unknown("command", args[0], COMMANDS.keySet());
    }
    line.setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setOverwrittenOptionsAllowed(true)
        .setUsageHelpWidth(100)
        .setUsageHelpLongOptionsMaxWidth(24);
    line.setParameterExceptionHandler((mistake, unused) -> report(explain(mistake), err));
    line.setExecutionExceptionHandler((failure, unusedLine, unusedArgs) -> report(failure, err));
    if (args.length == 0) {
      line.usage(err);
      return ExitCodes.BAD_INPUT;
    }
    return args[0].equals("help")
        ? line.execute(args.length > 1 ? new String[] {args[1], "--help"} : new String[] {"--help"})
        : line.execute(args);
  }

  private static BadInput explain(ParameterException mistake) {
    var spec = mistake.getCommandLine().getCommandSpec();
    if (mistake instanceof UnmatchedArgumentException unmatched && unmatched.isUnknownOption()) {
      return Names.unknown("option", unmatched.getUnmatched().get(0), spec.optionsMap().keySet());
    }
    return new BadInput(mistake.getMessage() + ". See '" + spec.qualifiedName() + " --help'");
  }

  private static int report(Throwable failure, PrintWriter err) {
    BadInput mistake = BadInput.among(failure);
    if (mistake != null) {
      err.println("basins: " + mistake.getMessage());
      return ExitCodes.BAD_INPUT;
    }
    if (failure instanceof OutOfMemoryError) {
      err.println(
          "basins: out of memory. Give Java more, as in BASINS_JAVA_OPTS=-Xmx8g or spark-submit --driver-memory 8g");
    } else if (failure instanceof UncheckedIOException) {
      err.println("basins: " + failure.getMessage());
    } else {
      err.println(
          "basins: "
              + failure.toString().lines().findFirst().orElse("")
              + " (BASINS_LOG=info shows more)");
    }
    if (System.getenv("BASINS_LOG") != null) {
      failure.printStackTrace(err);
    }
    return ExitCodes.OTHER;
  }
}
