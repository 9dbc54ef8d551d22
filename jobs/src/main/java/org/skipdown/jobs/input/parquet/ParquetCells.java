package org.skipdown.jobs.input.parquet;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.StringLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.skipdown.jobs.input.grid.CellParser;
import org.skipdown.jobs.input.grid.Column;
import org.skipdown.jobs.input.grid.Scalar;

/** How each of Parquet's types becomes a cell. */
final class ParquetCells {
  private ParquetCells() {}

  /** Returns what adds so many more of a field's cells to a column. */
  static ObjLongConsumer<Column.Builder> reader(
      MessageType schema,
      int index,
      Function<ColumnDescriptor, PageReader> pages,
      CellParser parser) {
    Type field = schema.getType(index);
    if (!field.isPrimitive() || field.isRepetition(Type.Repetition.REPEATED)) {
      return (column, count) ->
          LongStream.range(0, count).forEach(unused -> column.addText("a list or a struct"));
    }
    ColumnDescriptor descriptor = schema.getColumnDescription(new String[] {field.getName()});
    PageReader lenient = new LenientPages(pages.apply(descriptor), descriptor);
    ColumnReader reader =
        new ColumnReaderImpl(descriptor, lenient, new PrimitiveConverter() {}, null);
    BiConsumer<ColumnReader, Column.Builder> cell = of(field.asPrimitiveType(), parser);
    return (column, count) -> {
      for (long i = 0; i < count; i++) {
        if (reader.getCurrentDefinitionLevel() == descriptor.getMaxDefinitionLevel()) {
          cell.accept(reader, column);
        } else {
          column.add(Double.NaN);
        }
        reader.consume();
      }
    };
  }

  /** Returns what adds a reader's current value to a column. A date or a time becomes a label. */
  private static BiConsumer<ColumnReader, Column.Builder> of(
      PrimitiveType type, CellParser parser) {
    LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
    PrimitiveTypeName stored = type.getPrimitiveTypeName();
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return number(in -> new BigDecimal(unscaled(in, stored), decimal.getScale()).doubleValue());
    }
    if (meaning instanceof IntLogicalTypeAnnotation integer && !integer.isSigned()) {
      return stored == PrimitiveTypeName.INT32
          ? number(in -> Scalar.unsigned(Integer.toUnsignedLong(in.getInteger())))
          : number(in -> Scalar.unsigned(in.getLong()));
    }
    // By name, for the Parquet of Spark 3.5 has no class for it.
    if (String.valueOf(meaning).equals("FLOAT16")) {
      return number(ParquetCells::half);
    }
    if (meaning != null
        && !(meaning instanceof IntLogicalTypeAnnotation)
        && !(meaning instanceof StringLogicalTypeAnnotation)) {
      return label(meaning.toString());
    }
    return switch (stored) {
      case DOUBLE -> number(ColumnReader::getDouble);
      case FLOAT -> number(ColumnReader::getFloat);
      case INT32 -> number(ColumnReader::getInteger);
      case INT64 -> number(in -> (double) in.getLong());
      case BOOLEAN -> number(in -> in.getBoolean() ? 1 : 0);
      case BINARY -> (in, column) -> parser.add(column, in.getBinary().toStringUsingUTF8().strip());
      case INT96, FIXED_LEN_BYTE_ARRAY -> label(stored.name());
    };
  }

  private static BiConsumer<ColumnReader, Column.Builder> number(
      ToDoubleFunction<ColumnReader> value) {
    return (in, column) -> column.add(value.applyAsDouble(in));
  }

  private static BiConsumer<ColumnReader, Column.Builder> label(String type) {
    return (in, column) -> {
      in.skip();
      column.addText(type);
    };
  }

  private static double half(ColumnReader in) {
    ByteBuffer bytes = ByteBuffer.wrap(in.getBinary().getBytes());
    return Scalar.FLOAT16.get(bytes.order(ByteOrder.LITTLE_ENDIAN), 0);
  }

  private static BigInteger unscaled(ColumnReader in, PrimitiveTypeName stored) {
    return switch (stored) {
      case INT32 -> BigInteger.valueOf(in.getInteger());
      case INT64 -> BigInteger.valueOf(in.getLong());
      default -> new BigInteger(in.getBinary().getBytes());
    };
  }
}
