package dev.opthash.spark;

import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.SparkSessionExtensionsProvider;
import org.apache.spark.sql.catalyst.FunctionIdentifier;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.ExpressionInfo;
import scala.Function1;
import scala.Tuple3;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.BoxedUnit;

/**
 * Gives every session the {@code opthash_} SQL functions, with no JVM code from the user. Start
 * Spark with {@code --conf spark.sql.extensions=dev.opthash.spark.OpthashExtensions}.
 */
public final class OpthashExtensions implements SparkSessionExtensionsProvider {
  /** For Spark. */
  public OpthashExtensions() {}

  /** Called by Spark. */
  @Override
  public BoxedUnit apply(SparkSessionExtensions extensions) {
    for (SketchFunctions.Definition function : SketchFunctions.ALL) {
      Function1<Seq<Expression>, Expression> builder =
          arguments -> function.call(CollectionConverters.asJava(arguments));
      ExpressionInfo info =
          new ExpressionInfo(
              getClass().getName(),
              null,
              function.name(),
              function.usage(),
              "",
              "",
              "",
              "",
              "",
              "",
              "");
      extensions.injectFunction(
          new Tuple3<>(new FunctionIdentifier(function.name()), info, builder));
    }
    return BoxedUnit.UNIT;
  }
}
