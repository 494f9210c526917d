/** What Spark's generated code must be able to reach. Not API. */
@NullMarked
package dev.opthash.spark.internal;

import org.jspecify.annotations.NullMarked;
