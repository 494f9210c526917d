/** Hashes, packed arrays, counters, and the buffers that they are saved through. */
@NullMarked
package dev.opthash.sketch.internal.bits;

import org.jspecify.annotations.NullMarked;
