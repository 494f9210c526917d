/** A whole sketch, put together from the other rooms, with its size and its file format. */
@NullMarked
package dev.opthash.sketch.internal.format;

import org.jspecify.annotations.NullMarked;
