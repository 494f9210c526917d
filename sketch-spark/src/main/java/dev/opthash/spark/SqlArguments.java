package dev.opthash.spark;

import java.util.List;
import java.util.Set;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.NamedArgumentExpression;
import org.apache.spark.sql.classic.ColumnNodeToExpressionConverter$;
import org.apache.spark.sql.errors.QueryCompilationErrors;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;
import scala.Option;

/** Checks and casts the arguments of the SQL functions. */
final class SqlArguments {
  private static final Set<DataType> INTEGERS =
      Set.of(
          DataTypes.ByteType,
          DataTypes.ShortType,
          DataTypes.IntegerType,
          DataTypes.LongType,
          DataTypes.NullType);

  private SqlArguments() {}

  /** Refuses {@code name => value} as Spark does for its own functions that take no names. */
  static void checkPositional(String function, List<Expression> arguments) {
    if (arguments.stream().anyMatch(NamedArgumentExpression.class::isInstance)) {
      SqlArguments.<RuntimeException>raise(
          QueryCompilationErrors.namedArgumentsNotSupported(function));
    }
  }

  /** Throws an exception of Spark's that is checked to Java, though Scala never declares it. */
  @SuppressWarnings("unchecked")
  private static <T extends Throwable> void raise(Throwable refusal) throws T {
    throw (T) refusal;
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
    checkInteger(type, "a weight");
  }

  /** An integer is the same key as its decimal text. */
  static Expression key(Expression key) {
    checkKey(key.dataType());
    return cast(
        INTEGERS.contains(key.dataType()) ? cast(key, DataTypes.StringType) : key,
        DataTypes.BinaryType);
  }

  /**
   * Spark drops the cast before it runs. Until then, it makes a user-defined function show the
   * argument as SQL in a column's name, and not as the objects behind it.
   */
  static Expression sketch(Expression argument) {
    DataType type = argument.dataType();
    if (!type.equals(DataTypes.BinaryType) && !type.equals(DataTypes.NullType)) {
      throw new IllegalArgumentException(
          "a sketch or a table is binary, not " + type.simpleString());
    }
    return cast(argument, DataTypes.BinaryType);
  }

  static Expression cast(Expression value, DataType type) {
    return new Cast(value, type, Option.empty());
  }

  /** What a column stands for, found without any session's functions. */
  static Expression expression(Column column) {
    return ColumnNodeToExpressionConverter$.MODULE$.apply(column.node());
  }

  static void checkInteger(DataType type, String name) {
    if (!INTEGERS.contains(type)) {
      throw new IllegalArgumentException(name + " must be an integer, not " + type.simpleString());
    }
  }

  /** The value of an integer that must be the same for all rows. */
  static long constant(Expression argument, String name) {
    checkInteger(argument.dataType(), name);
    if (argument.foldable() && argument.eval(null) instanceof Number number) {
      return number.longValue();
    }
    throw new IllegalArgumentException(name + " must be a constant, and not null");
  }
}
