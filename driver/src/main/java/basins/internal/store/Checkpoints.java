package basins.internal.store;

import basins.internal.search.Snapshot;
import basins.internal.state.Facts;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The two latest states of one run, in numbered files. */
public final class Checkpoints {
  public static final String FOLDER = "checkpoints";

  private static final Envelope<ObjectNode> FILE =
      new Envelope<>("checkpoint", 6, ObjectNode.class);
  private static final int KEPT = 2;

  /** What a file holds. The agenda is read only if it has this release's version. */
  private record Stored(Facts facts, int agendaVersion, Snapshot.@Nullable Agenda agenda) {}

  private final Folder folder;
  private final String place;
  private final TreeSet<Long> numbers = new TreeSet<>();

  /** Those of a solve. */
  public Checkpoints(Folder folder) {
    this.folder = folder;
    place = FOLDER;
  }

  /** Those of one run of a study. */
  public Checkpoints(Folder folder, String run) {
    this.folder = folder;
    place = FOLDER + "/" + run;
  }

  /** The latest state that is whole, or null if the run must start from its beginning. */
  public @Nullable Snapshot latest(Consumer<String> notices) {
    folder.sweep(place);
    folder.list(place).keySet().stream()
        .filter(name -> name.matches("\\d{9}"))
        .forEach(name -> numbers.add(Long.parseLong(name)));
    for (long number : List.copyOf(numbers.descendingSet())) {
      Optional<ObjectNode> tree = FILE.read(folder, name(number), Migrations::checkpoint);
      if (tree.isPresent()) {
        return snapshot(folder.show(name(number)), tree.get());
      }
      numbers.remove(number);
      folder.delete(name(number));
      notices.accept(
          folder.show(name(number))
              + " is damaged, so the run goes on from "
              + (numbers.isEmpty() ? "its beginning." : "the checkpoint before."));
    }
    return null;
  }

  public void save(Snapshot snapshot) {
    long number = numbers.isEmpty() ? 1 : numbers.last() + 1;
    FILE.write(
        folder,
        name(number),
        new Stored(snapshot.facts(), Snapshot.Agenda.VERSION, snapshot.agenda()));
    numbers.add(number);
    while (numbers.size() > KEPT) {
      folder.delete(name(numbers.first()));
      numbers.pollFirst();
    }
  }

  /** Removes those that were read or saved. */
  public void clear() {
    if (!numbers.isEmpty()) {
      folder.delete(place);
      numbers.clear();
    }
  }

  private static Snapshot snapshot(String file, ObjectNode tree) {
    if (tree.path("agendaVersion").asInt() != Snapshot.Agenda.VERSION) {
      tree.putNull("agenda");
    }
    Stored stored = StoredJson.read(file, StoredJson.compact(tree), 0, Stored.class);
    return new Snapshot(stored.facts(), stored.agenda());
  }

  private String name(long number) {
    return String.format(Locale.ROOT, "%s/%09d", place, number);
  }
}
