package basins.internal.mod;

import basins.internal.input.Names;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Splices in the files that "include", "model", "data" and "commands" name, and finds the last
 * "solve". It doesn't parse, as what follows that may use any part of AMPL.
 */
final class ScriptText {
  private static final int DEEPEST = 50;
  private static final Set<String> READERS = Set.of("include", "model", "data", "commands");
  private static final Set<String> BEFORE_STATEMENTS = Set.of(";", "{", "}", "then", "else");
  private static final Set<String> CHANGES =
      Set.of(
          "let",
          "fix",
          "unfix",
          "drop",
          "restore",
          "data",
          "var",
          "minimize",
          "maximize",
          "subject",
          "s.t.");
  private static final Pattern FILE_NAME =
      Pattern.compile(
          "[ \\t]*+(?:\\(?(?:\"([^\"\\n]++)\"|'([^'\\n]++)')\\)?|(?<=[ \\t])([^\\s;#]++))([ \\t]*+;)?");
  private static final Pattern STATEMENT_END = Pattern.compile("\\s*+(;|>|\\z)");

  private final ScriptFiles files;
  private final StringBuilder joined = new StringBuilder();
  private final List<Place.Piece> pieces = new ArrayList<>();
  private final Deque<Path> open = new ArrayDeque<>();
  private String mode;
  private boolean quit;

  /** Where the last "solve" stands, and the first "data" after it; -1 for none. */
  int lastSolve = -1;

  int lateData = -1;

  /** Whether what follows the last "solve" would have changed the model before it. */
  boolean changesLate;

  final Place.Source source;

  ScriptText(ScriptFiles files, Path file, boolean isData) {
    this.files = files;
    mode = isData ? "data" : "model";
    splice(file);
    source = new Place.Source(joined.toString(), List.copyOf(pieces));
    joined.setLength(0);
    joined.trimToSize();
  }

  private void splice(Path file) {
    String text = files.read(file);
    open.push(ScriptFiles.identity(file));
    var piece = new Place.Piece(joined.length(), file, text, 0);
    String previous = ";";
    int braces = 0;
    int at = TextScan.afterBlanks(text, 0);
    while (at < text.length() && !quit) {
      int end = TextScan.endOfAny(text, at);
      String word = text.substring(at, end);
      boolean opens = BEFORE_STATEMENTS.contains(previous);
      Matcher name =
          READERS.contains(word) && (opens || word.equals("include"))
              ? after(FILE_NAME, text, end)
              : null;
      Optional<Path> named = name == null ? Optional.empty() : files.find(fileName(name), file);
      if (name != null && named.isPresent()) {
        copy(piece, at);
        insert(word, named.get(), new Place.Piece(joined.length(), file, text, at));
        // Within a statement, the semicolon after an included file's name ends that statement.
        end = name.start(4) >= 0 && !opens ? name.start(4) : name.end();
        piece = new Place.Piece(joined.length(), file, text, end);
        at = TextScan.afterBlanks(text, end);
        continue;
      }
      if (opens) {
        boolean bare = after(STATEMENT_END, text, end) != null;
        if (bare
            && braces == 0
            && previous.length() == 1
            && List.of("end", "quit", "exit").contains(word)) {
          quit = !word.equals("end");
          break;
        }
        note(word, bare, piece.start() + at - piece.from());
      }
      braces += word.equals("{") ? 1 : word.equals("}") ? -1 : 0;
      previous = word;
      at = TextScan.afterBlanks(text, end);
    }
    copy(piece, at);
    open.pop();
  }

  private void insert(String verb, Path file, Place.Piece statement) {
    if (open.contains(ScriptFiles.identity(file))) {
      throw statement.error(statement.start(), file + " includes itself");
    }
    if (open.size() == DEEPEST) {
      throw statement.error(
          statement.start(), "files are nested deeper than the limit of " + DEEPEST + " levels");
    }
    boolean switches = verb.equals("model") || verb.equals("data");
    String before = mode;
    pieces.add(statement);
    if (switches) {
      switchTo(verb);
    }
    splice(file);
    joined.append('\n');
    if (switches) {
      pieces.add(
          new Place.Piece(joined.length(), statement.file(), statement.text(), statement.from()));
      switchTo(before);
    }
  }

  private void switchTo(String newMode) {
    note(newMode, true, joined.length());
    joined.append(newMode).append(";\n");
  }

  private void note(String opener, boolean bare, int offset) {
    if (opener.equals("solve")) {
      lastSolve = offset;
      lateData = -1;
      changesLate = false;
      return;
    }
    if (bare && (opener.equals("model") || opener.equals("data"))) {
      mode = opener;
    }
    if (lastSolve >= 0 && opener.equals("data") && lateData < 0) {
      lateData = offset;
    }
    changesLate |= lastSolve >= 0 && CHANGES.contains(opener);
  }

  private void copy(Place.Piece piece, int to) {
    pieces.add(piece);
    joined.append(piece.text(), piece.from(), to);
  }

  private static @Nullable Matcher after(Pattern pattern, String text, int from) {
    Matcher matcher = pattern.matcher(text).region(from, text.length());
    return matcher.lookingAt() ? matcher : null;
  }

  private static String fileName(Matcher name) {
    return name.group(name.start(1) >= 0 ? 1 : name.start(2) >= 0 ? 2 : 3);
  }

  /** The message for a statement that reads a file, which this class has left as it was. */
  static String unread(String text, int afterVerb) {
    Matcher name = after(FILE_NAME, text, afterVerb);
    return name == null || fileName(name).matches("[($].*")
        ? "expected ';' or the name of a file, which can't be computed"
        : "there is no file "
            + Names.quote(fileName(name))
            + " beside the script or in the working folder";
  }
}
