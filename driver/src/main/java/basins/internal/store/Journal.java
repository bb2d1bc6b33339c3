package basins.internal.store;

import com.fasterxml.jackson.databind.node.ArrayNode;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The finished runs, until they are in the tables. Each file holds a range of runs and is named
 * after it, so a listing tells what is left to do. Files may overlap, as when a task is retried.
 */
public record Journal(Folder folder) implements Serializable {
  private static final String FOLDER = "journal";
  private static final Pattern NAME = Pattern.compile("(\\d{9})-(\\d{9})");
  private static final Envelope<ArrayNode> FILE = new Envelope<>("runs", 2, ArrayNode.class);

  /** The runs from {@code from} to before {@code to}, which {@code file} holds. */
  public record Part(String file, int from, int to, long bytes) implements Serializable {}

  /** Stores consecutive runs. */
  public void add(List<RunRecord> runs) {
    int from = runs.get(0).index();
    String name = String.format(Locale.ROOT, "%s/%09d-%09d", FOLDER, from, from + runs.size());
    FILE.write(folder, name, runs.toArray(RunRecord[]::new));
  }

  /** Every stored run exactly once, in order. */
  public List<Part> parts() {
    List<Part> parts = new ArrayList<>();
    int covered = 0;
    for (Part file : files()) {
      if (file.to() > covered) {
        parts.add(new Part(file.file(), Math.max(covered, file.from()), file.to(), file.bytes()));
        covered = file.to();
      }
    }
    return parts;
  }

  public List<RunRecord> read(Part part) {
    RunRecord[] runs =
        FILE.read(folder, part.file(), Migrations::runs)
            .map(
                tree ->
                    StoredJson.read(
                        folder.show(part.file()), StoredJson.compact(tree), 0, RunRecord[].class))
            .orElseThrow(
                () -> folder.failure("read", part.file(), new IOException("it is damaged")));
    return List.of(runs).subList(part.from() - runs[0].index(), runs.length);
  }

  /** Removes damaged files, so that their runs count as not done. */
  public void repair(Consumer<String> notices) {
    for (Part file : files()) {
      if (!FILE.isWhole(folder, file.file())) {
        folder.delete(file.file());
        notices.accept(folder.show(file.file()) + " is damaged, so its runs are repeated.");
      }
    }
  }

  public void clear() {
    folder.delete(FOLDER);
  }

  private List<Part> files() {
    List<Part> files = new ArrayList<>();
    folder
        .list(FOLDER)
        .forEach(
            (name, bytes) -> {
              Matcher range = NAME.matcher(name);
              if (range.matches()) {
                int from = Integer.parseInt(range.group(1));
                int to = Integer.parseInt(range.group(2));
                files.add(new Part(FOLDER + "/" + name, from, to, bytes));
              }
            });
    return files;
  }
}
