package basins.internal.store;

import basins.internal.input.BadInput;
import java.io.Serializable;
import java.util.List;
import java.util.SortedMap;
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
  public static final int FORMAT = 2;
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
   */
  public record Model(
      String label,
      @Nullable String source,
      @Nullable String data,
      String hash,
      boolean maximizes,
      @Nullable Double bestKnown)
      implements Serializable {}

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
      implements Serializable {}

  public static Manifest read(Folder folder) {
    if (!folder.exists(FILE)) {
      throw new BadInput(
          folder.exists("")
              ? folder + " is not a result folder: it has no " + FILE
              : "there is no folder " + folder);
    }
    byte[] bytes = folder.read(FILE);
    int format = StoredJson.format(bytes);
    if (format < 1) {
      throw new BadInput(folder.show(FILE) + " is damaged, or was not written by Basins");
    }
    StoredJson.requireKnown(folder.show(FILE), format, FORMAT);
    return StoredJson.read(folder.show(FILE), bytes, 0, Manifest.class);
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

  public Manifest with(List<Cell> newCells, List<String> newJars) {
    return new Manifest(
        format, version, kind, title, runs, success, problems, methods, newCells, newJars);
  }
}
