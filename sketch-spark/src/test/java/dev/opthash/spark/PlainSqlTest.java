package dev.opthash.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opthash.sketch.Sketch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;

/** The functions as PySpark sees them: in a session where nothing has been registered. */
class PlainSqlTest {
  private static final SparkSession spark = TestSession.SPARK.newSession();

  static {
    spark.sql(
        "CREATE TEMP VIEW visits AS SELECT * FROM VALUES ('mon', '/a', 8), ('mon', '/b', 2),"
            + " ('mon', NULL, 9), ('tue', '/b', 4), ('tue', '/b', 6), ('tue', '/c', NULL) AS v(day,"
            + " page, views)");
  }

  private static List<String> rows(String query) {
    return spark.sql(query).collectAsList().stream().map(Row::toString).toList();
  }

  @Test
  void theManualsQueriesRun() throws IOException {
    List<String> statements =
        Pattern.compile("spark\\.sql\\(\"\"\"(.*?)\"\"\"\\)", Pattern.DOTALL)
            .matcher(Files.readString(Path.of("../docs/spark.md")))
            .results()
            .map(match -> match.group(1))
            .toList();
    assertThat(statements.stream().flatMap(statement -> rows(statement).stream()))
        .containsExactly("[/b,12.0]", "[/a,8.0]", "[mon,4.0]", "[tue,0.0]");
  }

  @Test
  void aSketchFromSqlIsTheLibrarysAndNullsGiveNull() {
    Sketch expected = Sketch.create(2_000);
    List.of("/a", "/b", "/b", "/b", "/c").forEach(expected::update);
    Row row =
        spark
            .sql(
                "SELECT opthash_count(page, 2 * 1000), opthash_top(NULL), opthash_decay(NULL, 1),"
                    + " opthash_merge_agg(NULL), opthash_top(opthash_count(page, 2000, 1))[0].key"
                    + " FROM visits HAVING opthash_upper_bound(opthash_count(page, 2000), '/b') ="
                    + " 3")
            .head();
    Sketch counted = Sketch.fromBytes((byte[]) row.get(0));
    assertThat(counted.estimate("/b")).isEqualTo(3);
    counted.merge(expected);
    assertThat(row.toString()).endsWith(",null,null,null,/b]");
  }

  @Test
  void wrongArgumentsSayWhatIsTaken() {
    Map.of(
            "opthash_count(page)",
                "opthash_count takes (key, bytes[, top]): it was given 1 argument",
            "opthash_count(page, views)", "bytes must be a constant",
            "opthash_count(page, 1000, 100)", "the least that works is",
            "opthash_decay(page, 0.5)", "is binary, not string",
            "opthash_top(opthash_count(page, 1000))", "give opthash_count a top")
        .forEach(
            (call, cause) ->
                assertThatThrownBy(() -> rows("SELECT " + call + " FROM visits"))
                    .hasStackTraceContaining(cause));
  }

  @Test
  void lateRisersAreFoundInTheSumOfAThousandSmallShards() {
    // Twenty keys start after half of the shards, with 4 rows in each of the others.
    byte[] sum =
        (byte[])
            spark
                .sql(
                    "SELECT opthash_merge_agg(shard) FROM (SELECT opthash_count(IF(id >= 200000 AND"
                        + " id % 400 < 80, concat('late', id % 20), concat('old',"
                        + " pmod(xxhash64(id), 1 + pmod(xxhash64(id, 1), 4000)))), 4000) AS shard"
                        + " FROM range(0, 400000, 1, 2) GROUP BY id DIV 400)")
                .head()
                .get(0);
    Sketch sketch = Sketch.fromBytes(sum);
    assertThat(sketch.total()).isEqualTo(400_000);
    assertThat(
            IntStream.range(0, 20)
                .filter(key -> Math.abs(sketch.estimate("late" + key) - 2_000) <= 600)
                .count())
        .isGreaterThanOrEqualTo(18);
  }

  @Test
  void equalCallsAreOneExpressionToGroupBy() {
    assertThat(
            rows(
                "SELECT opthash_estimate(s, page), count(*) FROM visits, (SELECT"
                    + " opthash_count(page, 999) AS s FROM visits) WHERE page < '/c' GROUP BY"
                    + " opthash_estimate(s, page)"))
        .containsExactlyInAnyOrder("[1.0,1]", "[3.0,3]");
  }
}
