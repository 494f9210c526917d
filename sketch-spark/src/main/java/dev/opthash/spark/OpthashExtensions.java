package dev.opthash.spark;

import java.util.List;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.SparkSessionExtensionsProvider;
import org.apache.spark.sql.catalyst.FunctionIdentifier;
import org.apache.spark.sql.catalyst.analysis.FunctionRegistry;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.ExpressionInfo;
import scala.Function1;
import scala.Tuple3;
import scala.collection.immutable.Seq;
import scala.runtime.BoxedUnit;

/**
 * Gives every session the {@code opthash_} SQL functions, with no JVM code from the user. Start
 * Spark with {@code --conf spark.sql.extensions=dev.opthash.spark.OpthashExtensions}.
 *
 * <p>The aggregates take {@code DISTINCT}, {@code FILTER} and {@code OVER}. Over no rows, a count
 * is an empty sketch and {@code opthash_merge_agg} is null, in a correlated subquery too. Arguments
 * go by position, and a column with no alias is named by its call. The functions join the JVM's
 * built-in ones, so a permanent view may use them; those that Java registers serve only temporary
 * views.
 *
 * <p>Lookups keep what they parse. Each thread has three caches, each of 32 MB of files or one
 * larger file. The first lookup in a session adds a rule to {@code
 * spark.experimental.extraOptimizations}, which keeps a join from copying a sketch for each row.
 */
public final class OpthashExtensions implements SparkSessionExtensionsProvider {
  /** Made once, as Spark warns when it is given a function again with another builder. */
  private static final List<
          Tuple3<FunctionIdentifier, ExpressionInfo, Function1<Seq<Expression>, Expression>>>
      FUNCTIONS = SketchFunctions.ALL.stream().map(OpthashExtensions::described).toList();

  /** For Spark. */
  public OpthashExtensions() {}

  /** Called by Spark. */
  @Override
  public BoxedUnit apply(SparkSessionExtensions extensions) {
    FUNCTIONS.forEach(extensions::injectFunction);
    // Spark 4.0 and 4.1 take injected functions for temporary ones, which no permanent view may
    // use, unless the JVM's list of built-in functions has them too.
    SparkSessionExtensions onlyOurs = new SparkSessionExtensions();
    FUNCTIONS.forEach(onlyOurs::injectFunction);
    onlyOurs.registerFunctions(FunctionRegistry.builtin());
    return BoxedUnit.UNIT;
  }

  private static Tuple3<FunctionIdentifier, ExpressionInfo, Function1<Seq<Expression>, Expression>>
      described(SketchFunctions.Definition function) {
    String name = function.name();
    ExpressionInfo info =
        new ExpressionInfo(
            OpthashExtensions.class.getName(),
            null,
            name,
            function.usage(),
            "",
            "",
            "",
            "",
            "",
            "",
            "");
    return new Tuple3<>(
        new FunctionIdentifier(name), info, SqlFunctions.forSpark(name, function::call));
  }
}
