package dev.opthash.spark;

import static dev.opthash.spark.SqlArguments.cast;
import static dev.opthash.spark.SqlArguments.constant;
import static dev.opthash.spark.SqlArguments.key;
import static dev.opthash.spark.SqlArguments.sketch;

import dev.opthash.sketch.Sketch;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.api.java.UDF2;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.aggregate.AggregateExpression;
import org.apache.spark.sql.classic.ExpressionUtils;
import org.apache.spark.sql.expressions.UserDefinedFunction;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * The SQL functions that need no learned sketch. Each checks and casts its arguments, and most then
 * call a user-defined function, which has only one signature.
 */
final class SketchFunctions {
  /**
   * One function.
   *
   * @param parameters as its usage shows them; the optional one is the last, in brackets
   * @param builder takes as many arguments as that allows
   */
  record Definition(
      String name,
      String parameters,
      String gives,
      Function<List<Expression>, Expression> builder) {
    String usage() {
      return name + "(" + parameters + ") gives " + gives + ".";
    }

    Expression call(List<Expression> arguments) {
      int max = parameters.split(",", -1).length;
      try {
        if (arguments.size() > max
            || arguments.size() < (parameters.endsWith("]") ? max - 1 : max)) {
          throw new IllegalArgumentException(
              "it was given "
                  + arguments.size()
                  + (arguments.size() == 1 ? " argument" : " arguments"));
        }
        return builder.apply(arguments);
      } catch (IllegalArgumentException refused) {
        throw new IllegalArgumentException(
            name + " takes (" + parameters + "): " + refused.getMessage(), refused);
      }
    }
  }

  private static final DataType TOP_KEYS =
      DataTypes.createArrayType(
          new StructType()
              .add("key", DataTypes.StringType, false)
              .add("estimate", DataTypes.DoubleType, false)
              .add("cut", DataTypes.BooleanType, false)
              .add("bytes", DataTypes.BinaryType, false),
          false);

  // Each is made once, or Spark would not see that two equal calls are equal, as GROUP BY needs.
  // It names a result column after the function, where the query gives no alias.
  private static final UserDefinedFunction MERGE =
      udf(
          "opthash_merge",
          DataTypes.BinaryType,
          (byte[] one, byte[] other) -> merged(one, other).toBytes());
  private static final UserDefinedFunction MERGE_ALL =
      functions.udaf(new Summing(), Encoders.BINARY()).withName("opthash_merge_agg");
  private static final UserDefinedFunction ESTIMATE =
      udf(
          "opthash_estimate",
          DataTypes.DoubleType,
          (byte[] sketch, byte[] key) -> Answers.of(sketch).estimate().applyAsDouble(key));
  private static final UserDefinedFunction UPPER_BOUND =
      udf(
          "opthash_upper_bound",
          DataTypes.LongType,
          (byte[] sketch, byte[] key) -> Answers.of(sketch).upperBound().applyAsLong(key));
  private static final UserDefinedFunction TOP =
      udf("opthash_top", TOP_KEYS, (byte[] sketch, Long keys) -> top(sketch, narrowed(keys)));
  private static final UserDefinedFunction TOP_ALL =
      functions
          .udf(
              (UDF1<byte[], @Nullable Object>)
                  sketch -> sketch == null ? null : top(sketch, Integer.MAX_VALUE),
              TOP_KEYS)
          .withName("opthash_top");
  private static final UserDefinedFunction DECAY =
      udf("opthash_decay", DataTypes.BinaryType, SketchFunctions::decayed);

  static final List<Definition> ALL =
      List.of(
          new Definition(
              "opthash_count",
              "key, bytes[, top]",
              "a sketch of the rows in so many bytes, with the names of its top keys",
              arguments -> count(new CountExpression.Call("opthash_count", false), arguments)),
          new Definition(
              "opthash_count_weighted",
              "key, weight, bytes[, top]",
              "the same with a weight for each row",
              arguments ->
                  count(new CountExpression.Call("opthash_count_weighted", true), arguments)),
          new Definition(
              "opthash_merge",
              "sketch, sketch",
              "the sum of two sketches",
              arguments -> call(MERGE, sketch(arguments.get(0)), sketch(arguments.get(1)))),
          new Definition(
              "opthash_merge_agg",
              "sketch",
              "the sum of a group's sketches",
              SketchFunctions::mergeAll),
          new Definition(
              "opthash_estimate",
              "sketch or table, key",
              "the key's estimated count",
              arguments -> lookup(ESTIMATE, sketch(arguments.get(0)), key(arguments.get(1)))),
          new Definition(
              "opthash_upper_bound",
              "sketch or table, key",
              "a count that the key is not above",
              arguments -> lookup(UPPER_BOUND, sketch(arguments.get(0)), key(arguments.get(1)))),
          new Definition(
              "opthash_top",
              "sketch[, n]",
              "an array of the heaviest keys, each with key, estimate, cut and bytes",
              SketchFunctions::top),
          new Definition(
              "opthash_decay",
              "sketch, factor",
              "the sketch with its counts multiplied by a factor from 0 to 1",
              SketchFunctions::decay));

  private SketchFunctions() {}

  private static Expression count(CountExpression.Call call, List<Expression> arguments) {
    List<Expression> sizes = arguments.subList(call.weighted() ? 2 : 1, arguments.size());
    long top = sizes.size() > 1 ? constant(sizes.get(1), "top") : 0;
    return CountExpression.of(
        call, new CreatedLayout(constant(sizes.get(0), "bytes"), narrowed(top)), arguments);
  }

  /** Spark adds {@code DISTINCT} and {@code FILTER} only to an aggregate that it wraps itself. */
  private static Expression mergeAll(List<Expression> arguments) {
    return ((AggregateExpression) call(MERGE_ALL, sketch(arguments.get(0)))).aggregateFunction();
  }

  /** A call that only reads its first argument, which many rows may share. */
  private static Expression lookup(UserDefinedFunction function, Expression... arguments) {
    JoinedFiles.install();
    return call(function, arguments);
  }

  private static int narrowed(long number) {
    return (int) Math.max(Integer.MIN_VALUE, Math.min(Integer.MAX_VALUE, number));
  }

  /** A function that gives null if either argument is. */
  private static <T> UserDefinedFunction udf(
      String name, DataType result, UDF2<byte[], T, Object> function) {
    UDF2<byte[], T, @Nullable Object> guarded =
        (first, second) -> first == null || second == null ? null : function.call(first, second);
    return functions.udf(guarded, result).withName(name);
  }

  static Sketch merged(byte[] one, byte[] other) {
    Sketch sum = Sketch.fromBytes(one);
    sum.merge(Sketch.fromBytes(other));
    return sum;
  }

  private static Expression top(List<Expression> arguments) {
    if (arguments.size() == 1) {
      return lookup(TOP_ALL, sketch(arguments.get(0)));
    }
    SqlArguments.checkInteger(arguments.get(1).dataType(), "n");
    return lookup(TOP, sketch(arguments.get(0)), cast(arguments.get(1), DataTypes.LongType));
  }

  private static List<Row> top(byte[] file, int keys) {
    Sketch sketch = Answers.of(file).sketch().get();
    if (sketch.info().top() == 0) {
      throw new IllegalArgumentException(
          "the sketch keeps no names; give opthash_count a top, as in opthash_count(key, 120000,"
              + " 100)");
    }
    return sketch.top(keys).stream()
        .map(key -> RowFactory.create(key.key(), key.estimate(), key.isCut(), key.bytes()))
        .toList();
  }

  private static Expression decay(List<Expression> arguments) {
    DataType type = arguments.get(1).dataType();
    if (!(type instanceof NumericType) && !type.equals(DataTypes.NullType)) {
      throw new IllegalArgumentException("the factor must be a number, not " + type.simpleString());
    }
    return call(DECAY, sketch(arguments.get(0)), cast(arguments.get(1), DataTypes.DoubleType));
  }

  private static byte[] decayed(byte[] bytes, Double factor) {
    Sketch sketch = Sketch.fromBytes(bytes);
    sketch.decay(factor);
    return sketch.toBytes();
  }

  static Expression call(UserDefinedFunction function, Expression... arguments) {
    return SqlArguments.expression(
        function.apply(Stream.of(arguments).map(ExpressionUtils::column).toArray(Column[]::new)));
  }
}
