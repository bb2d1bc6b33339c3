package basins.internal.input;

import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds keys that one HOCON object sets twice, which the library lets pass in silence. */
final class RepeatedKeys {
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?s)\"\"\".*?\"{3,}|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|(?:#|//)[^\\n]*+|\\$\\{[^}]*+}|\\+=|[^\\s\"{}\\[\\],=:#$+]++|\\S|\\n");

  private static final Pattern ENDS_KEY = Pattern.compile("[{}\\[\\],=:\\n]|\\+=|(#|//).*");

  private RepeatedKeys() {}

  /** One sentence for each, in a text that is known to be valid. */
  static List<String> in(Path file, String text) {
    var notes = new ArrayList<String>();
    var objects = new ArrayDeque<Set<String>>(List.of(new HashSet<>()));
    var key = new StringBuilder();
    int line = 1;
    for (Matcher tokens = TOKEN.matcher(text); tokens.find(); ) {
      String token = tokens.group();
      switch (token) {
        case "{" -> objects.push(new HashSet<>());
        case "}" -> objects.pop();
        case "=", ":" -> {
          // A value that starts from the earlier one loses nothing.
          boolean adds =
              Pattern.compile("\\s*(\\{|\\$\\{\\??" + Pattern.quote(key.toString()) + "})")
                  .matcher(text)
                  .region(tokens.end(), text.length())
                  .lookingAt();
          if (!objects.element().add(key.toString()) && !adds) {
            notes.add(
                file.getFileName()
                    + ", line "
                    + line
                    + ": "
                    + Names.quote(key.toString())
                    + " is set again, and the later value is used.");
          }
        }
        default -> {}
      }
      if (ENDS_KEY.matcher(token).matches()) {
        key.setLength(0);
      } else {
        key.append(token.replace("\"", ""));
      }
      line += (int) token.chars().filter(c -> c == '\n').count();
    }
    return notes;
  }
}
