package basins.internal.output.report;

import basins.internal.study.tables.Table;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An HTML page, built from top to bottom. Every string that it is given is escaped. */
final class Page {
  private final StringBuilder html = new StringBuilder();

  /** A headline figure. */
  record Tile(String label, String value) {}

  /** A chart with its caption. */
  record Figure(String title, String caption, Chart chart) {}

  Page(String title, String subtitle) {
    html.append(
        """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        """);
    element("title", "", title + " \u00b7 Basins");
    html.append("<style>\n").append(style()).append("</style>\n</head>\n<body>\n<main>\n");
    element("h1", "", title);
    element("p", "subtitle", subtitle);
  }

  static String escape(String text) {
    return text.replaceAll("\\p{Cc}", " ")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  /** Starts a section, with a sentence or two on how to read it. */
  void section(String heading, String explanation) {
    element("h2", "", heading);
    if (!explanation.isEmpty()) {
      note(explanation);
    }
  }

  void subsection(String heading) {
    element("h3", "", heading);
  }

  void note(String text) {
    element("p", "note", text);
  }

  void warning(String text) {
    element("p", "warning", text);
  }

  void tiles(List<Tile> tiles) {
    html.append("<dl class=\"tiles\">\n");
    for (Tile tile : tiles) {
      html.append("<div>");
      element("dt", "", tile.label());
      element("dd", "", tile.value());
      html.append("</div>\n");
    }
    html.append("</dl>\n");
  }

  /** Names the series, whose colours go by their places. */
  void legend(List<String> names) {
    html.append("<ul class=\"legend\">\n");
    for (int i = 0; i < names.size(); i++) {
      html.append("<li>").append(Chart.swatch(i)).append(escape(names.get(i))).append("</li>\n");
    }
    html.append("</ul>\n");
  }

  void figures(List<Figure> figures) {
    boolean single = figures.size() == 1 && figures.get(0).chart().isWide();
    html.append(single ? "<div class=\"figures single\">\n" : "<div class=\"figures\">\n");
    for (Figure figure : figures) {
      html.append("<figure>\n<figcaption>");
      element("strong", "", figure.title());
      element("span", "", figure.caption());
      html.append("</figcaption>\n")
          .append(figure.chart().svg(figure.title()))
          .append("</figure>\n");
    }
    html.append("</div>\n");
  }

  /** Shows the first {@code most} rows. A first cell that repeats the one above is left blank. */
  void table(Table whole, int most) {
    Table table = whole.forPeople();
    html.append("<div class=\"table\"><table>\n<thead>");
    row("th", "", table, table.headings());
    html.append("</thead>\n<tbody>\n");
    Object above = null;
    for (List<@Nullable Object> row :
        table.rows().subList(0, Math.min(most, table.rows().size()))) {
      boolean repeats = table.isText(0) && Objects.equals(above, row.get(0));
      row("td", repeats ? "again" : "", table, table.shown(row));
      above = row.get(0);
    }
    html.append("</tbody></table></div>\n");
    if (table.rows().size() > most) {
      note("These are the first " + most + " of " + table.rows().size() + " rows.");
    }
  }

  /** Puts what {@code content} adds behind a heading that the reader can open. */
  void folded(String heading, Runnable content) {
    html.append("<details>");
    element("summary", "", heading);
    content.run();
    html.append("</details>\n");
  }

  /** Puts two parts side by side, where there is room. */
  void columns(Runnable left, Runnable right) {
    html.append("<div class=\"columns\"><div>\n");
    left.run();
    html.append("</div><div>\n");
    right.run();
    html.append("</div></div>\n");
  }

  String end(String footer) {
    element("footer", "", footer);
    return html + "</main>\n</body>\n</html>\n";
  }

  private void row(String tag, String style, Table table, List<String> cells) {
    html.append(style.isEmpty() ? "<tr>" : "<tr class=\"" + style + "\">");
    for (int i = 0; i < cells.size(); i++) {
      element(tag, table.isText(i) ? "" : "number", cells.get(i));
    }
    html.append("</tr>\n");
  }

  private void element(String tag, String style, String text) {
    html.append(style.isEmpty() ? "<" + tag + ">" : "<" + tag + " class=\"" + style + "\">")
        .append(escape(text))
        .append("</")
        .append(tag)
        .append('>');
  }

  private static String style() {
    try (InputStream file = Objects.requireNonNull(Page.class.getResourceAsStream("report.css"))) {
      return new String(file.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException unreadable) {
      throw new UncheckedIOException(unreadable);
    }
  }
}
