package dev.opthash.spark;

import static org.apache.spark.sql.functions.col;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.opthash.learn.Learner;
import dev.opthash.learn.Packer;
import dev.opthash.learn.Prefix;
import dev.opthash.sketch.Classifier;
import dev.opthash.sketch.Mode;
import dev.opthash.sketch.Sketch;
import java.io.ByteArrayOutputStream;
import java.io.NotSerializableException;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.apache.spark.SparkConf;
import org.apache.spark.serializer.KryoSerializer;
import org.apache.spark.serializer.SerializerInstance;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.streaming.StreamingQuery;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import scala.reflect.ClassTag;

class SparkSketchTest {
  private static final List<String> LATER = Keys.between(0, 60_000);

  private static final SparkSession spark = TestSession.SPARK;

  private static Dataset<String> rows(List<String> keys, int partitions) {
    return spark.createDataset(keys, Encoders.STRING()).repartition(partitions);
  }

  private static Sketch counted(Sketch learned, int partitions) {
    SparkSketch shared = SparkSketch.of(spark, learned);
    return shared.withPrefix(
        rows(LATER, partitions).agg(shared.count(col("value"))).as(Encoders.BINARY()).head());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 32})
  void aStaticSketchEqualsTheSingleProcessOne(int partitions) {
    Sketch learned = Keys.learned(Mode.STATIC);
    assertThat(counted(learned, partitions).toBytes())
        .isEqualTo(Keys.counted(learned, LATER).toBytes());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 32})
  void aLinearSketchEqualsTheSingleProcessOne(int partitions) {
    for (Sketch start : List.of(Keys.learned(Mode.LINEAR), Sketch.create(3_000, 0, Mode.LINEAR))) {
      assertThat(counted(start, partitions).toBytes())
          .isEqualTo(Keys.counted(start, LATER).toBytes());
    }
  }

  @Test
  void aHybridSketchKeepsItsBoundAndCountsThePrefixOnce() {
    Sketch sketch = counted(Keys.learned(Mode.HYBRID), 32);
    assertThat(sketch.total()).isEqualTo(65_000);
    checkBounds(sketch, Keys.between(-5000, 60_000));
  }

  private static void checkBounds(Sketch sketch, List<String> keys) {
    keys.stream()
        .collect(Collectors.groupingBy(key -> key, Collectors.counting()))
        .forEach((key, count) -> assertThat(sketch.upperBound(key)).isGreaterThanOrEqualTo(count));
    assertThat(sketch.estimate("key 1")).isEqualTo(Collections.frequency(keys, "key 1"));
  }

  @Test
  void learningOnTheClusterCountsEveryKeyOfThePrefix() {
    Dataset<Row> prefix =
        spark.range(200_000).selectExpr("id AS key", "1 + 1000000 DIV (id + 1) AS weight");
    Sketch sketch =
        SparkSketch.learn(
            prefix, col("key"), col("weight"), new Learner().withMode(Mode.STATIC), 3000);
    assertThat(sketch.total())
        .isEqualTo(LongStream.range(0, 200_000).map(key -> 1 + 1_000_000 / (key + 1)).sum());
    assertThat(sketch.estimate(0L)).isEqualTo(1_000_001);
    assertThat(sketch.info().bytes()).isLessThanOrEqualTo(3000);
    assertThat(sketch.info().holdsPrefix()).isTrue();
    checkBounds(
        CountPages.run(
            spark,
            rows(LATER.subList(0, 6000), 3).toDF(),
            rows(LATER.subList(6000, 60_000), 3).toDF()),
        LATER);
  }

  @Test
  void sqlTakesEveryKeyTypeWeightsNullsAndGroups() {
    Prefix prefix = new Prefix();
    prefix.add("7", 100);
    SparkSketch.of(spark, new Learner().withMemory(2000).learn(prefix)).register("pages");
    spark.sql(
        "CREATE OR REPLACE TEMP VIEW visits AS SELECT * FROM VALUES ('eu', 7, 2), ('eu', 7, 3),"
            + " ('eu', NULL, 9), ('eu', 8, NULL), ('us', 8, 4), ('none', NULL, 1) AS v(site, page,"
            + " n)");
    for (String key :
        List.of("page", "CAST(page AS STRING)", "CAST(CAST(page AS STRING) AS BINARY)")) {
      Dataset<Row> answers =
          spark.sql(
              "SELECT site, opthash_estimate(weighted, 7), opthash_estimate(plain, '8'),"
                  + " opthash_upper_bound(pages_with_prefix(opthash_merge(weighted, plain)),"
                  + " X'37'), opthash_estimate(plain, NULL) FROM (SELECT site, pages_count("
                  + key
                  + ", n) AS weighted, pages_count("
                  + key
                  + ") AS plain FROM visits GROUP BY site) ORDER BY site");
      assertThat(answers.collectAsList())
          .map(Row::toString)
          .containsExactly(
              "[eu,5.0,1.0,107,null]", "[none,0.0,0.0,100,null]", "[us,0.0,1.0,100,null]");
    }
    assertThatThrownBy(() -> spark.sql("SELECT pages_count(1.5) FROM visits"))
        .hasStackTraceContaining("a key must be");
    assertThatThrownBy(
            () ->
                spark
                    .sql(
                        "SELECT pages_with_prefix(pages_with_prefix(pages_count(page))) FROM"
                            + " visits")
                    .head())
        .hasStackTraceContaining("both sketches hold the prefix");
  }

  @Test
  void theTypedAggregatorTakesAClassifierAndLeavesTheSchemeOutOfItsBuffer() {
    Prefix prefix = new Prefix();
    Keys.between(-5000, 0).forEach(prefix::add);
    Sketch learned =
        new Learner()
            .withMode(Mode.STATIC)
            .withMemory(6000)
            .withClassifier(Classifier.CART)
            .learn(prefix);
    SparkSketch shared = SparkSketch.of(spark, learned);
    assertThat(
            shared
                .withPrefix(rows(LATER, 3).select(shared.aggregator().toColumn()).head())
                .toBytes())
        .isEqualTo(Keys.counted(learned, LATER).toBytes());
    Counting<String> counting =
        new Counting<>(new LearnedLayout(spark, learned.toBytes()), (shard, key) -> {});
    assertThat((long) counting.reduce(counting.zero(), "a").getCounts().length)
        .isLessThan(learned.info().bytes() - learned.info().bytesByPart().get("table"));
    assertThatThrownBy(() -> SparkSketch.of(spark, Keys.learned(Mode.ADAPTIVE)))
        .hasMessageContaining("adaptive");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF8_LCASE", "UTF8_BINARY_RTRIM", "UNICODE", "de_CI_AI"})
  void aCollationIsRefusedWhereverAKeyIsTaken(String collation) {
    SparkSketch pages = SparkSketch.of(spark, Keys.learned(Mode.STATIC));
    pages.register("pages");
    Dataset<Row> rows = spark.sql("SELECT 'a' COLLATE " + collation + " AS key, X'00' AS sketch");
    List<ThrowingCallable> uses =
        List.of(
            () -> rows.agg(pages.count(col("key"))),
            () -> rows.agg(pages.count(col("key"), functions.lit(2))),
            () -> rows.selectExpr("pages_count(key)"),
            () -> rows.selectExpr("opthash_estimate(sketch, key)"),
            () -> rows.selectExpr("opthash_upper_bound(sketch, key)"),
            () -> SparkSketch.learn(rows, col("key"), new Learner(), 2000),
            () -> SparkTable.pack(rows, col("key"), new Packer()));
    for (ThrowingCallable use : uses) {
      assertThatThrownBy(use)
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContainingAll("the collation " + collation + ";", "CAST(key AS BINARY)");
    }
  }

  @Test
  void theCastsThatARefusalSuggestsWork() {
    SparkSketch.of(spark, Keys.learned(Mode.HYBRID)).register("pages");
    Row bounds =
        spark
            .sql(
                "SELECT col COLLATE UTF8_LCASE_RTRIM AS key FROM (SELECT explode(array('a', 'A', 'A"
                    + " ')))")
            .selectExpr(
                "opthash_upper_bound(pages_count(CAST(key AS BINARY)), 'a')",
                "opthash_upper_bound(pages_count(CAST(lower(rtrim(key)) AS BINARY)), 'a')",
                "count_if(key = 'a')")
            .head();
    assertThat(bounds).hasToString("[1,3,3]");
  }

  @Test
  void serialisingLosesNothingInSilence() {
    Sketch learned = Keys.learned(Mode.STATIC);
    SparkSketch pages = SparkSketch.of(spark, learned);
    assertThatThrownBy(() -> new ObjectOutputStream(new ByteArrayOutputStream()).writeObject(pages))
        .isInstanceOf(NotSerializableException.class);
    SerializerInstance kryo = new KryoSerializer(new SparkConf()).newInstance();
    ClassTag<SparkSketch> type = ClassTag.apply(SparkSketch.class);
    SparkSketch copy = kryo.deserialize(kryo.serialize(pages, type), type);
    List<String> keys = List.of("a", "key 1");
    byte[] shard = rows(keys, 1).agg(copy.count(col("value"))).as(Encoders.BINARY()).head();
    assertThat(copy.withPrefix(shard).toBytes()).isEqualTo(Keys.counted(learned, keys).toBytes());
    assertThatThrownBy(() -> copy.register("copy")).hasMessageContaining("has no session");
  }

  @Test
  void aColumnCountsInAnotherSession() {
    SparkSketch pages = SparkSketch.of(spark, Keys.learned(Mode.STATIC));
    Dataset<Row> rows =
        spark.newSession().range(5).selectExpr("id AS key", "CAST(3 AS TINYINT) AS n");
    Row shards = rows.agg(pages.count(col("key")), pages.count(rows.col("key"), col("n"))).head();
    assertThat(Sketch.fromBytes((byte[]) shards.get(0)).total()).isEqualTo(5);
    assertThat(Sketch.fromBytes((byte[]) shards.get(1)).total()).isEqualTo(15);
    assertThatThrownBy(() -> rows.agg(pages.count(col("key"), functions.lit(0.5))))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("a weight must be an integer");
  }

  @Test
  void javaColumnsKeepTheirReleasedNames() {
    SparkSketch pages = SparkSketch.of(spark, Keys.learned(Mode.STATIC));
    Dataset<Row> rows = spark.sql("SELECT 'a' AS key, 2 AS n");
    assertThat(rows.agg(pages.count(col("key")), pages.count(col("key"), col("n"))).columns())
        .containsExactly("opthash_count(key, 1)", "opthash_count(key, n)");
    assertThat(
            rows.agg(pages.count(col("*")).as("s")).selectExpr("opthash_estimate(s, 7)").columns())
        .containsExactly("opthash_estimate(s, 7)");
  }

  @Test
  @NeedsHadoop
  void aReleasedCheckpointRestarts(@TempDir Path folder) throws Exception {
    assertThat(
            ReleasedCheckpoint.restarts(
                spark, Path.of("src/test/released/1.0.0"), folder.resolve("copy")))
        .isTrue();
  }

  @Test
  @NeedsHadoop
  void aReleasedCheckpointOfEveryAggregateRestarts(@TempDir Path folder) throws Exception {
    Path released = Path.of("src/test/released/1.1.0");
    assertThat(ReleasedAggregates.restarted(spark, released, folder.resolve("copy")))
        .isEqualTo(ReleasedAggregates.answers(released));
  }

  @Test
  @NeedsHadoop
  void aStreamSurvivesARestartAndRefusesAnotherScheme(@TempDir Path folder) throws Exception {
    Sketch learned = Keys.learned(Mode.STATIC);
    assertThat(Drill.streamed(spark, learned, folder, LATER, 2).toBytes())
        .isEqualTo(Keys.counted(learned, LATER).toBytes());
    Files.write(folder.resolve("in/more.txt"), List.of("a"));
    StreamingQuery other = Drill.query(spark, Keys.learned(Mode.HYBRID), folder);
    assertThatThrownBy(other::processAllAvailable).hasStackTraceContaining("of another sketch");
  }

  @Test
  void aLearnedSketchThatTookOurNameKeepsIt() {
    SparkSession own = spark.newSession();
    SparkSketch.of(own, Keys.learned(Mode.STATIC)).register("opthash");
    SparkSketch.registerQueries(own);
    Row counted = own.sql("SELECT opthash_count('a', 1000)").head();
    assertThat(Sketch.fromBytes(counted.<byte[]>getAs(0)).total()).isEqualTo(1_000);
  }
}
