package dev.opthash.spark;

import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;

/** Adds up the weights of each key, for learning and for packing. */
final class KeyTotals {
  private KeyTotals() {}

  /** One row for each key, with its bytes as {@code key} and its sum as {@code count}. */
  static Dataset<Row> of(Dataset<?> rows, Column key, Column weight) {
    Dataset<Row> given = rows.select(key.as("key"), weight.as("count"));
    StructField[] fields = given.schema().fields();
    SqlArguments.checkKey(fields[0].dataType());
    SqlArguments.checkWeight(fields[1].dataType());
    Column count = functions.col("count").cast(DataTypes.LongType);
    // A sum would hide a negative weight.
    Column checked =
        functions
            .when(count.lt(0), functions.raise_error(functions.lit("a weight is negative")))
            .otherwise(count);
    Column text =
        fields[0].dataType().equals(DataTypes.BinaryType)
            ? functions.col("key")
            : functions.col("key").cast(DataTypes.StringType);
    // Outside the ANSI mode, sum wraps round in silence. try_sum gives null in every mode.
    Column tooLarge =
        functions.raise_error(
            functions.concat(
                functions.lit("the count of \""),
                functions.col("key").cast(DataTypes.StringType),
                functions.lit("\" would pass 2^63 - 1")));
    return given
        .na()
        .drop()
        .groupBy(text.cast(DataTypes.BinaryType).as("key"))
        .agg(functions.try_sum(checked).as("count"))
        .withColumn("count", functions.coalesce(functions.col("count"), tooLarge));
  }
}
