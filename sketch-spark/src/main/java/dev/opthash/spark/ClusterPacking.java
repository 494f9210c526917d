package dev.opthash.spark;

import dev.opthash.learn.Packer;
import dev.opthash.learn.internal.DistributedPacking;
import dev.opthash.learn.internal.packing.ShardJob;
import dev.opthash.learn.internal.packing.ShardKeys;
import dev.opthash.sketch.CountTable;
import dev.opthash.sketch.internal.bits.KeyHash;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.api.java.function.MapGroupsFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import scala.Tuple2;

/**
 * Chooses a table's buckets on the driver, and builds its shards on the cluster. All that travels
 * is SQL rows and closures, so Kryo needs to know no class of ours.
 */
final class ClusterPacking {
  private ClusterPacking() {}

  static CountTable pack(Dataset<?> rows, Column key, Column weight, Packer packer) {
    Dataset<Row> hashed =
        KeyTotals.of(rows, key, weight)
            .select(
                ofKey(bytes -> KeyHash.of(bytes, 0, bytes.length)).as("hash"),
                ofKey(bytes -> KeyHash.second(bytes, 0, bytes.length)).as("secondHash"),
                functions.col("count"))
            .persist();
    try {
      return DistributedPacking.pack(packer, () -> keysByCount(hashed), job -> shards(hashed, job));
    } finally {
      hashed.unpersist();
    }
  }

  private static Column ofKey(UDF1<byte[], Long> hash) {
    return functions.udf(hash, DataTypes.LongType).apply(functions.col("key"));
  }

  private static SortedMap<Long, Long> keysByCount(Dataset<Row> hashed) {
    SortedMap<Long, Long> keys = new TreeMap<>();
    hashed
        .groupBy("count")
        .agg(functions.count("hash"))
        .collectAsList()
        .forEach(row -> keys.put(row.getLong(0), row.getLong(1)));
    return keys;
  }

  /**
   * Spark sorts a partition by shard, on disk if need be, and streams each shard's rows in turn.
   */
  private static List<byte[]> shards(Dataset<Row> hashed, ShardJob job) {
    MapFunction<Row, Integer> shardOf = key -> job.plan().shardOf(key.getLong(0));
    MapGroupsFunction<Integer, Row, Tuple2<Integer, byte[]>> encode =
        (shard, keys) -> new Tuple2<>(shard, encode(job, keys));
    Map<Integer, byte[]> built =
        hashed
            .groupByKey(shardOf, Encoders.INT())
            .mapGroups(encode, Encoders.tuple(Encoders.INT(), Encoders.BINARY()))
            .collectAsList()
            .stream()
            .collect(Collectors.toMap(Tuple2::_1, Tuple2::_2));
    // A shard that no key falls in forms no group.
    byte[] empty = encode(job, Collections.emptyIterator());
    return IntStream.range(0, job.plan().shards())
        .mapToObj(shard -> built.getOrDefault(shard, empty))
        .toList();
  }

  private static byte[] encode(ShardJob job, Iterator<Row> keys) {
    ShardKeys shard = new ShardKeys();
    keys.forEachRemaining(key -> shard.add(key.getLong(0), key.getLong(1), key.getLong(2)));
    return shard.encode(job);
  }
}
