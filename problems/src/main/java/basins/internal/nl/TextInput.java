package basins.internal.nl;

import basins.internal.input.BadInput;
import basins.internal.input.Names;
import basins.internal.input.Numerals;
import java.nio.file.Path;

/** A text .nl file: one record a line, and # starts a comment. */
final class TextInput implements NlInput {
  private final Path file;
  private final String text;
  private int at;
  private int line = 1;
  private boolean inRecord;

  TextInput(Path file, String text) {
    this.file = file;
    this.text = text;
  }

  @Override
  public boolean atEnd() {
    while (at < text.length() && (inRecord || !hasField())) {
      inRecord = false;
      int end = text.indexOf('\n', at);
      at = end < 0 ? text.length() : end + 1;
      line += at < text.length() ? 1 : 0;
    }
    return at == text.length();
  }

  @Override
  public char key() {
    row();
    return text.charAt(at++);
  }

  @Override
  public void row() {
    if (atEnd()) {
      throw error("the file ends too early; it may be cut short");
    }
    inRecord = true;
  }

  @Override
  public int integer() {
    String field = name();
    try {
      return Integer.parseInt(field);
    } catch (NumberFormatException e) {
      throw error("expected a whole number, found " + Names.quote(field));
    }
  }

  @Override
  public double number() {
    String field = name();
    double value = Numerals.parse(field);
    if (Double.isNaN(value)) {
      throw error("expected a number, found " + Names.quote(field));
    }
    return value;
  }

  @Override
  public double constant(char key) {
    return number();
  }

  @Override
  public String name() {
    if (!hasField()) {
      throw error(
          at == text.length()
              ? "the file ends too early; it may be cut short"
              : "a value is missing");
    }
    int from = at;
    while (at < text.length() && !isBlank(text.charAt(at)) && !endsRecord(text.charAt(at))) {
      at++;
    }
    return text.substring(from, at);
  }

  @Override
  public BadInput error(String message) {
    return new BadInput(file + ", line " + line + ": " + message);
  }

  /** Whether this line has another field. */
  boolean hasField() {
    while (at < text.length() && isBlank(text.charAt(at))) {
      at++;
    }
    return at < text.length() && !endsRecord(text.charAt(at));
  }

  private static boolean isBlank(char c) {
    return c == ' ' || c == '\t' || c == '\r' || c == '\u00A0';
  }

  private static boolean endsRecord(char c) {
    return c == '\n' || c == '#';
  }
}
