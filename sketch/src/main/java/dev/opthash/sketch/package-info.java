/**
 * A {@link dev.opthash.sketch.Sketch} counts a stream in a fixed number of bytes, and a {@link
 * dev.opthash.sketch.CountTable} holds finished counts in a few bits a key.
 */
@NullMarked
package dev.opthash.sketch;

import org.jspecify.annotations.NullMarked;
