package basins.internal.simulator;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import basins.internal.input.Names;
import basins.internal.input.Numerals;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The files that a program may read without saying so: those in its folders, and those whose names
 * stand in its own files.
 */
final class Surroundings {
  /** Each evaluation gets a copy, so a folder beyond this is not taken whole. */
  private static final long MOST_BYTES = 16L << 20;

  private static final int MOST_SCANNED_BYTES = 4 << 20;
  private static final int MOST_NAMES_TRIED = 50_000;
  private static final Pattern NAME =
      Pattern.compile("(?<![\\w.-])(?:\\.\\.?/)*+\\.?\\w[\\w./-]{0,200}+");

  /** Hidden files, caches, and what Spark and YARN put beside the files of --files. */
  private static final Pattern NOT_THE_USERS =
      Pattern.compile(
          "\\..*|__(pycache|spark_\\w+|app)__.*|container_tokens|\\w*_container\\w*\\.sh");

  private final Set<Path> folders = new LinkedHashSet<>();
  private final Set<Path> mentioned = new LinkedHashSet<>();
  private final Set<Path> mentionedFolders = new LinkedHashSet<>();
  private final Set<Path> subfolders = new LinkedHashSet<>();

  /** {@code named} are the files of the command, which runs in {@code folder}. */
  Surroundings(Path folder, List<Path> named) {
    folders.add(folder);
    named.forEach(file -> folders.add(file.resolveSibling("")));
    mentioned.addAll(named);
    var tried = new HashSet<Path>();
    for (var unread = new ArrayDeque<>(named);
        !unread.isEmpty() && tried.size() < MOST_NAMES_TRIED; ) {
      Path file = unread.remove();
      namesIn(file)
          .flatMap(name -> Stream.of(folder.resolve(name), file.resolveSibling(name)))
          .map(Path::normalize)
          .limit(MOST_NAMES_TRIED)
          .filter(tried::add)
          .forEach(
              path -> {
                if (Files.isRegularFile(path) && Files.isReadable(path) && mentioned.add(path)) {
                  unread.add(path);
                } else if (path.startsWith(folder)
                    && !path.equals(folder)
                    && Files.isDirectory(path)) {
                  mentionedFolders.add(path);
                }
              });
    }
  }

  /** Logs and results come and go beside a program, so only these files identify it. */
  boolean isMentioned(Path file) {
    return mentioned.contains(file);
  }

  /**
   * The folders that {@link #files} has looked into. Each is made, even if no file of it is copied.
   */
  Set<Path> subfolders() {
    return subfolders;
  }

  Set<Path> files(List<String> notes) {
    var files = new LinkedHashSet<>(mentioned);
    List<String> large =
        folders.stream().filter(folder -> !addWhole(folder, files)).map(Path::toString).toList();
    if (!large.isEmpty()) {
      subfolders.addAll(mentionedFolders);
      mentionedFolders.forEach(folder -> addWhole(folder, files));
      notes.add(
          (large.size() == 1 ? "The folder " : "The folders ")
              + Names.listed(large)
              + (large.size() == 1 ? " is" : " are")
              + " too large to copy for each evaluation, so the program gets only "
              + Names.listed(
                  files.stream().map(file -> String.valueOf(file.getFileName())).toList())
              + ". Name other files by absolute path.");
    }
    return files;
  }

  /** Adds all that the folder holds, unless that is too much. */
  private boolean addWhole(Path folder, Set<Path> files) {
    var found = new HashSet<>(files);
    var unlisted = new ArrayDeque<>(List.of(folder));
    var seen = new ArrayList<Path>();
    long bytes = 0;
    int entries = files.size() + subfolders.size();
    while (!unlisted.isEmpty()) {
      for (File entry :
          Objects.requireNonNullElse(unlisted.remove().toFile().listFiles(), new File[0])) {
        if (NOT_THE_USERS.matcher(entry.getName()).matches()
            || !entry.canRead()
            || isResultFolder(entry)) {
          continue;
        }
        if (entry.isDirectory()) {
          unlisted.add(entry.toPath());
          seen.add(entry.toPath());
          entries += subfolders.contains(entry.toPath()) ? 0 : 1;
        } else if (entry.isFile() && found.add(entry.toPath())) {
          bytes += entry.length();
          entries++;
        }
        if (entries > Shipping.MOST_FILES || bytes > MOST_BYTES) {
          return false;
        }
      }
    }
    files.addAll(found);
    subfolders.addAll(seen);
    return true;
  }

  private static boolean isResultFolder(File folder) {
    return new File(folder, "manifest.json").exists() && new File(folder, ".lock").exists();
  }

  /** Each word that could be a file's name, or a Python module's. */
  private static Stream<String> namesIn(Path file) {
    try (InputStream contents = Files.newInputStream(file)) {
      return NAME.matcher(new String(contents.readNBytes(MOST_SCANNED_BYTES), ISO_8859_1))
          .results()
          .map(MatchResult::group)
          .filter(name -> Double.isNaN(Numerals.parse(name)))
          .distinct()
          .flatMap(
              name ->
                  file.toString().endsWith(".py")
                      ? Stream.of(name, name.replace('.', '/') + ".py")
                      : Stream.of(name))
          .filter(name -> !name.startsWith("/"));
    } catch (IOException unreadable) {
      // Shipping reports it.
      return Stream.empty();
    }
  }
}
