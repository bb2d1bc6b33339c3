package basins.internal.store;

import basins.internal.input.BadInput;
import basins.internal.input.Names;
import basins.internal.load.Problems;
import basins.internal.settings.Find;
import basins.internal.source.Outputs;
import basins.problem.Problem;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a result folder holds. A solve is stored as a study of one problem, method and run.
 *
 * @param version of the Basins that began it
 * @param runs of each problem by each method
 * @param cells each method on the first problem, then each on the second, and so on
 * @param jars the user's, as absolute paths
 */
public record Manifest(
    int format,
    String version,
    String kind,
    String title,
    int runs,
    Success success,
    List<Model> problems,
    List<String> methods,
    List<Cell> cells,
    List<String> jars)
    implements Serializable {
  public static final int FORMAT = 3;
  public static final String FILE = "manifest.json";
  public static final String SOLVE = "solve";
  public static final String STUDY = "study";

  /**
   * A run succeeds when it is feasible and within either tolerance of the best known value.
   *
   * @param stop whether success ends the run
   */
  public record Success(double absolute, double relative, boolean stop) implements Serializable {
    public static final Success DEFAULT = new Success(1e-4, 1e-4, false);

    /** The worst objective that succeeds. */
    public double threshold(double bestKnown, boolean maximizes) {
      double tolerance = Math.max(absolute, relative * Math.abs(bestKnown));
      return maximizes ? bestKnown - tolerance : bestKnown + tolerance;
    }
  }

  /**
   * A problem.
   *
   * @param source as {@code solve} takes it, with an absolute path; null if a program built it
   * @param data the first of its data files
   */
  public record Model(
      String label,
      @Nullable String source,
      @Nullable String data,
      List<String> moreData,
      String hash,
      boolean maximizes,
      @Nullable Double bestKnown)
      implements Serializable {
    public static Model of(
        String label,
        @Nullable String source,
        List<Path> data,
        Problem problem,
        @Nullable Double bestKnown) {
      List<String> paths =
          data.stream().map(file -> file.toAbsolutePath().normalize().toString()).toList();
      return new Model(
          label,
          source,
          paths.isEmpty() ? null : paths.get(0),
          paths.stream().skip(1).toList(),
          Problems.fingerprint(problem),
          Outputs.maximizes(problem),
          bestKnown);
    }

    /** For runs that look for a front, whose objective in the tables is their hypervolume. */
    public Model byHypervolume() {
      if (bestKnown != null) {
        throw new BadInput("a front is judged by its hypervolume, and takes no 'best-known' value");
      }
      return new Model(label, source, data, moreData, hash, true, null);
    }

    public List<String> dataFiles() {
      return Stream.concat(Stream.ofNullable(data), moreData.stream()).toList();
    }
  }

  /**
   * The runs of one problem by one method. Their seeds count up from the seed in the settings.
   *
   * @param threshold the worst objective that succeeds; null if success is not defined
   * @param given the settings that were stated
   * @param resolved every setting, defaults included
   */
  public record Cell(
      String problem,
      String method,
      @Nullable Double threshold,
      SortedMap<String, String> given,
      SortedMap<String, String> resolved)
      implements Serializable {
    public boolean looksForFront() {
      return Names.spelling(Find.FRONT).equals(resolved.get("find"));
    }
  }

  public static boolean isIn(Folder folder) {
    return find(folder).isPresent();
  }

  /**
   * An object store replaces a file by removing it and renaming the new one's draft, which is whole
   * by then. After a kill between the two, that draft is the manifest.
   */
  private static Optional<String> find(Folder folder) {
    return folder.exists(FILE)
        ? Optional.of(FILE)
        : folder.drafts("").stream()
            .filter(draft -> StoredJson.tree(folder.read(draft)).has("cells"))
            .findFirst();
  }

  public static Manifest read(Folder folder) {
    String file =
        find(folder)
            .orElseThrow(
                () ->
                    new BadInput(
                        folder.exists("")
                            ? folder + " is not a result folder: it has no " + FILE
                            : "there is no folder " + folder));
    byte[] bytes = folder.read(file);
    int format = StoredJson.format(bytes);
    if (format < 1) {
      throw new BadInput(folder.show(FILE) + " is damaged, or was not written by Basins");
    }
    StoredJson.requireKnown(folder.show(FILE), format, FORMAT);
    return StoredJson.read(
        folder.show(FILE), format < FORMAT ? Migrations.manifest(bytes) : bytes, 0, Manifest.class);
  }

  public void write(Folder folder) {
    folder.write(FILE, StoredJson.indented(this));
  }

  public boolean ofSolve() {
    return kind.equals(SOLVE);
  }

  /** Runs are numbered from 0: the first of every cell, then the second of every cell. */
  public int totalRuns() {
    return runs * cells.size();
  }

  /** The place among the problems of that of run number {@code index}. */
  public int problemOf(int index) {
    return index % cells.size() / methods.size();
  }

  /** Whether some problem's runs look for a front, and so are judged by hypervolume. */
  public boolean hasFronts() {
    return cells.stream().anyMatch(Cell::looksForFront);
  }

  public Manifest with(List<Cell> newCells, List<String> newJars) {
    return new Manifest(
        format, version, kind, title, runs, success, problems, methods, newCells, newJars);
  }
}
