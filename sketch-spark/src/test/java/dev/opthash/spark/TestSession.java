package dev.opthash.spark;

import org.apache.spark.sql.SparkSession;

/** The one session of all tests, as starting one takes seconds. Spark stops it as the JVM exits. */
final class TestSession {
  static final SparkSession SPARK =
      Keys.strictSession()
          .master("local[2]")
          .config("spark.sql.warehouse.dir", "target/warehouse")
          .getOrCreate();

  private TestSession() {}
}
