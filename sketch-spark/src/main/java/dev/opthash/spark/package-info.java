/**
 * Counts on Apache Spark. Start at {@link dev.opthash.spark.SparkSketch} for a sketch, or {@link
 * dev.opthash.spark.SparkTable} for a packed table.
 */
@NullMarked
package dev.opthash.spark;

import org.jspecify.annotations.NullMarked;
