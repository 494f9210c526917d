package dev.opthash.spark;

import static org.apache.spark.sql.functions.col;

import dev.opthash.sketch.Sketch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.Trigger;

/**
 * Restarts a streaming query from files that a release wrote: two learned sketches, and the
 * checkpoint of {@link #nextBatch} after two batches, on Spark 4.0.1. Never write those files
 * again.
 */
final class ReleasedCheckpoint {
  private static final int BATCH_ROWS = 3000;

  private ReleasedCheckpoint() {}

  /** Whether the third batch, run on a copy, ends with the counts of all three. */
  static boolean restarts(SparkSession spark, Path released, Path copy) throws Exception {
    copy(released, copy);
    Row shards = nextBatch(spark, copy);
    List<String> keys =
        LongStream.range(0, 3 * BATCH_ROWS).mapToObj(row -> "key " + row % 600).toList();
    Sketch exact = Sketch.load(copy.resolve("static.sketch")).shard();
    keys.forEach(exact::update);
    Sketch hybrid = Sketch.fromBytes((byte[]) shards.get(1));
    return Arrays.equals((byte[]) shards.get(0), exact.toBytes())
        && hybrid.total() == keys.size()
        && hybrid.estimate("key 1") == 15
        && keys.stream().allMatch(key -> hybrid.upperBound(key) >= 15);
  }

  private static Row nextBatch(SparkSession spark, Path folder) throws Exception {
    SparkSketch exact = SparkSketch.of(spark, Sketch.load(folder.resolve("static.sketch")));
    SparkSketch hybrid = SparkSketch.of(spark, Sketch.load(folder.resolve("hybrid.sketch")));
    Dataset<Row> keys = numbers(spark, 2).selectExpr("concat('key ', value % 600) AS key");
    return runBatch(keys.agg(exact.count(col("key")), hybrid.count(col("key"))), folder).get(0);
  }

  static void copy(Path released, Path copy) throws IOException {
    try (Stream<Path> files = Files.walk(released)) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(released.relativize(file)));
      }
    }
  }

  /** The source makes up its rows, so the checkpoint names no path. */
  static Dataset<Row> numbers(SparkSession spark, int partitions) {
    return spark
        .readStream()
        .format("rate-micro-batch")
        .option("rowsPerBatch", BATCH_ROWS)
        .option("numPartitions", partitions)
        .load();
  }

  static List<Row> runBatch(Dataset<Row> query, Path folder) throws Exception {
    List<Row> results = new ArrayList<>();
    query
        .writeStream()
        .outputMode("complete")
        .option("checkpointLocation", folder.resolve("checkpoint").toString())
        .trigger(Trigger.AvailableNow())
        .foreachBatch(
            (Dataset<Row> batch, Long number) -> {
              results.addAll(batch.collectAsList());
            })
        .start()
        .awaitTermination();
    return results;
  }
}
