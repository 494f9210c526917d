package dev.opthash.spark;

import dev.opthash.learn.Packer;
import dev.opthash.sketch.Mode;
import dev.opthash.sketch.Sketch;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.api.java.UDF1;
import org.apache.spark.sql.types.DataTypes;

/**
 * What the functions share with Spark's own. It rests on Spark's insides, so the drill asks it of
 * each version, as the tests do of one.
 */
final class SqlCases {
  record Case(String claim, Actual actual, List<String> expected) {
    @Override
    public String toString() {
      return claim;
    }
  }

  interface Actual {
    List<String> in(SparkSession spark);
  }

  private static final List<String> CALLS =
      List.of(
          "opthash_count(k, 1000)",
          "opthash_count(k, 2000)",
          "opthash_count(DISTINCT k, 1000, 3)",
          "opthash_count_weighted(k, n, 1000)",
          "opthash_merge_agg(opthash_decay(s, 0.5))",
          "opthash_merge(opthash_merge_agg(s), opthash_merge_agg(DISTINCT s))",
          "opthash_estimate(opthash_merge_agg(s) FILTER (WHERE (n > 1)), 7)",
          "opthash_upper_bound(opthash_count(CAST(n AS STRING), 1000), 7)",
          "opthash_top(opthash_merge_agg(s))",
          "opthash_top(opthash_count(k, 1000, 3), 2)",
          "pages_count(k)",
          "pages_with_prefix(pages_count(k, n))",
          "views_estimate(max(n))",
          "total(pages_count(k))");

  private static final List<String> NAMED_CALLS =
      List.of(
          "opthash_count(key => k, bytes => 1000)",
          "opthash_count_weighted(k, weight => n, bytes => 1000)",
          "opthash_merge(s, sketch => s)",
          "opthash_merge_agg(sketch => s)",
          "opthash_estimate(s, key => k)",
          "opthash_upper_bound(sketch => s, key => k)",
          "opthash_top(s, n => 1)",
          "opthash_decay(s, factor => 0.5)",
          "pages_count(key => k)",
          "pages_with_prefix(shard => s)",
          "views_estimate(key => k)",
          "views_lower_bound(key => k)",
          "views_upper_bound(key => k)");

  static final Case PERMANENT_VIEW =
      new Case(
          "a permanent view serves another session", SqlCases::permanentView, List.of("[5.0]"));

  static final List<Case> ALL =
      List.of(
          query(
              "a count of no rows in a correlated subquery is an empty sketch",
              """
              SELECT id,
                total((SELECT opthash_count(k, 1000) FROM hits WHERE g = id)),
                (SELECT opthash_estimate(opthash_count_weighted(k, n, 1000), 'a') FROM hits WHERE g = id),
                (SELECT total(pages_with_prefix(pages_count(k))) FROM hits WHERE g = id)
              FROM range(2, 4)\
              """,
              "[2,1,4.0,5001]",
              "[3,0,0.0,5000]"),
          query(
              "a sum of no sketches in a correlated subquery is null, as it is elsewhere",
              "SELECT id, total((SELECT opthash_merge_agg(s) FROM sketched WHERE g = id)) FROM"
                  + " range(2, 4)",
              "[2,7]",
              "[3,null]"),
          query(
              "every aggregate takes FILTER",
              """
              SELECT total(opthash_merge_agg(s) FILTER (WHERE k = 'b')),
                total(opthash_merge_agg(s) FILTER (WHERE n > 9)),
                total(opthash_count(k, 1000) FILTER (WHERE n > 9)),
                total(opthash_count_weighted(k, n, 1000) FILTER (WHERE k = 'a')),
                total(pages_count(k) FILTER (WHERE g = 1))
              FROM sketched\
              """,
              "[5,null,0,6,3]"),
          query(
              "every aggregate takes DISTINCT",
              """
              SELECT total(opthash_merge_agg(DISTINCT s)), total(opthash_merge_agg(s)),
                total(opthash_merge_agg(DISTINCT s) FILTER (WHERE g = 1)),
                total(opthash_count(DISTINCT k, 1000)),
                total(opthash_count_weighted(DISTINCT k, n, 1000)),
                total(pages_count(DISTINCT k))
              FROM sketched\
              """,
              "[12,26,12,2,8,2]"),
          query(
              "a lone DISTINCT, which Spark plans in another way, works too",
              "SELECT total(opthash_merge_agg(DISTINCT s)) FROM sketched",
              "[12]"),
          query(
              "a count of no rows beside two DISTINCTs is an empty sketch",
              "SELECT count(DISTINCT k), count(DISTINCT n), total(opthash_count(k, 1000)) FROM hits"
                  + " WHERE n + rand() > 9",
              "[0,0,0]"),
          query(
              "the aggregates run over windows",
              """
              SELECT DISTINCT g, total(opthash_merge_agg(s) OVER (ORDER BY g)),
                total(opthash_count(k, 1000) OVER (ORDER BY g))
              FROM sketched\
              """,
              "[1,19,3]",
              "[2,26,4]"),
          PERMANENT_VIEW,
          new Case(
              "named arguments get Spark's usual message",
              spark -> NAMED_CALLS.stream().map(call -> refusal(spark, call)).distinct().toList(),
              List.of("NAMED_PARAMETERS_NOT_SUPPORTED")),
          new Case(
              "a column with no alias is named by its call",
              spark ->
                  List.of(
                      spark.sql("SELECT " + String.join(", ", CALLS) + " FROM sketched").columns()),
              CALLS),
          joined(
              "each joined row is answered by its own sketch, or by none",
              """
              SELECT id, opthash_estimate(s, k), opthash_upper_bound(s, k), opthash_top(s)[0].key, total(s)
              FROM (SELECT id, IF(id % 3 = 2, 'c', IF(id % 3 = 0, 'a', 'b')) AS k FROM range(5))
              LEFT JOIN sketches USING (k)\
              """,
              "[0,7.0,7,a,7]",
              "[1,5.0,5,b,5]",
              "[2,null,null,null,null]",
              "[3,7.0,7,a,7]",
              "[4,5.0,5,b,5]"),
          joined(
              "a lookup may be in the condition of a join",
              """
              SELECT n, h.k FROM hits h JOIN sketches ON opthash_estimate(s, h.k) > 5 AND n > length(sketches.k)\
              """,
              "[4,a]"),
          joined(
              "a sketch may come through two joins to an aggregate",
              """
              SELECT /*+ MERGE(h) */ sum(opthash_estimate(s, 'a')), sum(opthash_estimate(s, 'b'))
              FROM hits h JOIN sketches USING (k) JOIN range(3) ON id = g\
              """,
              "[21.0,5.0]"),
          joined(
              "a sketch may come from a correlated subquery",
              """
              SELECT id, opthash_estimate((SELECT opthash_count(k, 1000) FROM hits WHERE g = id), 'a')
              FROM range(1, 4)\
              """,
              "[1,2.0]",
              "[2,1.0]",
              "[3,0.0]"));

  private SqlCases() {}

  /** A new session with the rows and the functions that the cases use. */
  static SparkSession prepared(SparkSession parent) {
    SparkSession spark = parent.newSession();
    spark.conf().set("spark.sql.planChangeValidation", true);
    SparkSketch.of(spark, Keys.learned(Mode.STATIC)).register("pages");
    SparkTable.register(spark, "views", new Packer().pack(Keys.finished(List.of("a"))));
    UDF1<byte[], Long> total = file -> file == null ? null : Sketch.fromBytes(file).total();
    spark.udf().register("total", total, DataTypes.LongType);
    spark.sql(
        "CREATE TEMP VIEW hits AS SELECT * FROM VALUES (1, 'a', 1), (1, 'a', 1), (1, 'b', 3),"
            + " (2, 'a', 4) AS v(g, k, n)");
    spark
        .sql(
            "SELECT k, opthash_count_weighted(k, n, 1000, 2) AS s FROM VALUES ('a', 7), ('b', 5)"
                + " AS v(k, n) GROUP BY k")
        .localCheckpoint()
        .createOrReplaceTempView("sketches");
    spark
        .sql("SELECT * FROM hits JOIN sketches USING (k)")
        .localCheckpoint()
        .createOrReplaceTempView("sketched");
    return spark;
  }

  private static Case query(String claim, String query, String... rows) {
    return new Case(claim, spark -> rows(spark.sql(query)), List.of(rows));
  }

  /** The same for a query whose plan must recall its sketches. */
  private static Case joined(String claim, String query, String... rows) {
    return new Case(
        claim,
        spark -> {
          Dataset<Row> result = spark.sql(query);
          String plan = result.queryExecution().optimizedPlan().toString();
          return plan.contains("opthash_recall") ? rows(result) : List.of(plan);
        },
        List.of(rows));
  }

  private static List<String> rows(Dataset<Row> result) {
    return result.collectAsList().stream().map(Row::toString).sorted().toList();
  }

  private static List<String> permanentView(SparkSession spark) {
    return Stream.of(spark, spark.newSession())
        .flatMap(
            maker -> {
              maker.sql(
                  "CREATE VIEW lasting AS SELECT opthash_estimate(opthash_merge_agg(s), 1) AS n"
                      + " FROM (SELECT opthash_count(id % 2, 1000) AS s FROM range(10))");
              try {
                return rows(spark.newSession().table("lasting")).stream();
              } finally {
                maker.sql("DROP VIEW lasting");
              }
            })
        .distinct()
        .toList();
  }

  private static String refusal(SparkSession spark, String call) {
    try {
      spark.sql("SELECT " + call + " FROM sketched");
      return call + " was accepted";
    } catch (Exception refusal) {
      return refusal instanceof AnalysisException usual ? usual.getCondition() : refusal.toString();
    }
  }
}
