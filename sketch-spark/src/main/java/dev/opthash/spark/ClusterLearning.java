package dev.opthash.spark;

import dev.opthash.learn.Learner;
import dev.opthash.learn.Prefix;
import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.internal.SketchAccess;
import dev.opthash.sketch.internal.bits.KeyHash;
import dev.opthash.sketch.internal.counting.Layout;
import dev.opthash.sketch.internal.counting.Tally;
import dev.opthash.sketch.internal.format.SketchFile;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import scala.Tuple2;

/**
 * Learns on the driver from the part of a prefix that matters, and counts all of it on the cluster.
 */
final class ClusterLearning {
  /** An upper limit on the keys stored for each byte, since each takes at least 12 bits. */
  private static final double KEYS_PER_BYTE = 2 / 3.0;

  /** Enough of the lighter keys for the learner's trials. */
  private static final int TAIL_SAMPLE = 120_000;

  private ClusterLearning() {}

  static Sketch learn(Dataset<?> rows, Column key, Column weight, Learner learner, long memory) {
    Dataset<Row> totals = KeyTotals.of(rows, key, weight).persist();
    try {
      double maxStored = Math.min((double) totals.count(), KEYS_PER_BYTE * (double) memory);
      Prefix prefix = essentials(totals, (int) Math.max(1, maxStored));
      Sketch learned = learner.learn(prefix);
      if (!SketchAccess.tallyOf(learned).isMergeable()) {
        throw new IllegalArgumentException(
            "the adaptive mode cannot count in parts; use the hybrid, linear or static mode on"
                + " Spark");
      }
      Counting<Tuple2<byte[], Long>> counting =
          new Counting<>(
              new LearnedLayout(rows.sparkSession(), learned.toBytes()), ClusterLearning::addTotal);
      Column all =
          functions
              .udaf(counting, Encoders.tuple(Encoders.BINARY(), Encoders.LONG()))
              .apply(functions.col("key"), functions.col("count"));
      Tally counted = SketchFile.read(totals.agg(all).as(Encoders.BINARY()).head());
      for (int number = 0; number < prefix.size(); number++) {
        byte[] text = prefix.keyBytes(number);
        counted.offerName(KeyHash.of(text, 0, text.length), prefix.count(number), () -> text);
      }
      counted.markPrefix();
      // The learner saw only a sample of the light keys, so more of the prefix may miss the table
      // than it expected.
      Layout layout = counted.layout().expecting(counted.unstoredShare());
      return SketchAccess.sketchOf(Tally.countsFromBytes(layout, counted.countsToBytes()));
    } finally {
      totals.unpersist();
    }
  }

  private static void addTotal(Sketch shard, Tuple2<byte[], Long> total) {
    byte[] key = total._1();
    SketchAccess.tallyOf(shard)
        .addTotal(KeyHash.of(key, 0, key.length), total._2(), () -> key, () -> new double[0]);
  }

  /** The heaviest keys and an even sample of all, in an order that no partitioning changes. */
  private static Prefix essentials(Dataset<Row> totals, int heaviest) {
    Column hash = functions.xxhash64(functions.col("key"));
    Map<ByteBuffer, Row> kept = new LinkedHashMap<>();
    Stream.of(
            totals.orderBy(functions.col("count").desc(), hash).limit(heaviest),
            totals.orderBy(hash).limit(TAIL_SAMPLE))
        .flatMap(part -> part.collectAsList().stream())
        .forEach(row -> kept.putIfAbsent(ByteBuffer.wrap((byte[]) row.get(0)), row));
    Prefix prefix = new Prefix();
    kept.values().forEach(row -> prefix.add((byte[]) row.get(0), row.getLong(1)));
    return prefix;
  }
}
