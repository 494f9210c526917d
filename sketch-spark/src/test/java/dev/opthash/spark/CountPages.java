package dev.opthash.spark;

import static org.apache.spark.sql.functions.col;

import dev.opthash.learn.Learner;
import dev.opthash.sketch.Sketch;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeoutException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.StreamingQuery;

/** The manual's job: learns from one text file, counts another, and saves the sketch. */
public final class CountPages {
  private CountPages() {}

  public static void main(String[] args) throws IOException {
    try (SparkSession spark = SparkSession.builder().getOrCreate()) {
      run(spark, spark.read().text(args[0]), spark.read().text(args[1])).save(Path.of(args[2]));
    }
  }

  static Sketch run(SparkSession spark, Dataset<Row> monday, Dataset<Row> week) {
    Sketch learned = SparkSketch.learn(monday, col("value"), new Learner(), 120_000);
    SparkSketch pages = SparkSketch.of(spark, learned);
    byte[] shard = week.agg(pages.count(col("value"))).as(Encoders.BINARY()).head();
    Sketch all = pages.withPrefix(shard);
    return all;
  }

  static StreamingQuery stream(SparkSketch pages, Dataset<Row> clicks, String checkpoint, Path file)
      throws TimeoutException {
    return clicks
        .agg(pages.count(col("value")))
        .as(Encoders.BINARY())
        .writeStream()
        .outputMode("complete")
        .option("checkpointLocation", checkpoint)
        .foreachBatch((Dataset<byte[]> sum, Long batch) -> pages.withPrefix(sum.head()).save(file))
        .start();
  }
}
