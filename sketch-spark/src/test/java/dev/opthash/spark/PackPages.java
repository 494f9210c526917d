package dev.opthash.spark;

import static org.apache.spark.sql.functions.col;

import dev.opthash.learn.Packer;
import dev.opthash.sketch.CountTable;
import java.io.IOException;
import java.nio.file.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** The manual's table: packs the views of each page, saves them, and looks them up from SQL. */
final class PackPages {
  private PackPages() {}

  static Dataset<Row> run(SparkSession spark, Dataset<Row> visits, Path file) throws IOException {
    CountTable table = SparkTable.pack(visits, col("page"), col("views"), new Packer());
    table.save(file);

    SparkTable.register(spark, "views", table);
    Dataset<Row> totals = visits.selectExpr("page", "views_estimate(page)");
    return totals;
  }
}
