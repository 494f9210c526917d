package dev.opthash.spark;

import dev.opthash.sketch.CountTable;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.expressions.UserDefinedFunction;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.jspecify.annotations.Nullable;
import scala.Function1;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;

/** Registers SQL functions in one session. */
final class SqlFunctions {
  private static final String COUNT = "_count";

  /** The prefix of the functions that need no learned sketch. */
  static final String OUR_NAME = "opthash";

  /**
   * The sessions in which a user has given a learned sketch our name. Release 1.0.0 allowed that,
   * so there {@code opthash_count} stays theirs.
   */
  private static final Set<SparkSession> NAME_TAKEN =
      Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

  private SqlFunctions() {}

  static void registerCounting(SparkSession spark, String name, LearnedLayout layout) {
    if (name.equalsIgnoreCase(OUR_NAME)) {
      NAME_TAKEN.add(spark);
    }
    front(
        spark,
        name + COUNT,
        arguments -> {
          checkKeyAndWeight(name + COUNT, arguments);
          return CountExpression.of(
              new CountExpression.Call(name + COUNT, arguments.size() == 2), layout, arguments);
        });
    UDF1<byte[], byte @Nullable []> withPrefix =
        shard -> shard == null ? null : SketchFunctions.merged(layout.learned(), shard).toBytes();
    unary(
        spark,
        name + "_with_prefix",
        functions.udf(withPrefix, DataTypes.BinaryType),
        "shard",
        SqlArguments::sketch);
  }

  /** Registers the aggregate of a Java column, under a name that its results do not show. */
  static void registerColumn(SparkSession spark, String name, LearnedLayout layout) {
    front(
        spark,
        name,
        arguments -> {
          checkKeyAndWeight("count", arguments);
          return CountExpression.ofColumn(layout, arguments);
        });
  }

  private static void checkKeyAndWeight(String name, List<Expression> arguments) {
    if (arguments.isEmpty() || arguments.size() > 2) {
      throw new IllegalArgumentException(name + " takes a key and an optional weight");
    }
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
    unary(spark, name, functions.udf(function, DataTypes.LongType), "key", SqlArguments::key);
  }

  private static void unary(
      SparkSession spark,
      String name,
      UserDefinedFunction function,
      String parameter,
      UnaryOperator<Expression> check) {
    UserDefinedFunction named = function.withName(name);
    front(
        spark,
        name,
        arguments -> {
          if (arguments.size() != 1) {
            throw new IllegalArgumentException(name + " takes one " + parameter);
          }
          return SketchFunctions.call(named, check.apply(arguments.get(0)));
        });
  }

  static void registerQueries(SparkSession spark) {
    SketchFunctions.ALL.stream()
        .filter(
            function -> !(function.name().equals(OUR_NAME + COUNT) && NAME_TAKEN.contains(spark)))
        .forEach(function -> front(spark, function.name(), function::call));
  }

  static void checkName(String name) {
    if (!name.matches("[A-Za-z]\\w*")) {
      throw new IllegalArgumentException("\"" + name + "\" is not a name of letters, digits and _");
    }
  }

  private static void front(
      SparkSession spark, String name, Function<List<Expression>, Expression> builder) {
    spark
        .sessionState()
        .functionRegistry()
        .createOrReplaceTempFunction(name, forSpark(name, builder), "java_udf");
  }

  /** A builder as Spark's registry takes it. Every function passes through here. */
  static Function1<Seq<Expression>, Expression> forSpark(
      String name, Function<List<Expression>, Expression> builder) {
    return given -> {
      List<Expression> arguments = CollectionConverters.asJava(given);
      SqlArguments.checkPositional(name, arguments);
      return builder.apply(arguments);
    };
  }
}
