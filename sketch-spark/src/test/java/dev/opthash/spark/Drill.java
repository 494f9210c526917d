package dev.opthash.spark;

import static org.apache.spark.sql.functions.col;

import dev.opthash.learn.FinishedCounts;
import dev.opthash.learn.Learner;
import dev.opthash.learn.Packer;
import dev.opthash.sketch.CountTable;
import dev.opthash.sketch.Mode;
import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.internal.bits.KeyHash;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeoutException;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.streaming.StreamingQuery;

/**
 * Uses every function on a cluster, kills an executor in the middle of a job and restarts streams,
 * and checks every count. Its arguments are an empty folder and the folder of released checkpoints.
 */
public final class Drill {
  private static final int ROWS = 2_000_000;

  private Drill() {}

  public static void main(String[] args) throws Exception {
    Path folder = Path.of(args[0]);
    Sketch learned = Keys.learned(Mode.STATIC);
    try (SparkSession spark = Keys.strictSession().getOrCreate()) {
      System.out.println("Spark " + spark.version() + ", with Kryo and registration required");
      useTheExtension(spark);
      useEveryFunction(spark, learned);
      useTables(spark);
      SparkSession prepared = SqlCases.prepared(spark);
      for (SqlCases.Case sql : SqlCases.ALL) {
        List<String> actual = sql.actual().in(prepared);
        boolean holds = actual.equals(sql.expected());
        check(holds ? sql.claim() : sql.claim() + ": " + actual, holds);
      }
      String marker = folder.resolve("killed").toString();
      // Late, so that the executor has finished partitions to lose, and is half way through
      // another.
      MapFunction<Long, String> keys =
          row -> {
            if (row == ROWS * 25L / 32 && !Files.exists(Path.of(marker))) {
              String pid = Long.toString(ProcessHandle.current().pid());
              Files.writeString(Path.of(marker), pid);
              new ProcessBuilder("sh", "-c", "kill -9 " + pid).start().waitFor();
            }
            return Keys.at(row);
          };
      SparkSketch shared = SparkSketch.of(spark, learned);
      byte[] shard =
          spark
              .range(0, ROWS, 1, 16)
              .map(keys, Encoders.STRING())
              .agg(shared.count(col("value")))
              .as(Encoders.BINARY())
              .head();
      long killed = Long.parseLong(Files.readString(Path.of(marker)));
      check("the executor " + killed + " is dead", ProcessHandle.of(killed).isEmpty());
      check(
          "the job's sketch equals the single-process one",
          Arrays.equals(
              shared.withPrefix(shard).toBytes(),
              Keys.counted(learned, Keys.between(0, ROWS)).toBytes()));
      List<String> rows = Keys.between(0, 300_000);
      check(
          "so does that of a stream stopped twice, with a batch replayed each time",
          Arrays.equals(
              streamed(spark, learned, folder, rows, 3).toBytes(),
              Keys.counted(learned, rows).toBytes()));
      check(
          "a checkpoint of 1.0.0 restarts with no count lost or doubled",
          ReleasedCheckpoint.restarts(
              spark, Path.of(args[1], "1.0.0"), folder.resolve("released")));
      Path released = Path.of(args[1], "1.1.0");
      check(
          "a checkpoint of every aggregate of 1.1.0 restarts with that release's answers",
          ReleasedAggregates.restarted(spark, released, folder.resolve("aggregates"))
              .equals(ReleasedAggregates.answers(released)));
    }
    try (SparkSession spark =
        Keys.strictSession().config("spark.kryo.registrationRequired", false).getOrCreate()) {
      System.out.println("With Kryo and nothing registered");
      KryoCases.run(spark, Drill::check);
    }
  }

  private static void useEveryFunction(SparkSession spark, Sketch learned) {
    List<String> keys = Keys.between(0, 5000);
    Sketch once = Keys.counted(learned, keys);
    SparkSketch pages = SparkSketch.of(spark, learned);
    pages.register("pages");
    Dataset<String> rows = spark.createDataset(keys, Encoders.STRING()).repartition(3);
    rows.createOrReplaceTempView("visits");
    Row answers =
        spark
            .sql(
                "SELECT s, opthash_estimate(s, 'key 1'), opthash_upper_bound(s, 'key 4321') FROM"
                    + " (SELECT pages_with_prefix(opthash_merge(pages_count(value),"
                    + " pages_count(value, 2))) AS s FROM visits)")
            .head();
    Sketch thrice = Keys.counted(Keys.counted(once, keys), keys);
    check(
        "SQL's count, merge and with_prefix give the single-process sketch",
        Arrays.equals((byte[]) answers.get(0), thrice.toBytes()));
    check(
        "SQL's estimate and upper_bound give its answers",
        answers.getDouble(1) == thrice.estimate("key 1")
            && answers.getLong(2) == thrice.upperBound("key 4321"));
    byte[] typed = rows.select(pages.aggregator().toColumn()).head();
    byte[] elsewhere =
        spark
            .newSession()
            .createDataset(keys, Encoders.STRING())
            .agg(pages.count(col("value")))
            .as(Encoders.BINARY())
            .head();
    check(
        "the typed aggregator and a count in another session give it too",
        Arrays.equals(pages.withPrefix(typed).toBytes(), once.toBytes())
            && Arrays.equals(elsewhere, typed));
    Sketch onCluster = SparkSketch.learn(rows, col("value"), new Learner(), 4000);
    check(
        "learning on the cluster counts the prefix",
        onCluster.total() == keys.size()
            && onCluster.estimate("key 1") == Collections.frequency(keys, "key 1"));
    boolean refused = false;
    try {
      spark.sql("SELECT pages_count(value COLLATE UTF8_LCASE) FROM visits");
    } catch (IllegalArgumentException refusal) {
      refused = refusal.getMessage().contains("the collation UTF8_LCASE");
    }
    check("a collation is refused", refused);
  }

  private static void useTheExtension(SparkSession spark) {
    Row top =
        spark
            .sql(
                "SELECT inline(opthash_top(opthash_decay(opthash_merge_agg(s), 0.5), 1)) FROM"
                    + " (SELECT opthash_count_weighted(least(id % 10, 3), 2, 4000, 5) AS s FROM"
                    + " range(0, 10000, 1, 4) GROUP BY id % 7)")
            .head();
    check(
        "plain SQL counts, merges, decays and lists with nothing registered",
        top.toString().startsWith("[3,7000.0,false,"));
  }

  private static void useTables(SparkSession spark) {
    List<String> keys = new ArrayList<>(Keys.between(0, 200_000));
    keys.add(Long.toString(Keys.withHash(KeyHash.of("key 1"))));
    FinishedCounts counts = Keys.finished(keys);
    Dataset<String> rows = spark.createDataset(keys, Encoders.STRING()).repartition(5);
    Packer exact = new Packer();
    check(
        "tables with no size, a memory and a greatest error equal the single-process ones",
        List.of(exact, exact.withMemory(5000), exact.withMaxError(0.2)).stream()
            .allMatch(
                packer ->
                    Arrays.equals(
                        SparkTable.pack(rows, col("value"), packer).toBytes(),
                        packer.pack(counts).toBytes())));
    CountTable table = exact.withMaxError(0.2).pack(counts);
    SparkTable.register(spark, "packed", table);
    check(
        "SQL gives a table's answers, by its name and from its bytes",
        rows
                .distinct()
                .withColumn("bytes", functions.lit(table.toBytes()))
                .selectExpr(
                    "value",
                    "packed_lower_bound(value)",
                    "packed_estimate(value)",
                    "packed_upper_bound(value)",
                    "opthash_estimate(bytes, value)")
                .collectAsList()
                .stream()
                .filter(
                    row ->
                        row.getLong(1) == table.lowerBound(row.getString(0))
                            && row.getLong(2) == table.estimate(row.getString(0))
                            && row.getLong(3) == table.upperBound(row.getString(0))
                            && row.getDouble(4) == (double) row.getLong(2))
                .count()
            == counts.size());
    SparkSession lenient = spark.newSession();
    lenient.conf().set("spark.sql.ansi.enabled", false);
    boolean refused = false;
    try {
      SparkTable.pack(
          lenient.range(0, 6, 1, 2), functions.lit("a"), functions.lit(Long.MAX_VALUE), exact);
    } catch (Exception refusal) {
      refused = String.valueOf(refusal.getMessage()).contains("would pass 2^63 - 1");
    }
    check("a sum past 2^63 - 1 is refused outside the ANSI mode", refused);
  }

  private static void check(String claim, boolean holds) {
    if (!holds) {
      throw new IllegalStateException("it is not true that " + claim);
    }
    System.out.println("ok: " + claim);
  }

  static StreamingQuery query(SparkSession spark, Sketch learned, Path folder)
      throws TimeoutException {
    return CountPages.stream(
        SparkSketch.of(spark, learned),
        spark.readStream().text(folder.resolve("in").toString()),
        folder.resolve("checkpoint").toString(),
        folder.resolve("running.sketch"));
  }

  /** Feeds the rows in parts, with a new query for each. */
  static Sketch streamed(
      SparkSession spark, Sketch learned, Path folder, List<String> rows, int parts)
      throws Exception {
    Files.createDirectories(folder.resolve("in"));
    for (int part = 0; part < parts; part++) {
      Files.write(
          folder.resolve("in/" + part + ".txt"),
          rows.subList(part * rows.size() / parts, (part + 1) * rows.size() / parts));
      if (part > 0) {
        // As if the query had died after saving its state and before committing its batch.
        Files.delete(folder.resolve("checkpoint/commits/" + (part - 1)));
        Files.deleteIfExists(folder.resolve("checkpoint/commits/." + (part - 1) + ".crc"));
      }
      StreamingQuery query = query(spark, learned, folder);
      query.processAllAvailable();
      query.stop();
    }
    return Sketch.load(folder.resolve("running.sketch"));
  }
}
