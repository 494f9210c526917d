package dev.opthash.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The joins that the rule must leave alone. {@link SqlCases} has those that it rewrites. */
class JoinedFilesTest {
  private final SparkSession spark = TestSession.SPARK.newSession();

  private String plan(String join) {
    String query = "SELECT opthash_estimate(s, k) FROM " + join;
    return spark
        .sessionState()
        .optimizer()
        .execute(spark.sql(query).queryExecution().analyzed())
        .toString();
  }

  @Test
  void aJoinOfTwoStreamsKeepsItsColumns() {
    spark.readStream().format("rate").load().createOrReplaceTempView("ticks");
    String keys = "(SELECT value AS k FROM ticks) JOIN ";
    assertThat(plan(keys + "(SELECT value, unhex(value) AS s FROM ticks) ON k = value"))
        .doesNotContain("opthash_digest");
    assertThat(plan(keys + "(SELECT id, unhex(id) AS s FROM range(2)) ON k = id"))
        .contains("opthash_digest");
  }

  @Test
  @NeedsHadoop
  void aJoinThatPrunesPartitionsKeepsItsColumns(@TempDir Path folder) {
    String days = folder.resolve("days").toString();
    spark.range(0, 2, 1, 1).selectExpr("id AS k", "id AS day").write().partitionBy("day").csv(days);
    spark.read().schema("k LONG, day LONG").csv(days).createOrReplaceTempView("days");
    assertThat(
            plan(
                "days JOIN (SELECT id, unhex(id) AS s FROM range(2)) ON day = id WHERE id ="
                    + " length(s)"))
        .contains("dynamicpruning")
        .doesNotContain("opthash_digest");
  }
}
