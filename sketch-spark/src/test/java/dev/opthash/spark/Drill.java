package dev.opthash.spark;

import static org.apache.spark.sql.functions.col;

import dev.opthash.sketch.Mode;
import dev.opthash.sketch.Sketch;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeoutException;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.StreamingQuery;

/** Kills an executor in the middle of a job and restarts a stream, and checks every count. */
public final class Drill {
  private static final int ROWS = 2_000_000;

  private Drill() {}

  public static void main(String[] args) throws Exception {
    Path folder = Path.of(args[0]);
    Sketch learned = Keys.learned(Mode.STATIC);
    try (SparkSession spark = Keys.session().getOrCreate()) {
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
    }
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
