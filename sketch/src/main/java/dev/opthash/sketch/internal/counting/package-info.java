/**
 * A whole sketch: its immutable {@code Layout}, the {@code Tally} of its counts, and their sizes.
 */
@NullMarked
package dev.opthash.sketch.internal.counting;

import org.jspecify.annotations.NullMarked;
