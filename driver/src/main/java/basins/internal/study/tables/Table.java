package basins.internal.study.tables;

import basins.internal.output.Figures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A small table in the driver's memory. A cell is a String, a Long, a Double or null. */
public record Table(String name, List<Column> columns, List<List<@Nullable Object>> rows) {
  /** What a column holds, and so how people see it. */
  public enum Kind {
    TEXT,
    COUNT,
    OBJECTIVE,
    /** A figure of which three digits matter. */
    ROUGH,
    /** A mean of counts. */
    AMOUNT,
    /** From 0 to 1. */
    SHARE;

    String sqlType() {
      return this == TEXT ? "STRING" : this == COUNT ? "BIGINT" : "DOUBLE";
    }

    public String show(@Nullable Object cell) {
      if (!(cell instanceof Double value)) {
        return cell == null ? "-" : cell.toString();
      }
      return switch (this) {
        case TEXT, COUNT, OBJECTIVE -> Figures.of(value, 8);
        case ROUGH -> Figures.of(value, 3);
        case AMOUNT -> value < 100 ? Figures.of(value, 3) : Long.toString(Math.round(value));
        // Rounding must not turn "nearly all" into 100%.
        case SHARE -> Figures.of(100 * (value < 1 ? Math.min(value, 0.999) : value), 3) + "%";
      };
    }
  }

  /**
   * A column.
   *
   * @param key its name for programs
   * @param heading its name for people; empty to show it to programs only
   */
  public record Column(String key, String heading, Kind kind) {}

  /** Builds a table from one item a row. */
  public static final class Builder<T> {
    private final List<T> items;
    private final Table table;

    public Builder(String name, List<T> items) {
      this.items = items;
      table = new Table(name, new ArrayList<>(), new ArrayList<>());
      items.forEach(unused -> table.rows.add(new ArrayList<>()));
    }

    public Builder<T> add(
        String key, String heading, Kind kind, Function<T, @Nullable Object> cell) {
      table.columns.add(new Column(key, heading, kind));
      for (int i = 0; i < items.size(); i++) {
        table.rows.get(i).add(cell.apply(items.get(i)));
      }
      return this;
    }

    public Table build() {
      return table;
    }
  }

  /** Without the columns that are empty, or meant for programs. */
  public Table forPeople() {
    int[] kept =
        IntStream.range(0, columns.size())
            .filter(i -> !columns.get(i).heading().isEmpty())
            .filter(i -> rows.stream().anyMatch(row -> row.get(i) != null))
            .toArray();
    List<List<@Nullable Object>> narrowed = new ArrayList<>();
    for (List<@Nullable Object> row : rows) {
      List<@Nullable Object> cells = new ArrayList<>();
      Arrays.stream(kept).forEach(i -> cells.add(row.get(i)));
      narrowed.add(cells);
    }
    return new Table(name, Arrays.stream(kept).mapToObj(columns::get).toList(), narrowed);
  }

  public List<String> headings() {
    return columns.stream().map(Column::heading).toList();
  }

  /** A row's cells as people read them. */
  public List<String> shown(List<@Nullable Object> row) {
    return IntStream.range(0, columns.size())
        .mapToObj(i -> columns.get(i).kind().show(row.get(i)))
        .toList();
  }

  public boolean isText(int column) {
    return columns.get(column).kind() == Kind.TEXT;
  }
}
