package dev.opthash.spark;

import dev.opthash.sketch.Sketch;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.catalyst.FunctionIdentifier;
import org.apache.spark.sql.catalyst.analysis.FunctionRegistry;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;
import org.jspecify.annotations.Nullable;
import scala.Option;
import scala.jdk.javaapi.CollectionConverters;

/**
 * The SQL functions. A user-defined function has one signature, so each that takes a key is
 * registered for binary keys under a private name, behind a front that casts the arguments it is
 * given.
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

  /** Neighbouring rows mostly ask one sketch, which is then not parsed again. */
  private static final ThreadLocal<Map.Entry<byte[], Sketch>> LAST = new ThreadLocal<>();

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
          checkKey(arguments.get(0).dataType());
          Expression weight =
              arguments.size() == 1
                  ? new Literal(1L, DataTypes.LongType)
                  : weight(arguments.get(1));
          return new CountExpression(
              CollectionConverters.asScala(List.of(arguments.get(0), weight)).toSeq(),
              layout,
              0,
              0);
        });
    spark
        .udf()
        .register(
            name + "_with_prefix",
            (UDF1<byte[], byte @Nullable []>)
                shard -> shard == null ? null : merged(layout.learned(), shard).toBytes(),
            DataTypes.BinaryType);
  }

  static void registerQueries(SparkSession spark) {
    query(
        spark,
        "opthash_estimate",
        (sketch, key) -> sketch == null || key == null ? null : parsed(sketch).estimate(key),
        DataTypes.DoubleType);
    query(
        spark,
        "opthash_upper_bound",
        (sketch, key) -> sketch == null || key == null ? null : parsed(sketch).upperBound(key),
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
    spark.udf().register(name + "__binary", function, result);
    front(
        spark,
        name,
        arguments -> {
          if (arguments.size() != 2
              || !Set.of(DataTypes.BinaryType, DataTypes.NullType)
                  .contains(arguments.get(0).dataType())) {
            throw new IllegalArgumentException(
                name + " takes a sketch, which is binary, and a key");
          }
          return call(spark, name + "__binary", arguments.get(0), key(arguments.get(1)));
        });
  }

  static Sketch merged(byte[] one, byte[] other) {
    Sketch sum = Sketch.fromBytes(one);
    sum.merge(Sketch.fromBytes(other));
    return sum;
  }

  private static Sketch parsed(byte[] bytes) {
    Map.Entry<byte[], Sketch> last = LAST.get();
    if (last == null || !Arrays.equals(last.getKey(), bytes)) {
      last = Map.entry(bytes, Sketch.fromBytes(bytes));
      LAST.set(last);
    }
    return last.getValue();
  }

  static void checkKey(DataType type) {
    if (!(type instanceof StringType)
        && !type.equals(DataTypes.BinaryType)
        && !INTEGERS.contains(type)) {
      throw new IllegalArgumentException(
          "a key must be a string, binary or an integer, not " + type.simpleString());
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

  private static Expression weight(Expression weight) {
    checkWeight(weight.dataType());
    return cast(weight, DataTypes.LongType);
  }

  private static Expression cast(Expression value, DataType type) {
    return new Cast(value, type, Option.empty());
  }

  private static FunctionRegistry registry(SparkSession spark) {
    return spark.sessionState().functionRegistry();
  }

  private static Expression call(SparkSession spark, String name, Expression... arguments) {
    return registry(spark)
        .lookupFunctionBuilder(new FunctionIdentifier(name))
        .get()
        .apply(CollectionConverters.asScala(List.of(arguments)).toSeq());
  }

  private static void front(
      SparkSession spark, String name, Function<List<Expression>, Expression> builder) {
    registry(spark)
        .createOrReplaceTempFunction(
            name, arguments -> builder.apply(CollectionConverters.asJava(arguments)), "java_udf");
  }
}
