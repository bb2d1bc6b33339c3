package basins.internal.output;

import java.util.ArrayList;
import java.util.List;

/** Left-aligned columns for a terminal. */
public final class TextTable {
  private final List<List<String>> rows = new ArrayList<>();

  /** Control characters in a user's name would steer the terminal, so they are replaced. */
  public static String printable(String text) {
    StringBuilder printable = new StringBuilder();
    text.codePoints()
        .forEach(c -> printable.appendCodePoint(Character.isISOControl(c) && c != '\n' ? ' ' : c));
    return printable.toString();
  }

  public void add(String... cells) {
    add(List.of(cells));
  }

  public void add(List<String> cells) {
    rows.add(cells.stream().map(TextTable::printable).toList());
  }

  /** The lines, each starting with {@code indent} and ending with a line break. */
  public String render(String indent) {
    int[] widths = new int[rows.stream().mapToInt(List::size).max().orElse(0)];
    for (List<String> row : rows) {
      for (int column = 0; column < row.size(); column++) {
        widths[column] = Math.max(widths[column], row.get(column).length());
      }
    }
    StringBuilder text = new StringBuilder();
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder(indent);
      for (int column = 0; column < row.size(); column++) {
        line.append(row.get(column))
            .append(" ".repeat(widths[column] - row.get(column).length() + 2));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
