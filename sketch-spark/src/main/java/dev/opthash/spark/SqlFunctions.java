package dev.opthash.spark;

import dev.opthash.sketch.CountTable;
import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.internal.SketchFiles;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.classic.ColumnNodeToExpressionConverter$;
import org.apache.spark.sql.classic.ExpressionUtils;
import org.apache.spark.sql.expressions.UserDefinedFunction;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;
import org.jspecify.annotations.Nullable;
import scala.Option;
import scala.jdk.javaapi.CollectionConverters;

/**
 * The SQL functions. A user-defined function has one signature, so each that takes a key is written
 * for binary keys, behind a front that checks and casts the arguments it is given.
 */
final class SqlFunctions {
  static final String COUNT = "_count";

  private static final Set<DataType> INTEGERS =
      Set.of(
          DataTypes.ByteType,
          DataTypes.ShortType,
          DataTypes.IntegerType,
          DataTypes.LongType,
          DataTypes.NullType);

  /** What a sketch and a table both answer. */
  private record Answers(ToDoubleFunction<byte[]> estimate, ToLongFunction<byte[]> upperBound) {}

  /** Neighbouring rows mostly ask one sketch or table, which is then not parsed again. */
  private static final ThreadLocal<Map.Entry<byte[], Answers>> LAST = new ThreadLocal<>();

  private SqlFunctions() {}

  static void registerCounting(SparkSession spark, String name, SharedLayout layout) {
    front(
        spark,
        name + COUNT,
        arguments -> {
          if (arguments.isEmpty() || arguments.size() > 2) {
            throw new IllegalArgumentException(
                name + COUNT + " takes a key and an optional weight");
          }
          return CountExpression.of(
              layout,
              arguments.get(0),
              arguments.size() == 1 ? new Literal(1L, DataTypes.LongType) : arguments.get(1));
        });
    spark
        .udf()
        .register(
            name + "_with_prefix",
            (UDF1<byte[], byte @Nullable []>)
                shard -> shard == null ? null : merged(layout.learned(), shard).toBytes(),
            DataTypes.BinaryType);
  }

  static void registerTable(SparkSession spark, String name, ParsedBroadcast<CountTable> table) {
    lookup(spark, name + "_estimate", key -> key == null ? null : table.parsed().estimate(key));
    lookup(
        spark, name + "_lower_bound", key -> key == null ? null : table.parsed().lowerBound(key));
    lookup(
        spark, name + "_upper_bound", key -> key == null ? null : table.parsed().upperBound(key));
  }

  private static void lookup(
      SparkSession spark, String name, UDF1<byte[], @Nullable Long> function) {
    UserDefinedFunction binary = functions.udf(function, DataTypes.LongType).withName(name);
    front(
        spark,
        name,
        arguments -> {
          if (arguments.size() != 1) {
            throw new IllegalArgumentException(name + " takes one key");
          }
          return expression(binary.apply(ExpressionUtils.column(key(arguments.get(0)))));
        });
  }

  static void registerQueries(SparkSession spark) {
    query(
        spark,
        "opthash_estimate",
        (sketch, key) ->
            sketch == null || key == null ? null : parsed(sketch).estimate().applyAsDouble(key),
        DataTypes.DoubleType);
    query(
        spark,
        "opthash_upper_bound",
        (sketch, key) ->
            sketch == null || key == null ? null : parsed(sketch).upperBound().applyAsLong(key),
        DataTypes.LongType);
    spark
        .udf()
        .register(
            "opthash_merge",
            (UDF2<byte[], byte[], byte @Nullable []>)
                (one, other) -> one == null || other == null ? null : merged(one, other).toBytes(),
            DataTypes.BinaryType);
  }

  private static void query(
      SparkSession spark,
      String name,
      UDF2<byte[], byte[], @Nullable Object> function,
      DataType result) {
    // Spark names a result column after this, where the query gives no alias.
    UserDefinedFunction binary = functions.udf(function, result).withName(name + "__binary");
    front(
        spark,
        name,
        arguments -> {
          if (arguments.size() != 2
              || !Set.of(DataTypes.BinaryType, DataTypes.NullType)
                  .contains(arguments.get(0).dataType())) {
            throw new IllegalArgumentException(
                name + " takes a sketch or a table, which is binary, and a key");
          }
          return expression(
              binary.apply(
                  ExpressionUtils.column(arguments.get(0)),
                  ExpressionUtils.column(key(arguments.get(1)))));
        });
  }

  static Sketch merged(byte[] one, byte[] other) {
    Sketch sum = Sketch.fromBytes(one);
    sum.merge(Sketch.fromBytes(other));
    return sum;
  }

  private static Answers parsed(byte[] bytes) {
    Map.Entry<byte[], Answers> last = LAST.get();
    if (last == null || !Arrays.equals(last.getKey(), bytes)) {
      last = Map.entry(bytes, parse(bytes));
      LAST.set(last);
    }
    return last.getValue();
  }

  private static Answers parse(byte[] bytes) {
    return SketchFiles.open(
        bytes,
        sketch -> new Answers(sketch::estimate, sketch::upperBound),
        table -> new Answers(key -> (double) table.estimate(key), table::upperBound));
  }

  static void checkName(String name) {
    if (!name.matches("[A-Za-z]\\w*")) {
      throw new IllegalArgumentException("\"" + name + "\" is not a name of letters, digits and _");
    }
  }

  static void checkKey(DataType type) {
    if (!(type instanceof StringType)
        && !type.equals(DataTypes.BinaryType)
        && !INTEGERS.contains(type)) {
      throw new IllegalArgumentException(
          "a key must be a string, binary or an integer, not " + type.simpleString());
    }
    // Every other collation has strings that are equal to SQL and differ in their bytes.
    if (type instanceof StringType text && !text.isUTF8BinaryCollation()) {
      throw new IllegalArgumentException(
          "opthash compares keys byte for byte, so it cannot honour the collation "
              + text.collationName()
              + "; use CAST(key AS BINARY) to count each spelling apart, or normalise first, as in"
              + " CAST(lower(rtrim(key)) AS BINARY)");
    }
  }

  static void checkWeight(DataType type) {
    if (!INTEGERS.contains(type)) {
      throw new IllegalArgumentException("a weight must be an integer, not " + type.simpleString());
    }
  }

  /** An integer is the same key as its decimal text. */
  private static Expression key(Expression key) {
    checkKey(key.dataType());
    return cast(
        INTEGERS.contains(key.dataType()) ? cast(key, DataTypes.StringType) : key,
        DataTypes.BinaryType);
  }

  private static Expression cast(Expression value, DataType type) {
    return new Cast(value, type, Option.empty());
  }

  /** What a column stands for, found without any session's functions. */
  static Expression expression(Column column) {
    return ColumnNodeToExpressionConverter$.MODULE$.apply(column.node());
  }

  private static void front(
      SparkSession spark, String name, Function<List<Expression>, Expression> builder) {
    spark
        .sessionState()
        .functionRegistry()
        .createOrReplaceTempFunction(
            name, arguments -> builder.apply(CollectionConverters.asJava(arguments)), "java_udf");
  }
}
