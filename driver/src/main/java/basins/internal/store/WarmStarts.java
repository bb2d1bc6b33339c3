package basins.internal.store;

import basins.internal.evaluation.Evaluation;
import basins.internal.input.BadInput;
import basins.internal.input.CsvFile;
import basins.internal.input.Names;
import basins.internal.input.Numerals;
import basins.internal.result.Note;
import basins.internal.result.ParetoFront;
import basins.internal.result.RunResult;
import basins.internal.search.Observer;
import basins.internal.settings.RunSettings;
import basins.internal.source.Failure;
import basins.internal.source.Outputs;
import basins.problem.Problem;
import basins.problem.Variable;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the evaluations that {@code --warm-start} names, and matches them to a problem by name. */
public final class WarmStarts {
  /** A spreadsheet's 0.30000000000000004 is the allowed value 0.3. */
  private static final double ROUNDING = 1e-12;

  private final Problem problem;
  private final List<Variable> variables;

  /** How many outputs the search needs: the objectives and the constraints. */
  private final int needed;

  private final List<Evaluation> read = new ArrayList<>();

  private WarmStarts(Problem problem) {
    this.problem = problem;
    variables = problem.variables();
    needed = Outputs.needed(problem);
  }

  /** Empty if the settings name none. */
  public static List<Evaluation> read(RunSettings settings, Problem problem, Observer observer) {
    return read(settings, problem, observer, location -> FolderLocator.at(location));
  }

  /** Likewise, where {@code folders} finds a result folder. */
  public static List<Evaluation> read(
      RunSettings settings, Problem problem, Observer observer, Function<String, Folder> folders) {
    String location = settings.warmStart();
    if (location == null) {
      return List.of();
    }
    WarmStarts reader = new WarmStarts(problem);
    File file = new File(location);
    if (file.exists() && !file.isDirectory()) {
      reader.readTable(
          file.toPath(), text -> observer.notice(new Note(Note.Code.WARM_START, text)));
    } else {
      reader.readFolder(folders.apply(location));
    }
    if (reader.read.isEmpty()) {
      throw new BadInput(location + " holds no evaluations to start from");
    }
    return reader.read;
  }

  private void readFolder(Folder folder) {
    if (!folder.exists("")) {
      throw new BadInput("there is no file or folder " + folder + " to start from");
    }
    Manifest.read(folder);
    ArchiveLog.Contents archived = ArchiveLog.read(folder, unused -> {});
    ArchiveLog.Contents contents =
        archived.header() != null
            ? archived
            : SolveDetails.find(folder).map(details -> frontOf(details.result())).orElse(archived);
    ArchiveLog.Header stored = contents.header();
    if (stored == null) {
      throw new BadInput(
          folder
              + " holds no evaluations to start from. Only a front and the solve of a slow problem, such as a"
              + " simulator, keep them, and only since format 2");
    }
    ArchiveLog.Header wanted = ArchiveLog.Header.of(problem);
    for (String name : stored.variables()) {
      if (!wanted.variables().contains(name)) {
        throw new BadInput(
            folder
                + " has the variable "
                + Names.quote(name)
                + ", which this problem lacks; to fix"
                + " a variable, give it equal bounds");
      }
    }
    int[] x = places(folder, "variable", stored.variables(), wanted.variables(), variables.size());
    int[] outputs = places(folder, "output", stored.outputs(), wanted.outputs(), needed);
    for (Evaluation old : contents.evaluations()) {
      double[] values = new double[outputs.length];
      Arrays.setAll(
          values, k -> outputs[k] >= 0 ? old.outputs()[outputs[k]] : k < needed ? 0 : Double.NaN);
      add(
          Arrays.stream(x).mapToDouble(i -> old.x()[i]).toArray(),
          values,
          old.failure(),
          old.seconds());
    }
  }

  /** A front's points as an archive would hold them. */
  private static ArchiveLog.Contents frontOf(RunResult result) {
    ParetoFront front = result.front();
    if (front == null) {
      return new ArchiveLog.Contents(null, List.of());
    }
    List<String> outputs = new ArrayList<>(front.objectives());
    result.subject().constraints().forEach(constraint -> outputs.add(constraint.name()));
    List<Evaluation> points = new ArrayList<>();
    for (ParetoFront.Entry entry : front.entries()) {
      // A constraint without limits has no stored value, and any will do.
      DoubleStream constraints =
          DoubleStream.of(entry.solution().constraints()).map(c -> Double.isNaN(c) ? 0 : c);
      double[] values =
          DoubleStream.concat(DoubleStream.of(entry.objectives()), constraints).toArray();
      points.add(Evaluation.of(Evaluation.WARM, 0, entry.solution().x(), values, null, Double.NaN));
    }
    return new ArchiveLog.Contents(
        new ArchiveLog.Header(0, result.subject().variables(), outputs), points);
  }

  /** The place of each wanted name, of which the first {@code required} must be there; else -1. */
  private static int[] places(
      Folder folder, String kind, List<String> stored, List<String> wanted, int required) {
    int[] places = new int[wanted.size()];
    for (int k = 0; k < places.length; k++) {
      String name = wanted.get(k);
      // A program may give several constraints one name.
      boolean unmoved = k < stored.size() && stored.get(k).equals(name);
      places[k] = unmoved ? k : stored.indexOf(name);
      if (places[k] < 0 && k < required && !name.isEmpty()) {
        throw new BadInput(
            folder + " has no " + kind + " " + Names.quote(name) + ", so it is of another problem");
      }
    }
    return places;
  }

  private void readTable(Path file, Consumer<String> notes) {
    EvaluationColumns names = EvaluationColumns.of(problem);
    List<String> required =
        Stream.concat(names.variables().stream(), names.outputs().stream().limit(needed))
            .filter(name -> !name.isEmpty())
            .toList();
    CsvFile table = CsvFile.read(file, required, notes);
    int[] x = names.variables().stream().mapToInt(table::column).toArray();
    int[] outputs = new int[names.outputs().size()];
    Arrays.setAll(outputs, k -> column(table, names.outputs().get(k), k < needed));
    int error = column(table, names.error(), false);
    int seconds = column(table, names.seconds(), false);
    for (CsvFile.Row row : table.rows()) {
      double[] point = new double[x.length];
      Arrays.setAll(point, i -> coordinate(table, row, x[i], variables.get(i)));
      double[] values = new double[outputs.length];
      Arrays.setAll(values, k -> output(table, row, outputs[k], k));
      String cause = error < 0 ? "" : table.text(row, error);
      if (cause.isEmpty()) {
        requireAllOrNone(table, row, outputs);
      }
      // The column may be the user's own, such as a
      // residual, so only a missing output is a failure.
      boolean failed = !cause.isEmpty() && !isDefined(values);
      add(
          point,
          values,
          failed ? new Failure(Failure.Code.ERROR, cause) : null,
          seconds < 0 ? Double.NaN : table.numberOrNaN(row, seconds));
    }
  }

  private static int column(CsvFile table, String name, boolean required) {
    return !name.isEmpty() && (required || table.has(name)) ? table.column(name) : -1;
  }

  private static double coordinate(CsvFile table, CsvFile.Row row, int column, Variable variable) {
    double value = table.number(row, column);
    if (!Double.isFinite(value)) {
      throw table.error(row, column, "a variable needs a finite value");
    }
    double allowed = variable.nearest(value);
    if (Math.abs(allowed - value) <= ROUNDING * Math.abs(value)) {
      return allowed;
    }
    boolean whole =
        variable.isDiscrete()
            && allowed == Math.rint(allowed)
            && variable.neighbor(allowed, value > allowed ? 1 : -1) % 1 == 0;
    if (whole && value != Math.rint(value)) {
      throw table.error(row, column, Numerals.show(value) + " is not a whole number");
    }
    return value;
  }

  private double output(CsvFile table, CsvFile.Row row, int column, int output) {
    if (column < 0) {
      return output < needed ? 0 : Double.NaN;
    }
    return output < needed ? table.number(row, column) : table.numberOrNaN(row, column);
  }

  /** A row with no outputs is a failed point. One with only some is likelier to be a slip. */
  private void requireAllOrNone(CsvFile table, CsvFile.Row row, int[] outputs) {
    int[] columns = Arrays.stream(outputs).limit(needed).filter(column -> column >= 0).toArray();
    int[] empty =
        Arrays.stream(columns).filter(column -> table.text(row, column).isEmpty()).toArray();
    if (empty.length > 0 && (empty.length < columns.length || empty[0] >= row.cells().size())) {
      throw table.error(row, empty[0], "the value is missing; write nan if the point failed");
    }
  }

  private boolean isDefined(double[] outputs) {
    return Arrays.stream(outputs).limit(needed).allMatch(Double::isFinite);
  }

  private void add(double[] x, double[] outputs, @Nullable Failure failure, double seconds) {
    Arrays.setAll(x, i -> x[i] + 0.0);
    Failure cause =
        failure != null || isDefined(outputs)
            ? failure
            : new Failure(Failure.Code.NOT_FINITE, "the warm start has no finite outputs");
    read.add(Evaluation.of(Evaluation.WARM, read.size(), x, outputs, cause, seconds));
  }
}
