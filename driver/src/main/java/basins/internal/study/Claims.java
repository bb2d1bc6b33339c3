package basins.internal.study;

import basins.internal.input.BadInput;
import basins.internal.output.Version;
import basins.internal.store.Folder;
import basins.internal.store.Manifest;
import basins.internal.store.Manifest.Cell;
import basins.internal.store.Manifest.Model;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes a folder for a run, unless it holds anything else. */
final class Claims {
  private Claims() {}

  /** The right to write to a folder, and the manifest that it holds. */
  record Claim(Folder.Lock lock, Manifest manifest) {}

  /** The folder must be new or empty, or hold this very experiment. */
  static Claim claim(Folder folder, Manifest manifest, Consumer<String> notices) {
    // Before locking too, so that no lock file is left among someone else's files.
    check(folder, manifest);
    Folder.Lock lock = folder.lock();
    try {
      Manifest stored = check(folder, manifest);
      Manifest held = Objects.requireNonNullElse(stored, manifest);
      if (!folder.exists(Manifest.FILE)) {
        held.write(folder);
      }
      folder.sweep("");
      if (stored != null && !stored.version().equals(Version.current())) {
        notices.accept(
            "Basins "
                + stored.version()
                + " began this "
                + stored.kind()
                + ", so the rest may differ from what that version would have found.");
      }
      return new Claim(lock, held);
    } catch (RuntimeException failed) {
      lock.close();
      throw failed;
    }
  }

  private static @Nullable Manifest check(Folder folder, Manifest wanted) {
    if (!Manifest.isIn(folder)) {
      if (folder.list("").isEmpty()) {
        return null;
      }
      throw new BadInput(folder + " is not empty; choose a new or empty folder for the results");
    }
    Manifest stored = Manifest.read(folder);
    String difference = difference(stored, wanted);
    if (difference != null) {
      throw new BadInput(
          folder
              + " holds other results ("
              + difference
              + "), which are never overwritten. Choose another folder"
              + (stored.problems().get(0).source() == null
                  ? ""
                  : ", or continue those with: basins resume " + folder));
    }
    return stored;
  }

  private static @Nullable String difference(Manifest stored, Manifest wanted) {
    if (!stored.kind().equals(wanted.kind())) {
      return "of a " + stored.kind();
    }
    if (!stored.problems().stream()
        .map(Model::label)
        .toList()
        .equals(wanted.problems().stream().map(Model::label).toList())) {
      return "the problems differ";
    }
    if (!stored.methods().equals(wanted.methods())) {
      return "the methods differ";
    }
    // A model file has another hash with all of its objectives.
    if (stored.hasFronts() != wanted.hasFronts()) {
      return "only one of the two looks for a front";
    }
    for (int i = 0; i < stored.problems().size(); i++) {
      if (!stored.problems().get(i).hash().equals(wanted.problems().get(i).hash())) {
        return "the model of " + stored.problems().get(i).label() + " has changed";
      }
    }
    for (int i = 0; i < stored.cells().size(); i++) {
      Cell before = stored.cells().get(i);
      Cell now = wanted.cells().get(i);
      if (!before.given().equals(now.given())
          || !Objects.equals(before.threshold(), now.threshold())) {
        return "the settings differ";
      }
    }
    return stored.runs() == wanted.runs() ? null : "the number of runs differs";
  }
}
