package basins.internal.study.tables;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.DelegatingPositionOutputStream;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.apache.spark.sql.Row;

/** A Parquet file made in memory, in the layout that Spark SQL would give it. */
final class ParquetBytes implements OutputFile {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

  /** A column with any name, and a type as Spark SQL spells it. */
  record Field(String name, String type) {
    Type inParquet() {
      return switch (type) {
        case "STRING" ->
            Types.optional(PrimitiveTypeName.BINARY)
                .as(LogicalTypeAnnotation.stringType())
                .named(name);
        case "INT" -> Types.optional(PrimitiveTypeName.INT32).named(name);
        case "BIGINT" -> Types.optional(PrimitiveTypeName.INT64).named(name);
        case "DOUBLE" -> Types.optional(PrimitiveTypeName.DOUBLE).named(name);
        case "BOOLEAN" -> Types.optional(PrimitiveTypeName.BOOLEAN).named(name);
        case "ARRAY<DOUBLE>" ->
            Types.optionalList().optionalElement(PrimitiveTypeName.DOUBLE).named(name);
        default -> throw new IllegalArgumentException(type);
      };
    }
  }

  private ParquetBytes() {}

  /** The file of {@code rows}, whose {@code columns} are stated as in {@link RunRows}. */
  static byte[] of(String columns, List<Row> rows) {
    return of(
        Arrays.stream(columns.split(", ", -1))
            .map(column -> column.split(" ", 2))
            .map(parts -> new Field(parts[0], parts[1]))
            .toList(),
        rows);
  }

  static byte[] of(List<Field> fields, List<Row> rows) {
    MessageType schema = new MessageType("table", fields.stream().map(Field::inParquet).toList());
    ParquetBytes file = new ParquetBytes();
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(file).withType(schema).build()) {
      for (Row row : rows) {
        Group group = new SimpleGroup(schema);
        for (int i = 0; i < row.length(); i++) {
          if (!row.isNullAt(i)) {
            add(group, i, row.get(i));
          }
        }
        writer.write(group);
      }
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    return file.bytes.toByteArray();
  }

  private static void add(Group group, int field, Object value) {
    if (value instanceof double[] numbers) {
      Group list = group.addGroup(field);
      for (double number : numbers) {
        list.addGroup(0).add(0, number);
      }
    } else if (value instanceof Integer number) {
      group.add(field, number.intValue());
    } else if (value instanceof Long number) {
      group.add(field, number.longValue());
    } else if (value instanceof Double number) {
      group.add(field, number.doubleValue());
    } else if (value instanceof Boolean flag) {
      group.add(field, flag);
    } else {
      group.add(field, (String) value);
    }
  }

  @Override
  public PositionOutputStream create(long blockSizeHint) {
    return new DelegatingPositionOutputStream(bytes) {
      @Override
      public long getPos() {
        return bytes.size();
      }
    };
  }

  @Override
  public PositionOutputStream createOrOverwrite(long blockSizeHint) {
    return create(blockSizeHint);
  }

  @Override
  public boolean supportsBlockSize() {
    return false;
  }

  @Override
  public long defaultBlockSize() {
    return 0;
  }
}
