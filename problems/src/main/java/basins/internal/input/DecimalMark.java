package basins.internal.input;

import java.util.Iterator;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** How one file writes fractions and groups thousands. */
enum DecimalMark {
  POINT('.', ','),
  COMMA(',', '.'),
  /** Nothing shows whether 1,234 is a fraction, so no comma is read. */
  UNSURE('.', ' ');

  /** A number in which the one mark may group thousands. */
  private static final Pattern AMBIGUOUS = Pattern.compile("[-+\u2212]?[1-9]\\d{0,2}[.,]\\d{3}");

  private final char decimal;
  private final char grouping;
  private final Pattern grouped;

  DecimalMark(char decimal, char grouping) {
    this.decimal = decimal;
    this.grouping = grouping;
    grouped =
        Pattern.compile(
            "[-+\u2212]?[1-9]\\d{0,2}([" + grouping + " '\u2019]\\d{3})+([" + decimal + "]\\d*)?");
  }

  /**
   * The mark of the first number that shows it. Without one, semicolons suggest a decimal comma.
   */
  static DecimalMark of(Stream<String> numbers, char separator) {
    boolean anyPoint = false;
    for (Iterator<String> each = numbers.iterator(); each.hasNext(); ) {
      String number = each.next();
      anyPoint |= number.contains(".");
      boolean byPoint = !Double.isNaN(POINT.parse(number));
      if (!AMBIGUOUS.matcher(number).matches() && byPoint == Double.isNaN(COMMA.parse(number))) {
        return byPoint ? POINT : COMMA;
      }
    }
    return separator == ';' && !anyPoint ? COMMA : UNSURE;
  }

  /** NaN if {@code text} is no number by this convention. */
  double parse(String text) {
    if (grouped.matcher(text).matches()) {
      return Numerals.parse(
          text.replaceAll("[" + grouping + " '\u2019]", "").replace(decimal, '.'));
    }
    return text.indexOf(grouping) >= 0
        ? Double.NaN
        : Numerals.parsePrinted(text.replace(decimal, '.'));
  }

  /** What to add to the message about a text that {@link #parse} refuses. */
  String advice(String text) {
    if (Double.isNaN(POINT.parse(text)) && Double.isNaN(COMMA.parse(text))) {
      return "";
    }
    return this == UNSURE
        ? " that can be read for sure; write it with a decimal point and no thousands separator"
        : " with a decimal " + Names.spelling(this) + ", as the file's others are";
  }
}
