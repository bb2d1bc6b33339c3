package basins.internal.output.report;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** An SVG picture with two axes. Marks are given in the axes' units. */
final class Chart {
  static final int NARROW = 360;
  static final int WIDE = 520;

  /** The series of marks that belong to none. */
  static final int GREY = -1;

  /** Okabe and Ito's colours, which most people can tell apart, and three more. */
  private static final List<String> COLOURS =
      List.of(
          "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#6f4ba8", "#7a5230",
          "#8a9a1b");

  private static final List<String> DASHES = List.of("none", "6 3", "2 3", "8 3 2 3");
  private static final int TOP = 8;
  private static final int RIGHT = 18;
  private static final int BOTTOM = 40;
  private static final double LETTER_WIDTH = 6.6;
  private static final int LONGEST_LABEL = 22;

  record Spot(double x, double y) {}

  private final int width;
  private final int height;
  private final Axis across;
  private final Axis up;
  private final double left;
  private final StringBuilder marks = new StringBuilder();

  Chart(int width, int height, Axis across, Axis up) {
    this.width = width;
    this.height = height;
    this.across = across;
    this.up = up;
    int letters =
        up.ticks().stream().mapToInt(tick -> brief(tick.label()).length()).max().orElse(0);
    // On a phone, a wide chart shrinks and its letters are enlarged.
    left = (isWide() ? 1.3 : 1) * (LETTER_WIDTH * letters + (up.title().isEmpty() ? 12 : 28));
  }

  /** A sample of a series' line, for a legend. */
  static String swatch(int series) {
    return "<svg viewBox=\"0 0 24 8\"><path d=\"M0 4H24\" stroke-width=\"3\""
        + stroke(series)
        + "/></svg>";
  }

  boolean isWide() {
    return width == WIDE;
  }

  /** A line that keeps each height until the next spot. */
  void steps(int series, List<Spot> spots) {
    if (!spots.isEmpty()) {
      marks.append("<path class=\"line\" d=\"M").append(stairs(spots)).append('"');
      marks.append(stroke(series)).append("/>\n");
    }
  }

  /** A line straight from each spot to the next. */
  void line(int series, List<Spot> spots) {
    String path =
        spots.stream()
            .map(spot -> format("%.1f %.1f", x(spot.x()), y(spot.y())))
            .collect(Collectors.joining("L"));
    marks
        .append("<path class=\"line\" d=\"M")
        .append(path)
        .append('"')
        .append(stroke(series))
        .append("/>\n");
  }

  /** Shades the area between two such lines. */
  void band(int series, List<Spot> lower, List<Spot> upper) {
    if (!lower.isEmpty() && !upper.isEmpty()) {
      // Both outlines run to the bottom edge, and the even-odd rule leaves what lies between them.
      marks.append("<path class=\"band\" fill=\"").append(colour(series)).append("\" d=\"");
      for (List<Spot> edge : List.of(lower, upper)) {
        marks.append(format("M%.1f %dL", x(edge.get(0).x()), height - BOTTOM)).append(stairs(edge));
        marks.append('V').append(height - BOTTOM).append('Z');
      }
      marks.append("\"/>\n");
    }
  }

  /** A dashed line across the chart. */
  void level(double value) {
    marks.append(
        format("<path class=\"level\" d=\"M%.1f %.1fH%d\"/>\n", left, y(value), width - RIGHT));
  }

  /** A dashed line up the chart. */
  void post(double value) {
    marks.append(
        format("<path class=\"level\" d=\"M%.1f %dV%d\"/>\n", x(value), TOP, height - BOTTOM));
  }

  /** A box plot of five ascending values, in a row of {@link Axis#rows}. */
  void box(int series, double[] five, String hint) {
    double middle = y(-series);
    double half = Math.min(9, 0.32 * (y(0) - y(1)));
    marks.append(
        format(
            "<g class=\"box\" stroke=\"%1$s\" fill=\"%1$s\"><title>%2$s</title>"
                + "<path d=\"M%3$.1f %4$.1fH%5$.1fM%6$.1f %4$.1fH%7$.1f"
                + "M%5$.1f %8$.1fH%6$.1fV%9$.1fH%5$.1fZ\"/>"
                + "<path stroke-width=\"3\" d=\"M%10$.1f %8$.1fV%9$.1f\"/></g>\n",
            colour(series),
            Page.escape(hint),
            x(five[0]),
            middle,
            x(five[1]),
            x(five[3]),
            x(five[4]),
            middle - half,
            middle + half,
            x(five[2])));
  }

  /** Words in place of a row's box. */
  void remark(int series, String text) {
    marks.append(
        format(
            "<text x=\"%.1f\" y=\"%.1f\">%s</text>\n",
            left + 8, y(-series) + 4, Page.escape(text)));
  }

  /**
   * A round mark.
   *
   * @param style a class of the style sheet
   */
  void dot(String style, int series, Spot spot, double radius, String hint) {
    marks.append(
        format(
            "<circle class=\"%s\" fill=\"%s\" cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\">%s</circle>\n",
            style,
            colour(series),
            x(spot.x()),
            y(spot.y()),
            radius,
            hint.isEmpty() ? "" : "<title>" + Page.escape(hint) + "</title>"));
  }

  /** An ellipse with these half-widths. */
  void ring(int series, Spot centre, Spot reach) {
    marks.append(
        format(
            "<ellipse class=\"ring\" stroke=\"%s\" cx=\"%.1f\" cy=\"%.1f\" rx=\"%.1f\" ry=\"%.1f\"/>\n",
            colour(series),
            x(centre.x()),
            y(centre.y()),
            x(centre.x() + reach.x()) - x(centre.x()),
            y(centre.y()) - y(centre.y() + reach.y())));
  }

  String svg(String title) {
    StringBuilder svg = new StringBuilder();
    int floor = height - BOTTOM;
    svg.append(
        format(
            "<svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"%s\">\n",
            width, height, Page.escape(title)));
    for (Axis.Tick tick : across.ticks()) {
      svg.append(format("<path class=\"grid\" d=\"M%.1f %dV%d\"/>", x(tick.value()), TOP, floor));
      svg.append(text("middle", x(tick.value()), floor + 17, tick.label()));
    }
    for (Axis.Tick tick : up.ticks()) {
      svg.append(
          format(
              "<path class=\"grid\" d=\"M%.1f %.1fH%d\"/>", left, y(tick.value()), width - RIGHT));
      svg.append(text("end", left - 7, y(tick.value()) + 4, brief(tick.label())));
    }
    svg.append(
        format("<path class=\"axis\" d=\"M%.1f %dV%dH%d\"/>", left, TOP, floor, width - RIGHT));
    svg.append(text("middle", (left + width - RIGHT) / 2, height - 5, across.title()));
    svg.append("<g transform=\"rotate(-90)\">")
        .append(text("middle", -(TOP + floor) / 2.0, 12, up.title()))
        .append("</g>\n");
    // An inner picture cuts off what leaves the plot, with room for the width of a line.
    svg.append(
        format(
            "<svg x=\"%1$.1f\" y=\"%2$d\" width=\"%3$.1f\" height=\"%4$d\""
                + " viewBox=\"%1$.1f %2$d %3$.1f %4$d\">\n",
            left - 3, TOP - 3, width - RIGHT - left + 6, floor - TOP + 6));
    return svg.append(marks).append("</svg></svg>\n").toString();
  }

  private String stairs(List<Spot> spots) {
    double level = y(spots.get(0).y());
    StringBuilder path = new StringBuilder(format("%.1f %.1f", x(spots.get(0).x()), level));
    for (Spot spot : spots) {
      if (Math.abs(y(spot.y()) - level) >= 0.1) {
        level = y(spot.y());
        path.append(format("H%.1fV%.1f", x(spot.x()), level));
      }
    }
    return path.append(format("H%.1f", x(spots.get(spots.size() - 1).x()))).toString();
  }

  private double x(double value) {
    return left + (width - RIGHT - left) * near(across.place(value));
  }

  private double y(double value) {
    return height - BOTTOM - (height - BOTTOM - TOP) * near(up.place(value));
  }

  /** Keeps far and infinite places to numbers that a browser can draw. */
  private static double near(double place) {
    return Math.max(-5, Math.min(5, place));
  }

  private static String text(String anchor, double x, double y, String words) {
    return format(
        "<text text-anchor=\"%s\" x=\"%.1f\" y=\"%.1f\">%s</text>\n",
        anchor, x, y, Page.escape(words));
  }

  /** Variants of one method differ at their ends, so the middle goes. */
  private static String brief(String label) {
    int[] letters = label.codePoints().toArray();
    int tail = LONGEST_LABEL - 8;
    return letters.length <= LONGEST_LABEL
        ? label
        : new String(letters, 0, 7) + "\u2026" + new String(letters, letters.length - tail, tail);
  }

  private static String colour(int series) {
    return series == GREY ? "#98a2ad" : COLOURS.get(series % COLOURS.size());
  }

  private static String stroke(int series) {
    String dashes = DASHES.get(series / COLOURS.size() % DASHES.size());
    return " stroke=\"" + colour(series) + "\" stroke-dasharray=\"" + dashes + "\"";
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
