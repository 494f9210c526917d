package dev.opthash.spark;

import java.io.Serializable;
import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/**
 * A handle on a broadcast file, which each executor parses once. The broadcast is a plain byte
 * array, which Kryo takes with no registration. Spark drops it once no handle is left on the
 * driver.
 */
final class ParsedBroadcast<T> implements Serializable {
  private static final long serialVersionUID = 1;

  /** Tasks share its result, which must not refer to the array, or neither would be freed. */
  interface Parser<T> extends Serializable {
    T parse(byte[] bytes);
  }

  /**
   * An executor's tasks all get the same array from a broadcast, so its identity is the key. An
   * entry goes when Spark drops the array.
   */
  @SuppressWarnings("ArrayAsKeyOfSetOrMap")
  private static final Map<byte[], Object> PARSED =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final Broadcast<byte[]> bytes;
  private final Parser<T> parser;

  /** Spares a task the lock of the map for each of its rows. */
  private transient @Nullable T parsed;

  /** The array must not be changed, or given to another parser. */
  ParsedBroadcast(SparkSession spark, byte[] bytes, Parser<T> parser) {
    this.bytes = JavaSparkContext.fromSparkContext(spark.sparkContext()).broadcast(bytes);
    this.parser = parser;
  }

  byte[] bytes() {
    return bytes.value();
  }

  @SuppressWarnings("unchecked") // An array has only one parser.
  T parsed() {
    T known = parsed;
    if (known == null) {
      known = (T) PARSED.computeIfAbsent(bytes(), parser::parse);
      parsed = known;
    }
    return known;
  }
}
