package dev.opthash.spark;

import dev.opthash.learn.Learner;
import dev.opthash.sketch.Sketch;
import java.util.List;
import java.util.UUID;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.analysis.Star;
import org.apache.spark.sql.classic.ExpressionUtils;
import org.apache.spark.sql.expressions.Aggregator;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/**
 * A learned sketch on a Spark session, with its scheme sent to each executor once.
 *
 * <p>Keys may be strings, binary or integers, and weights integers. Strings are compared byte for
 * byte, so a collation other than {@code UTF8_BINARY} is refused. Rows with a null key or weight
 * are skipped. Every aggregate is a <em>shard</em>, in the format of a sketch file: it holds the
 * rows that were aggregated and not the prefix, so that groups and batches can be merged. {@link
 * #withPrefix} adds the prefix, once.
 *
 * <p>An instance is immutable. Any number of threads may share it, its columns and its aggregator,
 * and call the static methods at once. Each {@link Sketch} that is returned is the caller's own,
 * and is no more thread-safe than any other.
 *
 * <p>An instance belongs to the driver and is not serialisable. Send its columns or its aggregator
 * to executors, or the {@link Sketch} itself.
 *
 * <p>What is wrong in the rows, such as a negative weight or a sum past 2⁶³ − 1, shows only when a
 * job runs. The job then fails with Spark's own exception, whose message or cause says why.
 */
public final class SparkSketch {
  /** Null in a copy by Kryo, which would otherwise make a session that cannot work. */
  private final transient @Nullable SparkSession spark;

  private final byte[] learned;
  private final LearnedLayout layout;

  /** The name of its aggregate for {@code count(col("*"))}. */
  private final String name = "opthash_" + UUID.randomUUID().toString().replace("-", "");

  private SparkSketch(SparkSession spark, byte[] learned) {
    this.spark = spark;
    this.learned = learned;
    layout = new LearnedLayout(spark, learned);
  }

  /**
   * Puts a sketch as it is now on a session, which must not be a Spark Connect one. Its aggregates
   * also work in every other session of the same Spark context. No thread may change the sketch
   * during this call.
   *
   * @throws IllegalArgumentException if the sketch is adaptive, as that mode cannot be merged
   */
  public static SparkSketch of(SparkSession spark, Sketch sketch) {
    // This is called only to refuse an adaptive sketch.
    sketch.shard();
    SparkSketch shared = new SparkSketch(spark, sketch.toBytes());
    registerQueries(spark);
    return shared;
  }

  /**
   * Learns from a prefix in which each row counts once. It throws as {@link #learn(Dataset, Column,
   * Column, Learner, long)} does.
   */
  public static Sketch learn(Dataset<?> prefix, Column key, Learner learner, long memory) {
    return learn(prefix, key, functions.lit(1L), learner, memory);
  }

  /**
   * Learns a sketch that holds the prefix's counts, with {@code memory} in place of the learner's
   * own. The prefix is counted on the cluster. The driver gets the keys that could fit and a sample
   * of the others, and solves.
   *
   * @throws IllegalArgumentException if the key or the weight has another type or collation, the
   *     mode is adaptive, no row has both a key and a weight, the learner's settings do not fit the
   *     prefix, or the memory is above 1 GB or too small
   * @throws IllegalStateException if the solver finds no scheme
   */
  public static Sketch learn(
      Dataset<?> prefix, Column key, Column weight, Learner learner, long memory) {
    return ClusterLearning.learn(prefix, key, weight, learner.withMemory(memory), memory);
  }

  /**
   * The aggregate that counts each row's key once. It is checked as {@link #count(Column, Column)}
   * is.
   */
  public Column count(Column key) {
    if (SqlArguments.expression(key) instanceof Star) {
      // Spark expands a star only in a call by name.
      SqlFunctions.registerColumn(session(), name, layout);
      return functions.call_function(name, key);
    }
    return count(key, functions.lit(1L));
  }

  /**
   * The aggregate that counts each row's key with a weight. Types are known only once the column is
   * applied to a dataset, so it is that call, such as {@code agg}, which throws {@link
   * IllegalArgumentException} for a key or a weight of another type or collation.
   */
  public Column count(Column key, Column weight) {
    return ExpressionUtils.column(
        CountExpression.ofColumn(
            layout, List.of(ExpressionUtils.expression(key), ExpressionUtils.expression(weight))));
  }

  /** The same for a typed dataset of keys. It is given Java strings, which have no collation. */
  public Aggregator<String, ?, byte[]> aggregator() {
    return new Counting<>(layout, (shard, key) -> shard.update(key));
  }

  /**
   * The learned sketch with the counts of one aggregate.
   *
   * @throws IllegalArgumentException if that is damaged, no sketch or of another scheme, or holds
   *     the prefix already
   * @throws ArithmeticException if the total would pass 2⁶³ − 1
   */
  public Sketch withPrefix(byte[] shard) {
    return SketchFunctions.merged(learned, shard);
  }

  /**
   * Registers the aggregate {@code NAME_count(key[, weight])} and the function {@code
   * NAME_with_prefix(shard)} for SQL, with those of {@link #registerQueries}, in the session that
   * {@link #of} was given. They replace any functions of those names. A query that gives one the
   * wrong keys or weights throws {@link IllegalArgumentException} when Spark analyses it.
   *
   * @throws IllegalArgumentException unless the name is a letter followed by letters, digits and
   *     {@code _}
   */
  public void register(String name) {
    SqlFunctions.checkName(name);
    SqlFunctions.registerCounting(session(), name, layout);
    registerQueries(session());
  }

  private SparkSession session() {
    if (spark == null) {
      throw new IllegalStateException(
          "a serialised SparkSketch has no session; use the one that SparkSketch.of returned");
    }
    return spark;
  }

  /**
   * Registers in one session the functions that {@link OpthashExtensions} gives to all, such as
   * {@code opthash_count}, {@code opthash_estimate} and {@code opthash_merge}. Bytes that are
   * damaged or foreign, or sketches that cannot be merged, fail the job.
   */
  public static void registerQueries(SparkSession spark) {
    SqlFunctions.registerQueries(spark);
  }
}
