package basins.internal.simulator;

import basins.internal.input.Fingerprint;
import basins.internal.input.Names;
import basins.internal.simulator.NomadParameters.Line;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns NOMAD's BB_EXE into a command, and ships the folders that it would have run among. */
final class NomadProgram {
  private static final Pattern SHELL_SYNTAX = Pattern.compile("[|&;<>`$*\\x00]|^~");

  private static final Pattern HOME = Pattern.compile("\\$([A-Z][A-Z0-9_]*)(/.*)");

  private final Line line;
  private final Path folder;
  private final List<String> command = new ArrayList<>();
  private final List<Path> named = new ArrayList<>();
  private @Nullable Path executable;

  NomadProgram(Line line) {
    this.line = line;
    folder = line.file().toAbsolutePath().resolveSibling("").normalize();
    if (line.words().size() > 1 && !line.words().get(0).startsWith("$")) {
      throw line.error(
          "names several programs, which is not supported; call them from one script, and quote a command that has arguments");
    }
    for (String word : String.join(" ", line.words()).strip().split("\\s+", -1)) {
      add(command.isEmpty() ? program(word) : word.replaceFirst("^\\$", ""), word.startsWith("$"));
    }
  }

  /** The files that the program is known to read become part of {@code fingerprint}. */
  Simulator.Program program(
      Simulator.Protocol protocol, Fingerprint fingerprint, List<String> notes) {
    var surroundings = new Surroundings(folder, named);
    Set<Path> files = surroundings.files(notes);
    Path root = folder;
    for (Path file : files) {
      while (!file.startsWith(root)) {
        root = root.resolveSibling("");
      }
    }
    var shipping = new Shipping(root, message -> line.error("can't be shipped: " + message));
    files.forEach(file -> shipping.add(file.toString()));
    if (executable != null) {
      shipping.makeExecutable(root.relativize(executable));
    }
    command.forEach(fingerprint::add);
    shipping.addTo(fingerprint, item -> surroundings.isMentioned(Path.of(item.source())));
    return new Simulator.Program(
        List.copyOf(command),
        shipping.items(),
        surroundings.subfolders().stream().map(root::relativize).map(Path::toString).toList(),
        root.relativize(folder).toString(),
        protocol,
        Long.MAX_VALUE);
  }

  /** $SOLAR_HOME/bin/solar names a variable of the environment, unless there is such a folder. */
  private String program(String word) {
    Matcher home = HOME.matcher(word);
    if (!home.matches() || Files.exists(folder.resolve(home.group(1)))) {
      return word.replaceFirst("^\\$", "");
    }
    String value = System.getenv(home.group(1));
    if (value == null || value.isEmpty()) {
      throw line.error(
          "begins with "
              + home.group(1)
              + ", which is no folder here; set that variable of the environment, or write the path");
    }
    return Path.of(value).toAbsolutePath() + home.group(2);
  }

  /**
   * A word without its $ is a path from the parameter file, and one with it is left to the system.
   */
  private void add(String word, boolean global) {
    if (word.isEmpty() || SHELL_SYNTAX.matcher(word).find()) {
      throw line.error(
          "holds "
              + Names.quote(word)
              + ", and no shell reads it here; put the command in a script");
    }
    Path file = folder.resolve(word).normalize();
    boolean first = command.isEmpty();
    if (first && !global && !Files.isRegularFile(file)) {
      throw line.error(
          "names " + file + ", which does not exist; put $ before a program on the PATH");
    }
    if (Path.of(word).isAbsolute()
        || !Files.isRegularFile(file)
        || (first && global && !word.contains("/"))) {
      command.add(word);
    } else if (first && global && Files.isSymbolicLink(file)) {
      // An interpreter of a virtual environment works only where it is.
      command.add(file.toString());
    } else {
      named.add(file);
      executable = first ? file : executable;
      command.add((first ? "./" : "") + folder.relativize(file));
    }
  }
}
