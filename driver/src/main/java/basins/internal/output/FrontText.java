package basins.internal.output;

import basins.internal.front.Frame;
import basins.internal.result.ParetoFront;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;

/** A front as a short table for people. */
public final class FrontText {
  private static final int DIGITS = 7;
  private static final int MOST_ROWS = 15;
  private static final int MOST_COORDINATES = 6;

  private FrontText() {}

  /** Such as "mass (min) and stiffness (max)". */
  public static String goals(ParetoFront front) {
    List<String> goals = new ArrayList<>();
    for (int i = 0; i < front.objectives().size(); i++) {
      goals.add(front.objectives().get(i) + (front.maximized().get(i) ? " (max)" : " (min)"));
    }
    String last = goals.remove(goals.size() - 1);
    return String.join(", ", goals) + " and " + last;
  }

  static String headline(ParetoFront front) {
    return Figures.count(front.entries().size(), "point", "points")
        + " on the front of "
        + TextTable.printable(goals(front));
  }

  /** Its ends, its knee, and evenly spread points between them. */
  static String table(ParetoFront front, List<String> variables) {
    var shown = new TreeSet<>(Frame.evenly(front.minimized(), MOST_ROWS - 1));
    shown.add(front.knee());
    int coordinates = variables.size() <= MOST_COORDINATES ? variables.size() : 0;
    TextTable table = new TextTable();
    List<String> header = new ArrayList<>(front.objectives());
    header.addAll(variables.subList(0, coordinates));
    table.add(header);
    List<String> roles = front.roles();
    for (int k : shown) {
      ParetoFront.Entry entry = front.entries().get(k);
      List<String> row = new ArrayList<>();
      Arrays.stream(entry.objectives()).forEach(value -> row.add(Figures.of(value, DIGITS)));
      Arrays.stream(entry.solution().x(), 0, coordinates)
          .forEach(value -> row.add(Figures.of(value, DIGITS)));
      row.add(roles.get(k));
      table.add(row);
    }
    boolean whole = shown.size() == front.entries().size() && coordinates > 0;
    return table.render("  ")
        + (whole
            ? ""
            : "  --json lists every point with its variables, and --out writes front.csv\n");
  }
}
