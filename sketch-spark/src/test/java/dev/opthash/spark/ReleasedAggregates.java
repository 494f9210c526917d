package dev.opthash.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.apache.spark.sql.functions.lit;

import dev.opthash.sketch.Sketch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.TypedColumn;
import org.apache.spark.sql.functions;

/**
 * Restarts a grouped query of every aggregate from files that release 1.1.0 wrote on Spark 4.0.1: a
 * learned sketch, a created one, the checkpoint of {@link #nextBatch} after two batches, and that
 * release's answers after the third. Never write those files again.
 */
final class ReleasedAggregates {
  private ReleasedAggregates() {}

  static List<String> answers(Path released) throws IOException {
    return Files.readAllLines(released.resolve("answers.txt"));
  }

  /** The answers of the third batch, run on a copy. */
  static List<String> restarted(SparkSession spark, Path released, Path copy) throws Exception {
    ReleasedCheckpoint.copy(released, copy);
    return nextBatch(spark, copy);
  }

  static List<String> nextBatch(SparkSession spark, Path folder) throws Exception {
    SparkSketch learned = SparkSketch.of(spark, Sketch.load(folder.resolve("learned.sketch")));
    learned.register("released");
    byte[] created = Files.readAllBytes(folder.resolve("created.sketch"));
    Dataset<Row> query =
        ReleasedCheckpoint.numbers(spark, 1)
            .selectExpr("concat('key ', 300 DIV (1 + value % 300)) AS value")
            .as(Encoders.STRING())
            .groupByKey((MapFunction<String, Boolean>) key -> key.length() == 5, Encoders.BOOLEAN())
            .agg(
                learned.aggregator().toColumn(),
                typed(functions.udaf(learned.aggregator(), Encoders.STRING()).apply(col("value"))),
                typed(expr("released_count(value, 2)")),
                typed(expr("opthash_count(value, 1000, 3)")),
                typed(expr("opthash_count_weighted(value, 3, 500)")),
                typed(functions.call_function("opthash_merge_agg", lit(created))),
                typed(expr("opthash_merge_agg(NULL)")))
            .toDF();
    return ReleasedCheckpoint.runBatch(query, folder).stream()
        .flatMap(ReleasedAggregates::described)
        .sorted()
        .toList();
  }

  private static TypedColumn<String, byte[]> typed(Column aggregate) {
    @SuppressWarnings("unchecked") // A SQL aggregate takes rows of any type.
    TypedColumn<String, byte[]> typed =
        (TypedColumn<String, byte[]>) (Column) aggregate.as(Encoders.BINARY());
    return typed;
  }

  private static Stream<String> described(Row group) {
    return IntStream.range(1, group.size())
        .mapToObj(at -> group.get(0) + " " + at + ": " + described((byte[]) group.get(at)));
  }

  private static String described(byte[] file) {
    if (file == null) {
      return "null";
    }
    Sketch sketch = Sketch.fromBytes(file);
    return "total "
        + sketch.total()
        + ", estimates "
        + Stream.of("key 1", "key 10").map(sketch::estimate).toList()
        + ", top "
        + (sketch.info().top() == 0
            ? List.of()
            : sketch.top(2).stream().map(key -> key.key()).toList());
  }
}
