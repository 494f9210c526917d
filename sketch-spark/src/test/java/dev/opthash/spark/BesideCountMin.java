package dev.opthash.spark;

import static org.apache.spark.sql.functions.col;

import dev.opthash.learn.Learner;
import dev.opthash.learn.Prefix;
import dev.opthash.sketch.Sketch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.util.sketch.CountMinSketch;

/** Times our aggregate beside {@code count_min_sketch} on a file of keys, and measures errors. */
public final class BesideCountMin {
  private static final int MEMORY = 120_000;
  private static final int ROUNDS = 12;

  private BesideCountMin() {}

  public static void main(String[] args) throws IOException {
    List<String> keys = Files.readAllLines(Path.of(args[0]));
    int cut = keys.size() / 10;
    Prefix truth = new Prefix();
    keys.forEach(truth::add);
    Path prefix = Files.write(Path.of(args[1], "prefix.txt"), keys.subList(0, cut));
    Path rest = Files.write(Path.of(args[1], "rest.txt"), keys.subList(cut, keys.size()));
    try (SparkSession spark = Keys.session().getOrCreate()) {
      Dataset<Row> first = spark.read().text(prefix.toString());
      Dataset<Row> later = spark.read().text(rest.toString()).cache();
      Sketch learned = SparkSketch.learn(first, col("value"), new Learner(), MEMORY);
      SparkSketch ours = SparkSketch.of(spark, learned);
      // Depth 4, and as many 8-byte counters as fit.
      Column countMin =
          functions.expr(
              "count_min_sketch(value, " + 2.0 / (MEMORY / 8 / 4 - 1.5) + "D, 0.93D, 1)");
      double[][] seconds = new double[2][ROUNDS];
      for (int round = 0; round < 2 * ROUNDS; round++) {
        long start = System.nanoTime();
        sum(later, round % 2 == 0 ? ours.count(col("value")) : countMin);
        seconds[round % 2][round / 2] = (System.nanoTime() - start) / 1e9;
      }
      System.out.printf(
          Locale.ROOT,
          "Median seconds: opthash %.3f, count_min_sketch %.3f; %.2f times as fast%n",
          median(seconds[0]),
          median(seconds[1]),
          median(seconds[1]) / median(seconds[0]));
      byte[] theirBytes = sum(first.union(later), countMin);
      CountMinSketch theirs = CountMinSketch.readFrom(theirBytes);
      errors(
          "count_min_sketch of depth " + theirs.depth(),
          theirBytes.length,
          truth,
          key -> (double) theirs.estimateCount(key));
      errors(
          "hybrid, one process",
          learned.info().bytes(),
          truth,
          Keys.counted(learned, keys.subList(cut, keys.size()))::estimate);
      for (int partitions : new int[] {1, 4, 32}) {
        Sketch merged =
            ours.withPrefix(sum(later.repartition(partitions), ours.count(col("value"))));
        errors(
            "hybrid, " + partitions + " partitions",
            merged.info().bytes(),
            truth,
            merged::estimate);
      }
    }
  }

  private static byte[] sum(Dataset<Row> rows, Column aggregate) {
    return rows.agg(aggregate).as(Encoders.BINARY()).head();
  }

  /** Of the rounds after the first third, which warm up. */
  private static double median(double[] seconds) {
    return DoubleStream.of(seconds).skip(ROUNDS / 3).sorted().toArray()[ROUNDS / 3];
  }

  private static void errors(
      String name, long bytes, Prefix truth, ToDoubleFunction<String> estimate) {
    double sum = 0;
    double weighted = 0;
    double total = 0;
    for (int key = 0; key < truth.size(); key++) {
      double count = (double) truth.count(key);
      double error = Math.abs(estimate.applyAsDouble(truth.key(key)) - count);
      sum += error;
      weighted += count * error;
      total += count;
    }
    System.out.printf(
        Locale.ROOT,
        "%s: %d bytes, average error %.3f, weighted error %.2f%n",
        name,
        bytes,
        sum / truth.size(),
        weighted / total);
  }
}
