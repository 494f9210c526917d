/** Learns, counts and estimates on Apache Spark. Start at {@link dev.opthash.spark.SparkSketch}. */
@NullMarked
package dev.opthash.spark;

import org.jspecify.annotations.NullMarked;
