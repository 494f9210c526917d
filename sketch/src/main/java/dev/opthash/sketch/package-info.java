/** Counts a stream in a fixed number of bytes. Start at {@link dev.opthash.sketch.Sketch}. */
@NullMarked
package dev.opthash.sketch;

import org.jspecify.annotations.NullMarked;
