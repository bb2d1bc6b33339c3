package basins.internal.mod;

/** Where blanks, words and quoted text end. */
final class TextScan {
  private TextScan() {}

  /** Passes comments too, but for one that is never closed. */
  static int afterBlanks(String text, int from) {
    int at = from;
    while (at < text.length()) {
      char c = text.charAt(at);
      if (c == '#') {
        int lineEnd = text.indexOf('\n', at);
        at = lineEnd < 0 ? text.length() : lineEnd;
      } else if (text.startsWith("/*", at)) {
        int close = text.indexOf("*/", at + 2);
        if (close < 0) {
          break;
        }
        at = close + 2;
      } else if (Character.isWhitespace(c)
          || Character.isSpaceChar(c)
          || c == '\uFEFF'
          || c == '\u200B') {
        at++;
      } else {
        break;
      }
    }
    return at;
  }

  /** The end of a word, a quoted text or one character. What is never closed takes all the rest. */
  static int endOfAny(String text, int from) {
    char c = text.charAt(from);
    int end =
        isQuote(c) ? endOfQuoted(text, from) : isWordStart(c) ? endOfWord(text, from) : from + 1;
    return end < 0 || text.startsWith("/*", from) ? text.length() : end;
  }

  /** A doubled quote stands for one, and a backslash continues a line. -1 if it is never closed. */
  static int endOfQuoted(String text, int from) {
    char quote = text.charAt(from);
    for (int at = from + 1; at < text.length(); at++) {
      if (text.charAt(at) == '\n' && text.charAt(at - 1) != '\\') {
        break;
      }
      if (text.charAt(at) == quote && (++at == text.length() || text.charAt(at) != quote)) {
        return at;
      }
    }
    return -1;
  }

  static int endOfWord(String text, int from) {
    if (text.startsWith("s.t.", from)) {
      return from + "s.t.".length();
    }
    int at = from;
    while (at < text.length()
        && (isWordStart(text.charAt(at)) || Character.isDigit(text.charAt(at)))) {
      at++;
    }
    return at;
  }

  static boolean isQuote(char c) {
    return c == '\'' || c == '"';
  }

  static boolean isWordStart(char c) {
    return Character.isLetter(c) || c == '_';
  }
}
