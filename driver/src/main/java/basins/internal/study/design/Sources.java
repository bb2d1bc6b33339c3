package basins.internal.study.design;

import basins.internal.catalog.Bbob;
import basins.internal.catalog.Catalog;
import basins.internal.input.BadInput;
import basins.internal.input.Names;
import basins.internal.load.ProblemFiles;
import basins.internal.load.Problems;
import basins.internal.source.DataFiles;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the names and patterns of problems into names that hold in any working directory. */
final class Sources {
  private static final Pattern WILDCARD = Pattern.compile("[*?\\[{]");

  private Sources() {}

  /** The problems that {@code name} stands for, with files looked up in {@code folder}. */
  static List<String> expand(String name, Path folder) {
    String bare = Problems.withoutGrid(name);
    Matcher wildcard = WILDCARD.matcher(bare);
    if (!wildcard.find() || Files.exists(path(folder, bare))) {
      return List.of(absolute(name, folder));
    }
    List<String> found =
        isFile(bare)
            ? files(bare, bare.lastIndexOf('/', wildcard.start()) + 1, folder)
            : catalog(bare);
    if (found.isEmpty()) {
      throw new BadInput(
          "no problem matches " + (isFile(bare) ? path(folder, bare).toString() : bare));
    }
    return found.stream().map(source -> source + name.substring(bare.length())).toList();
  }

  static String absolute(String name, Path folder) {
    boolean bareFile =
        Catalog.find(name).isEmpty() && new File(folder.toAbsolutePath().toFile(), name).isFile();
    return isFile(name) || bareFile
        ? path(folder, name).toAbsolutePath().normalize().toString()
        : name;
  }

  /** The .dat file beside a .mod file of the same name, if there is one. */
  static List<Path> dataBeside(String source) {
    String model = Problems.withoutGrid(source);
    return model.endsWith(".mod") ? DataFiles.beside(Path.of(model)).stream().toList() : List.of();
  }

  /**
   * A stored path or, where that is gone, the file of its name in the working folder. YARN gives
   * each submission a new folder with its --files.
   */
  static String relocated(String source) {
    var stored = new File(Problems.withoutGrid(source));
    // An earlier container's folder may be removed at any moment.
    boolean gone =
        !stored.exists() || "cluster".equals(System.getProperty("spark.submit.deployMode"));
    boolean moved = stored.isAbsolute() && gone && new File(stored.getName()).isFile();
    return moved
        ? new File(stored.getName()).getAbsolutePath()
            + source.substring(Problems.withoutGrid(source).length())
        : source;
  }

  static @Nullable Double bestKnown(String source) {
    return Catalog.find(Problems.withoutGrid(source)).map(Catalog.Entry::bestKnown).orElse(null);
  }

  /** Whether a name on the command line means this entry of a study file. */
  static boolean same(String name, String entry) {
    Optional<String> known = Catalog.find(name).map(Catalog.Entry::name);
    return entry.equals(name)
        || entry.replaceFirst("\\.\\w+$", "").equals(name)
        || (known.isPresent() && known.equals(Catalog.find(entry).map(Catalog.Entry::name)));
  }

  static Path path(Path folder, String name) {
    try {
      return folder.resolve(name);
    } catch (InvalidPathException invalid) {
      throw new BadInput(Names.quote(name) + " is not the name of a file", invalid);
    }
  }

  private static boolean isFile(String name) {
    return !name.startsWith("class:") && (name.contains(".") || name.contains("/"));
  }

  private static List<String> catalog(String pattern) {
    PathMatcher matcher = matcher(pattern);
    // A plain * must not bring thousands of problems.
    return (pattern.startsWith("bbob") ? Bbob.usualNames() : Catalog.names())
        .stream().filter(name -> matcher.matches(Path.of(name))).toList();
  }

  /** The part of {@code pattern} before {@code fixed} is a plain folder. */
  private static List<String> files(String pattern, int fixed, Path folder) {
    Path root = path(folder, pattern.substring(0, fixed)).toAbsolutePath().normalize();
    String rest = pattern.substring(fixed);
    PathMatcher matcher = matcher(rest);
    int depth = rest.contains("**") ? Integer.MAX_VALUE : Path.of(rest).getNameCount();
    if (!Files.isDirectory(root)) {
      return List.of();
    }
    try (Stream<Path> tree = Files.walk(root, depth, FileVisitOption.FOLLOW_LINKS)) {
      return tree.filter(file -> matcher.matches(root.relativize(file)))
          .filter(file -> !String.valueOf(file.getFileName()).startsWith("."))
          .filter(ProblemFiles::isProblem)
          .map(Path::toString)
          .limit(Experiment.MOST_CELLS + 1)
          .sorted()
          .toList();
    } catch (IOException | UncheckedIOException unreadable) {
      throw new BadInput("cannot list " + root + ": " + unreadable.getMessage(), unreadable);
    }
  }

  private static PathMatcher matcher(String pattern) {
    try {
      return FileSystems.getDefault().getPathMatcher("glob:" + pattern);
    } catch (PatternSyntaxException malformed) {
      throw new BadInput(
          Names.quote(pattern) + " is not a valid pattern: " + malformed.getDescription(),
          malformed);
    }
  }
}
