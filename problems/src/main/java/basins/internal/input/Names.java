package basins.internal.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Spells and lists names for messages, and helps with a misspelt one. */
public final class Names {
  /** A note should fit on a line or two. */
  private static final int MOST_NAMED = 5;

  private static final int MOST_LISTED = 16;
  private static final int LONGEST_COMPARED = 100;
  private static final int LONGEST_QUOTED = 40;

  private Names() {}

  /** An error such as "unknown method 'fas'; did you mean 'fsa'? Choose from: ...". */
  public static BadInput unknown(String kind, String given, Collection<String> valid) {
    String hint = nearest(given, valid).map(Names::suggestion).orElse(".");
    boolean listed = !valid.isEmpty() && valid.size() <= MOST_LISTED;
    String choices = listed ? " Choose from: " + String.join(", ", valid) : "";
    return new BadInput("unknown " + kind + " '" + given + "'" + hint + choices);
  }

  /** The end of a message that suggests a name. */
  public static String suggestion(String name) {
    return "; did you mean '" + name + "'?";
  }

  /** A user's text for a message: shortened, and safe for a terminal. */
  public static String quote(String text) {
    String brief =
        text.length() > LONGEST_QUOTED ? text.substring(0, LONGEST_QUOTED) + "..." : text;
    return "'" + brief.replaceAll("\\p{Cc}", "?") + "'";
  }

  /** The valid name with the fewest edits from {@code given}, unless it is nothing like it. */
  public static Optional<String> nearest(String given, Collection<String> valid) {
    if (given.length() > LONGEST_COMPARED) {
      return Optional.empty();
    }
    return valid.stream()
        .min(Comparator.comparingInt(name -> edits(given, name)))
        .filter(name -> edits(given, name) <= Math.max(2, name.length() / 2));
  }

  /** The valid name that {@code given} is only a slip of the hand away from. */
  public static Optional<String> misspelt(String given, Collection<String> valid) {
    return nearest(given, valid).filter(name -> edits(given, name) <= (name.length() > 8 ? 2 : 1));
  }

  /** How users spell a constant: {@code DOUBLE_BOX} is "double-box". */
  public static String spelling(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** The constant that {@code given} spells, in any letter case. */
  public static <E extends Enum<E>> E choice(String kind, String given, Class<E> type) {
    var spellings = new ArrayList<String>();
    for (E constant : type.getEnumConstants()) {
      if (spelling(constant).equalsIgnoreCase(given.strip())) {
        return constant;
      }
      spellings.add(spelling(constant));
    }
    throw unknown(kind, given, spellings);
  }

  /** Edit distance, in which swapping two neighbours is one edit. */
  private static int edits(String first, String second) {
    String a = first.toLowerCase(Locale.ROOT);
    String b = second.toLowerCase(Locale.ROOT);
    int[][] cost = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          cost[i][j] = i + j;
          continue;
        }
        int replace = cost[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        cost[i][j] = Math.min(replace, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          cost[i][j] = Math.min(cost[i][j], cost[i - 2][j - 2] + 1);
        }
      }
    }
    return cost[a.length()][b.length()];
  }

  /** The first few names, and how many more there are. */
  public static String listed(List<String> names) {
    return listed(names, MOST_NAMED);
  }

  public static String listed(List<String> names, int most) {
    String first = String.join(", ", names.subList(0, Math.min(most, names.size())));
    return names.size() > most
        ? first + " and " + Numerals.grouped(names.size() - most) + " more"
        : first;
  }

  /** A file's name without its folder and extension. */
  public static String stem(Path file) {
    return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
  }
}
