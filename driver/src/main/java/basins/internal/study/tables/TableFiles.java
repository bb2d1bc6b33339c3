package basins.internal.study.tables;

import static java.util.stream.Collectors.joining;

import basins.internal.store.Folder;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A table as CSV, Markdown and LaTeX. In each, a user's text stays text. */
public final class TableFiles {
  private TableFiles() {}

  public static void write(Folder folder, Table table) {
    folder.write(table.name() + ".csv", csv(table));
    folder.write(table.name() + ".md", markdown(table.forPeople()));
    folder.write(table.name() + ".tex", latex(table.forPeople()));
  }

  /** Every column, with every digit. */
  static String csv(Table table) {
    StringBuilder text = new StringBuilder();
    text.append(cells(table, i -> csvCell(table.columns().get(i).key()), ",")).append('\n');
    for (List<@Nullable Object> row : table.rows()) {
      text.append(cells(table, i -> csvCell(row.get(i)), ",")).append('\n');
    }
    return text.toString();
  }

  static String markdown(Table table) {
    StringBuilder text = new StringBuilder();
    text.append("| ").append(String.join(" | ", table.headings())).append(" |\n");
    text.append("|").append(cells(table, i -> table.isText(i) ? "---" : "--:", "|")).append("|\n");
    for (List<@Nullable Object> row : table.rows()) {
      List<String> shown = table.shown(row);
      IntFunction<String> cell = i -> table.isText(i) ? markdownText(shown.get(i)) : shown.get(i);
      text.append("| ").append(cells(table, cell, " | ")).append(" |\n");
    }
    return text.toString();
  }

  static String latex(Table table) {
    StringBuilder text = new StringBuilder("% Needs \\usepackage{booktabs}.\n");
    text.append("\\begin{tabular}{")
        .append(cells(table, i -> table.isText(i) ? "l" : "r", ""))
        .append("}\n\\toprule\n")
        .append(cells(table, i -> latexText(table.headings().get(i)), " & "))
        .append(" \\\\\n\\midrule\n");
    for (List<@Nullable Object> row : table.rows()) {
      List<String> shown = table.shown(row);
      IntFunction<String> cell =
          i ->
              row.get(i) == null
                  ? "--"
                  : table.isText(i) ? latexText(shown.get(i)) : latexNumber(shown.get(i));
      text.append(cells(table, cell, " & ")).append(" \\\\\n");
    }
    return text.append("\\bottomrule\n\\end{tabular}\n").toString();
  }

  private static String cells(Table table, IntFunction<String> cell, String separator) {
    return IntStream.range(0, table.columns().size()).mapToObj(cell).collect(joining(separator));
  }

  private static String csvCell(@Nullable Object cell) {
    if (!(cell instanceof String text)) {
      return cell == null ? "" : cell.toString().toLowerCase(Locale.ROOT);
    }
    // A spreadsheet would run a cell that starts like a formula, whether quoted or not.
    String inert = text.matches("(?s)\\s*[-=+@].*|[\t\r].*") ? "'" + text : text;
    return inert.matches("[^\",;\t\r\n]*") ? inert : '"' + inert.replace("\"", "\"\"") + '"';
  }

  private static String markdownText(String text) {
    return oneLine(text)
        .replaceAll("[\\\\`*_\\[\\]|~$]", "\\\\$0")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;");
  }

  private static String latexText(String text) {
    StringBuilder escaped = new StringBuilder();
    char previous = ' ';
    for (int i = 0; i < text.length(); i++) {
      char c = Character.isISOControl(text.charAt(i)) ? ' ' : text.charAt(i);
      escaped.append(
          switch (c) {
            case '&', '%', '$', '#', '_', '{', '}' -> "\\" + c;
            case '\\' -> "\\textbackslash{}";
            case '~' -> "\\textasciitilde{}";
            case '^' -> "\\textasciicircum{}";
            case '<' -> "\\textless{}";
            case '>' -> "\\textgreater{}";
            case '|' -> "\\textbar{}";
            // At the start of a row, these would be options of the line break or rule before it.
            case '[', '*', '(' -> i == 0 ? "{" + c + "}" : String.valueOf(c);
            case '-' -> previous == '-' ? "{}-" : "-";
            default -> String.valueOf(c);
          });
      previous = c;
    }
    return escaped.toString();
  }

  private static String latexNumber(String shown) {
    String math =
        shown
            .replaceFirst("e(-?\\d+)", "\\\\times10^{$1}")
            .replace("%", "\\%")
            .replace("inf", "\\infty");
    return "$" + math + "$";
  }

  private static String oneLine(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }
}
