package dev.opthash.spark;

import dev.opthash.learn.Packer;
import dev.opthash.sketch.ConcurrentSketch;
import dev.opthash.sketch.CountTable;
import dev.opthash.sketch.Mode;
import dev.opthash.sketch.Sketch;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.SparkSession;

/** The drill's part in which sketches and tables travel as objects, by a Kryo told nothing. */
final class KryoCases {
  private static final List<String> KEYS = Keys.between(0, 20_000);

  private KryoCases() {}

  static void run(SparkSession spark, BiConsumer<String, Boolean> check) {
    Sketch empty = Keys.learned(Mode.STATIC).shard();
    Sketch counted = Keys.counted(empty, KEYS);
    byte[] file = counted.toBytes();
    CountTable table = new Packer().pack(Keys.finished(KEYS));
    check.accept(
        "Encoders.kryo keeps a Sketch's counts",
        Arrays.equals(encoded(spark, counted, Sketch.class).toBytes(), file));
    check.accept(
        "and a ConcurrentSketch's",
        Arrays.equals(
            encoded(spark, ConcurrentSketch.of(counted), ConcurrentSketch.class)
                .snapshot()
                .toBytes(),
            file));
    check.accept(
        "and a CountTable's",
        Arrays.equals(encoded(spark, table, CountTable.class).toBytes(), table.toBytes()));

    JavaRDD<String> keys =
        JavaSparkContext.fromSparkContext(spark.sparkContext()).parallelize(KEYS, 4);
    Sketch sum =
        keys.aggregate(
            empty,
            (sketch, key) -> {
              sketch.update(key);
              return sketch;
            },
            (sketch, other) -> {
              sketch.merge(other);
              return sketch;
            });
    check.accept("rdd.aggregate counts into a Sketch", Arrays.equals(sum.toBytes(), file));
    ConcurrentSketch shared =
        keys.aggregate(
            ConcurrentSketch.of(empty),
            (sketch, key) -> {
              sketch.update(key);
              return sketch;
            },
            (sketch, other) -> {
              sketch.merge(other.snapshot());
              return sketch;
            });
    check.accept("and into a ConcurrentSketch", Arrays.equals(shared.snapshot().toBytes(), file));
    // A table cannot change, so each task hands back the one that it was sent.
    CountTable returned = keys.aggregate(table, (sent, key) -> sent, (own, sent) -> sent);
    check.accept(
        "and carries a CountTable there and back",
        Arrays.equals(returned.toBytes(), table.toBytes())
            && returned.estimate("key 1") == Collections.frequency(KEYS, "key 1"));
  }

  /** The value, once an executor has decoded it and encoded it again. */
  private static <T> T encoded(SparkSession spark, T value, Class<T> type) {
    return spark
        .createDataset(List.of(value), Encoders.kryo(type))
        .repartition(2)
        .map((MapFunction<T, T>) same -> same, Encoders.kryo(type))
        .head();
  }
}
