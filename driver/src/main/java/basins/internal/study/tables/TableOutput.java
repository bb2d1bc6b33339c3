package basins.internal.study.tables;

import basins.internal.output.ResultJson;
import basins.internal.output.TextTable;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** A table for a terminal, for a script and for a Spark program. */
public final class TableOutput {
  private TableOutput() {}

  public static String text(Table table) {
    Table brief = table.forPeople();
    TextTable text = new TextTable();
    text.add(brief.headings());
    brief.rows().forEach(row -> text.add(brief.shown(row)));
    return text.render("");
  }

  /** Writes the table as a field: a list with one object a row. */
  public static void json(Table table, JsonGenerator json) throws IOException {
    json.writeArrayFieldStart(table.name());
    for (List<@Nullable Object> row : table.rows()) {
      json.writeStartObject();
      for (int i = 0; i < row.size(); i++) {
        String key = table.columns().get(i).key();
        if (row.get(i) instanceof Double value) {
          ResultJson.number(json, key, value);
        } else {
          json.writeObjectField(key, row.get(i));
        }
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  public static Dataset<Row> dataset(Table table, SparkSession spark) {
    StructType schema = new StructType();
    for (Table.Column column : table.columns()) {
      schema = schema.add(column.key(), column.kind().sqlType());
    }
    List<Row> rows = new ArrayList<>();
    table.rows().forEach(row -> rows.add(RowFactory.create(row.toArray())));
    return spark.createDataFrame(rows, schema);
  }
}
