package org.skipdown.ml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.ml.attribute.Attribute;
import org.apache.spark.ml.attribute.AttributeGroup;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vector;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.skipdown.data.Table;
import org.skipdown.internal.tall.RowSource;
import org.skipdown.internal.tall.TallAnalysis;
import org.skipdown.internal.text.Words;
import org.skipdown.jobs.engine.SparkEngine;
import scala.Option;

/**
 * The columns of a DataFrame that an analysis reads.
 *
 * @param variables one vector column, or a numeric column for each variable
 */
record InputColumns(
    List<String> variables, boolean vector, List<String> confounds, @Nullable String order) {

  record Tables(Table variables, @Nullable Table confounds) {}

  static InputColumns of(SkipdownParams params) {
    boolean vector = !params.isSet(params.inputCols());
    if (!vector && params.isSet(params.featuresCol())) {
      throw Words.refusal("Both featuresCol and inputCols are set. Set one of them.");
    }
    return new InputColumns(
        vector
            ? List.of(params.getOrDefault(params.featuresCol()))
            : List.of(params.getOrDefault(params.inputCols())),
        vector,
        List.of(params.getOrDefault(params.confoundCols())),
        params.isSet(params.orderCol()) ? params.getOrDefault(params.orderCol()) : null);
  }

  /** Refuses a schema that lacks a column or gives it a type that cannot be read. */
  void check(StructType schema) {
    if (schema.length() == 1 && MlMatrices.holdsMatrix(schema.fields()[0])) {
      throw Words.refusal("The DataFrame holds a matrix. Call fitMatrix, with its samples.");
    }
    for (String name : variables) {
      if (confounds.contains(name)) {
        throw Words.refusal(
            "Column '%s' is both a variable and a confound. Drop it from one list.", name);
      }
      if (!vector) {
        checkNumeric(field(schema, name));
      } else if (!field(schema, name).dataType().equals(SQLDataTypes.VectorType())) {
        throw Words.refusal(
            "Column '%s' does not hold vectors. Use a VectorAssembler, or set inputCols instead.",
            name);
      }
    }
    confounds.forEach(name -> checkNumeric(field(schema, name)));
    if (order != null) {
      field(schema, order);
    }
  }

  private static StructField field(StructType schema, String name) {
    List<StructField> fields =
        Arrays.stream(schema.fields()).filter(field -> field.name().equals(name)).toList();
    if (fields.size() != 1) {
      throw Words.refusal(
          "The DataFrame has %s '%s'. Check featuresCol, inputCols, confoundCols and orderCol"
              + " against its schema.",
          fields.isEmpty() ? "no column" : "several columns named", name);
    }
    return fields.get(0);
  }

  private static void checkNumeric(StructField field) {
    DataType type = field.dataType();
    if (!(type instanceof NumericType || type instanceof BooleanType)) {
      throw Words.refusal(
          "Column '%s' holds %s. Cast it to a number.", field.name(), type.simpleString());
    }
  }

  /** Returns the rows where they are, if the table is tall. */
  Optional<RowSource> tall(Dataset<?> dataset, SparkEngine engine) {
    check(dataset.schema());
    long rows = dataset.count();
    List<String> names = variables;
    if (vector && rows > 0) {
      Object first = dataset.select(column(variables.get(0))).first().get(0);
      names =
          first instanceof Vector values
              ? names(values.size(), field(dataset.schema(), variables.get(0)))
              : names;
    }
    return TallAnalysis.isTall(rows, names.size() + confounds.size())
        ? Optional.of(new FrameRows(names, confounds, rows, select(dataset, read()).rdd(), engine))
        : Optional.empty();
  }

  private List<String> read() {
    return Stream.concat(variables.stream(), confounds.stream()).toList();
  }

  private Dataset<Row> select(Dataset<?> dataset, List<String> names) {
    Dataset<?> sorted = order == null ? dataset : dataset.orderBy(column(order));
    return sorted.select(names.stream().map(InputColumns::column).toArray(Column[]::new));
  }

  /** Brings the columns to the driver, with the rows in order. */
  Tables collect(Dataset<?> dataset) {
    List<String> names = Stream.concat(read().stream(), Stream.ofNullable(order)).toList();
    List<Row> rows = select(dataset, names).collectAsList();
    if (rows.isEmpty()) {
      throw Words.refusal("The DataFrame has no rows.");
    }
    refuseNulls(rows, names);
    if (order != null) {
      refuseTies(rows, names.size() - 1);
    }
    return new Tables(
        vector
            ? vectors(rows, field(dataset.schema(), variables.get(0)))
            : numbers(rows, variables, 0),
        confounds.isEmpty() ? null : numbers(rows, confounds, variables.size()));
  }

  /** Quotes a name, or Spark would read a dot in it as a field of a struct. */
  private static Column column(String name) {
    return functions.col("`" + name.replace("`", "``") + "`");
  }

  private static void refuseNulls(List<Row> rows, List<String> names) {
    for (int i = 0; i < rows.size(); i++) {
      for (int j = 0; j < names.size(); j++) {
        if (rows.get(i).isNullAt(j)) {
          throw Words.refusal(
              "Row %d, column '%s' is null. Drop or fill such rows first, as with na().drop().",
              i + 1, names.get(j));
        }
      }
    }
  }

  private void refuseTies(List<Row> rows, int position) {
    for (int i = 1; i < rows.size(); i++) {
      Object value = rows.get(i).get(position);
      if (Objects.deepEquals(value, rows.get(i - 1).get(position))) {
        throw Words.refusal(
            "Two rows have %s in column '%s', so their order is unknown. Give orderCol a column of"
                + " distinct values.",
            value, order);
      }
    }
  }

  private static Table numbers(List<Row> rows, List<String> names, int first) {
    double[][] values = new double[rows.size()][names.size()];
    for (int i = 0; i < values.length; i++) {
      for (int j = 0; j < names.size(); j++) {
        values[i][j] = number(rows.get(i).get(first + j));
      }
    }
    return Table.ofRows(names, values);
  }

  static double number(Object cell) {
    return cell instanceof Boolean flag ? (flag ? 1 : 0) : ((Number) cell).doubleValue();
  }

  private static Table vectors(List<Row> rows, StructField field) {
    double[][] values =
        rows.stream().map(row -> ((Vector) row.get(0)).toArray()).toArray(double[][]::new);
    return Table.ofRows(names(values[0].length, field), values);
  }

  /** Names the variables by the column's ML attributes, where it has them. */
  private static List<String> names(int count, StructField field) {
    List<String> names = new ArrayList<>(Table.defaultNames(count));
    Option<Attribute[]> attributes = AttributeGroup.fromStructField(field).attributes();
    if (attributes.isDefined() && attributes.get().length == names.size()) {
      for (int j = 0; j < names.size(); j++) {
        Option<String> name = attributes.get()[j].name();
        if (name.isDefined()) {
          names.set(j, name.get());
        }
      }
    }
    return names;
  }
}
