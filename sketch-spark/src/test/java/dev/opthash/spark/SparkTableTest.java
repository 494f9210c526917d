package dev.opthash.spark;

import static dev.opthash.spark.TestSession.SPARK;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opthash.learn.FinishedCounts;
import dev.opthash.learn.Learner;
import dev.opthash.learn.Packer;
import dev.opthash.sketch.CountTable;
import dev.opthash.sketch.internal.bits.KeyHash;
import dev.opthash.solver.Scheme;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkTableTest {
  private static final Packer EXACT = new Packer();

  @AfterEach
  void nothingStaysPersisted() {
    assertThat(SPARK.sharedState().cacheManager().isEmpty()).isTrue();
  }

  private static byte[] packed(Dataset<Row> rows) {
    return SparkTable.pack(rows, col("key"), col("n"), EXACT).toBytes();
  }

  @Test
  void aTableEqualsTheSingleProcessOneWhateverTheSettingsAndPartitions() {
    long twin = Keys.withHash(KeyHash.of("key 1"));
    assertThat(KeyHash.of(Long.toString(twin))).isEqualTo(KeyHash.of("key 1"));
    // Each key has two rows, and there are enough keys for two shards.
    FinishedCounts counts = new FinishedCounts();
    LongStream.range(0, 26_000)
        .forEach(id -> counts.add("key " + id % 13_000, 30_000 / (id + 999)));
    counts.add(twin, 77);
    Dataset<Row> rows =
        SPARK
            .range(0, 26_000, 1, 5)
            .selectExpr("concat('key ', id % 13000) AS key", "30000 DIV (id + 999) AS n")
            .union(SPARK.sql("SELECT '" + twin + "', 77"));

    byte[] exact = packed(rows);
    assertThat(exact).isEqualTo(EXACT.pack(counts).toBytes());
    assertThat(CountTable.fromBytes(exact).estimate(twin)).isEqualTo(77);
    for (Packer packer : List.of(EXACT.withMemory(3000), EXACT.withMaxError(0.3))) {
      CountTable table = SparkTable.pack(rows.coalesce(1), col("key"), col("n"), packer);
      assertThat(table.info().averageError()).isPositive();
      assertThat(table.toBytes()).isEqualTo(packer.pack(counts).toBytes());
    }
  }

  @Test
  void aShardMayBeEmpty() {
    // So many keys take two shards, and all of these hashes have the top bit of the second.
    List<Long> keys =
        LongStream.range(0, 12_001).mapToObj(low -> Keys.withHash(Long.MIN_VALUE + low)).toList();
    FinishedCounts counts = new FinishedCounts();
    keys.forEach(counts::add);
    assertThat(
            SparkTable.pack(SPARK.createDataset(keys, Encoders.LONG()), col("value"), EXACT)
                .toBytes())
        .isEqualTo(EXACT.pack(counts).toBytes());
  }

  @Test
  void binaryKeysAddUpToTheLimitAndNullsAreSkipped() {
    FinishedCounts counts = new FinishedCounts();
    counts.add(new byte[] {-1}, Long.MAX_VALUE);
    counts.add("", 0);
    assertThat(
            packed(
                SPARK.sql(
                    "SELECT * FROM VALUES (X'FF', 9223372036854775806), (X'FF', 1), (X'FF', NULL),"
                        + " (X'', 0), (NULL, 5), (X'01', NULL) AS v(key, n)")))
        .isEqualTo(EXACT.pack(counts).toBytes());
  }

  @Test
  void aSumPastTheLimitFailsInEitherMode() {
    // Three of these wrap round to a positive sum. They meet in one task, or after the shuffle.
    String[] columns = {"'a' AS key", "9223372036854775807 AS n"};
    SparkSession lenient = SPARK.newSession();
    lenient.conf().set("spark.sql.ansi.enabled", false);
    String refusal = "the count of \"a\" would pass 2^63 - 1";
    assertThatThrownBy(() -> packed(SPARK.range(0, 3, 1, 3).selectExpr(columns)))
        .hasMessageContaining(refusal);
    Dataset<Row> rows =
        lenient.range(0, 3, 1, 1).selectExpr(columns).union(lenient.sql("SELECT 'a', 1"));
    assertThatThrownBy(() -> packed(rows)).hasMessageContaining(refusal);
    assertThatThrownBy(() -> SparkSketch.learn(rows, col("key"), col("n"), new Learner(), 2000))
        .hasMessageContaining(refusal);
  }

  @Test
  void wrongRowsAreRefused() {
    Dataset<Row> rows = SPARK.sql("SELECT * FROM VALUES ('a', 2), ('a', -1) AS v(key, n)");
    assertThatThrownBy(() -> packed(rows)).hasMessageContaining("a weight is negative");
    assertThatThrownBy(() -> SparkTable.pack(rows, col("key"), lit(null), EXACT))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("no keys");
    assertThatThrownBy(() -> SparkTable.pack(rows, lit(0.5), EXACT))
        .hasMessageContaining("a key must be");
    assertThatThrownBy(() -> SparkTable.pack(rows, col("key"), lit(0.5), EXACT))
        .hasMessageContaining("a weight must be");
  }

  @Test
  void wrongSettingsAreRefusedBeforeAnyRowIsRead() {
    Dataset<Row> unreadable = SPARK.range(1).selectExpr("CAST(raise_error('read') AS INT) AS key");
    Packer byScheme = EXACT.withScheme(List.of("a"), Scheme.of(new long[1], new int[1]));
    assertThatThrownBy(() -> SparkTable.pack(unreadable, col("key"), byScheme))
        .hasMessageContaining("in one process");
    assertThatThrownBy(
            () -> SparkTable.pack(unreadable, col("key"), EXACT.withMemory(99).withMaxError(1)))
        .hasMessageContaining("cannot be combined");
  }

  @Test
  void sqlLooksUpEveryKeyTypeInARegisteredTableOrInItsBytes() {
    FinishedCounts counts = new FinishedCounts();
    LongStream.range(0, 1000).forEach(key -> counts.add(key, 100 + key));
    CountTable table = EXACT.withMaxError(0.2).pack(counts);
    List<Long> answers = List.of(table.lowerBound(7), table.estimate(7), table.upperBound(7));
    assertThat(answers).doesNotHaveDuplicates();
    SparkTable.register(SPARK, "t", EXACT.pack(counts));
    SparkTable.register(SPARK, "t", table);
    SparkSketch.registerQueries(SPARK);
    Dataset<Row> rows = SPARK.range(7, 8).withColumn("bytes", lit(table.toBytes()));

    assertThat(
            rows.selectExpr(
                    "array(t_lower_bound(id), t_estimate('7'), t_upper_bound(X'37'))",
                    "t_estimate(NULL)",
                    "opthash_estimate(bytes, id)",
                    "opthash_upper_bound(bytes, id)")
                .head())
        .satisfies(
            row -> assertThat(row.<Long>getList(0)).isEqualTo(answers),
            row -> assertThat(row.isNullAt(1)).isTrue(),
            row -> assertThat(row.getDouble(2)).isEqualTo((double) table.estimate(7)),
            row -> assertThat(row.getLong(3)).isEqualTo(table.upperBound(7)));
    assertThatThrownBy(() -> rows.selectExpr("opthash_merge(bytes, bytes)").head())
        .hasStackTraceContaining("a table is read-only");
    assertThatThrownBy(() -> rows.selectExpr("t_estimate(id, id)"))
        .hasMessageContaining("t_estimate takes one key");
    assertThatThrownBy(() -> rows.selectExpr("t_estimate('a' COLLATE UNICODE)"))
        .hasMessageContaining("the collation UNICODE;");
    assertThatThrownBy(() -> SparkTable.register(SPARK, "a.b", table))
        .hasMessageContaining("not a name");
    assertThatThrownBy(() -> SparkTable.register(SPARK, "OptHash", table))
        .hasMessageContaining("would replace opthash_estimate");
  }

  @Test
  void theManualsTableIsSavedAndLookedUp(@TempDir Path folder) throws IOException {
    Dataset<Row> visits =
        SPARK.sql("SELECT * FROM VALUES ('/a', 2), ('/b', 4), ('/a', 3) AS v(page, views)");
    Path file = folder.resolve("views.table");
    Dataset<Row> totals = PackPages.run(SPARK, visits, file);
    assertThat(totals.columns()).containsExactly("page", "views_estimate(page)");
    assertThat(totals.collectAsList())
        .map(Row::toString)
        .containsExactly("[/a,5]", "[/b,4]", "[/a,5]");
    assertThat(CountTable.load(file).estimate("/a")).isEqualTo(5);
  }
}
