/**
 * The hybrid mode's summary in format version 1. No new sketch has it: it serves the files and the
 * Spark checkpoints that release 1.0.0 wrote, and their shards. Its rules must not change.
 */
@NullMarked
package dev.opthash.sketch.internal.version1;

import org.jspecify.annotations.NullMarked;
