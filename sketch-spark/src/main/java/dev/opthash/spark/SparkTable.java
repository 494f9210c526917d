package dev.opthash.spark;

import dev.opthash.learn.Packer;
import dev.opthash.sketch.CountTable;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;

/**
 * Packs a dataset into a {@link CountTable} on the cluster, and looks its counts up from SQL. Any
 * number of threads may call these methods at once. They do not work over Spark Connect.
 *
 * <p>Keys and weights are those of {@link SparkSketch}: keys are strings in {@code UTF8_BINARY},
 * binary or integers, weights are integers, and rows in which either is null are skipped.
 *
 * <p>The driver holds several copies of the table while it joins the parts, and a task about a
 * million keys at most. With a memory, the packer may build the table more than once, and each
 * build shuffles two hashes and a count for each key.
 */
public final class SparkTable {
  private SparkTable() {}

  /**
   * Packs the number of rows that each key has. It throws as {@link #pack(Dataset, Column, Column,
   * Packer)} does.
   */
  public static CountTable pack(Dataset<?> rows, Column key, Packer packer) {
    return pack(rows, key, functions.lit(1L), packer);
  }

  /**
   * Packs the sum of each key's weights, into the table that {@link Packer#pack} would make of
   * them. The driver gets the number of keys that have each count, solves, and joins the parts that
   * the executors build. It never holds the keys.
   *
   * <p>The sums are persisted until this returns. Spark computes lost ones again, so the rows must
   * be the same each time they are read.
   *
   * <p>A negative weight, or a key whose sum would pass 2⁶³ − 1, fails the job with Spark's own
   * exception, whether or not the ANSI mode is on.
   *
   * @throws IllegalArgumentException if the key or the weight has another type or collation, the
   *     packer has a scheme, or {@link Packer#pack} would throw it
   * @throws IllegalStateException if the solver finds no scheme
   */
  public static CountTable pack(Dataset<?> rows, Column key, Column weight, Packer packer) {
    return ClusterPacking.pack(rows, key, weight, packer);
  }

  /**
   * Sends a table to each executor once, and registers {@code NAME_estimate(key)}, {@code
   * NAME_lower_bound(key)} and {@code NAME_upper_bound(key)} in this session. Each gives a {@code
   * BIGINT}, or null for a null key. They replace any functions of those names.
   *
   * @throws IllegalArgumentException unless the name is a letter followed by letters, digits and
   *     {@code _}, or if it is {@code opthash}, whose functions are {@link
   *     SparkSketch#registerQueries}'s
   */
  public static void register(SparkSession spark, String name, CountTable table) {
    SqlFunctions.checkName(name);
    if (name.equalsIgnoreCase(SqlFunctions.OUR_NAME)) {
      throw new IllegalArgumentException(
          "a table cannot be named \"" + name + "\", as it would replace opthash_estimate");
    }
    SqlFunctions.registerTable(
        spark, name, new ParsedBroadcast<>(spark, table.toBytes(), CountTable::fromBytes));
  }
}
