package basins.internal.store;

import basins.internal.input.BadInput;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/** A result folder on any file system. A file in it is either whole or absent. */
public final class Folder implements Serializable {
  private static final long serialVersionUID = 1L;

  /** Present once the tables and the report are complete. */
  public static final String COMPLETE = "_SUCCESS";

  private static final String LOCK = ".lock";
  private static final Pattern DRAFT = Pattern.compile("\\.[0-9a-f-]{36}\\.tmp");
  private static final Pattern SCHEME = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]+:/.*");

  private static final Pattern DRIVE = Pattern.compile("[a-zA-Z]:[/\\\\].*");

  private final String shown;
  private final Storage storage;

  /** The right to write to a folder. */
  public interface Lock extends AutoCloseable {
    @Override
    void close();
  }

  private interface Access<T> {
    T run() throws IOException;
  }

  private Folder(String shown, Storage storage) {
    this.shown = shown;
    this.storage = storage;
  }

  /**
   * A path without a scheme is on Hadoop's default file system, as everywhere in Spark, unless it
   * names a drive.
   */
  public static Folder at(String location, Configuration hadoop) {
    return located(
        location,
        () -> {
          if (DRIVE.matcher(location).matches()) {
            return local(location, location);
          }
          boolean hasScheme = SCHEME.matcher(location).matches();
          if ((hasScheme ? location : hadoop.get("fs.defaultFS", "file:")).startsWith("file:")) {
            return local(
                location,
                hasScheme ? new org.apache.hadoop.fs.Path(location).toUri().getPath() : location);
          }
          HadoopStorage storage = HadoopStorage.at(new org.apache.hadoop.fs.Path(location), hadoop);
          return new Folder(hasScheme ? location : storage.root(), storage);
        });
  }

  /** A path of this machine, for which Hadoop is not needed. */
  static Folder local(String location) {
    return located(location, () -> local(location, location));
  }

  private static Folder local(String shown, String path) throws IOException {
    // Only File reads the path of file:/C:/runs as Windows does.
    Path place = new File(path).toPath();
    if (Files.isRegularFile(place)) {
      throw new IOException("it is a file");
    }
    return new Folder(shown, new LocalStorage(place.toAbsolutePath().normalize().toString()));
  }

  private static Folder located(String location, Access<Folder> access) {
    if (location.isBlank()) {
      throw new BadInput("the result folder's name is empty");
    }
    try {
      return access.run();
    } catch (IOException | RuntimeException unusable) {
      throw new BadInput(location + " can't be a result folder: " + cause(unusable), unusable);
    }
  }

  /** Whether the folder is in this machine's file tree, which executors may not share. */
  public boolean isLocal() {
    return storage instanceof LocalStorage;
  }

  /** The name as Spark reads and writes it. */
  public String uri(String name) {
    return storage.uri(name);
  }

  public boolean exists(String name) {
    return attempt("read", name, () -> storage.exists(name));
  }

  public byte[] read(String name) {
    return attempt("read", name, () -> storage.read(name));
  }

  /** The names and sizes of what is directly in {@code name}, leaving out Basins' own scratch. */
  public SortedMap<String, Long> list(String name) {
    SortedMap<String, Long> sizes = attempt("read", name, () -> storage.list(name));
    sizes
        .keySet()
        .removeIf(
            entry ->
                entry.equals(LOCK)
                    || entry.startsWith(LOCK + "-")
                    || DRAFT.matcher(entry).matches());
    return sizes;
  }

  public void write(String name, String text) {
    write(name, text.getBytes(StandardCharsets.UTF_8));
  }

  public void write(String name, byte[] bytes) {
    String draft = name.substring(0, name.lastIndexOf('/') + 1) + "." + UUID.randomUUID() + ".tmp";
    try {
      storage.replace(name, draft, bytes);
    } catch (IOException failed) {
      try {
        // On an object store the draft may be all that is left of a manifest.
        if (!name.equals(Manifest.FILE) || storage.exists(name)) {
          storage.delete(draft);
        }
      } catch (IOException alsoFailed) {
        failed.addSuppressed(alsoFailed);
      }
      throw failure("write", name, failed);
    }
  }

  /** See {@link Storage#log}. */
  @Nullable OutputStream log(String name) throws IOException {
    return storage.log(name);
  }

  public void delete(String name) {
    try {
      storage.delete(name);
    } catch (IOException failed) {
      throw failure("remove", name, failed);
    }
  }

  /** Removes the files that a killed process was writing in {@code name}. */
  public void sweep(String name) {
    drafts(name).forEach(this::delete);
  }

  /** The files that a killed process was writing in {@code name}, which may be whole or not. */
  List<String> drafts(String name) {
    return attempt("read", name, () -> storage.list(name)).keySet().stream()
        .filter(entry -> DRAFT.matcher(entry).matches())
        .map(entry -> name.isEmpty() ? entry : name + "/" + entry)
        .toList();
  }

  /** Creates the folder if need be, and refuses if another run is writing to it. */
  public Lock lock() {
    Closeable held = attempt("write", "", () -> storage.lock(LOCK));
    return () -> {
      try {
        held.close();
      } catch (IOException failed) {
        throw failure("unlock", "", failed);
      }
    };
  }

  /** An error such as "cannot write results/runs: No space left on device". */
  public UncheckedIOException failure(String verb, String name, Throwable failed) {
    return new UncheckedIOException(
        "cannot " + verb + " " + show(name) + ": " + cause(failed), new IOException(failed));
  }

  /** A file's name as the user would write it. */
  public String show(String name) {
    return name.isEmpty() || shown.endsWith("/") ? shown + name : shown + "/" + name;
  }

  @Override
  public String toString() {
    return shown;
  }

  private <T> T attempt(String verb, String name, Access<T> access) {
    try {
      return access.run();
    } catch (IOException failed) {
      throw failure(verb, name, failed);
    }
  }

  private static String cause(Throwable failed) {
    if (failed.getCause() != null) {
      return cause(failed.getCause());
    }
    if (failed instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failed instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    String message = failed.getMessage();
    return message == null ? failed.toString() : message.lines().findFirst().orElse("");
  }
}
