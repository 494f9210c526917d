/** The frame of a sketch's file, and the opening of sketch and table files. */
@NullMarked
package dev.opthash.sketch.internal.format;

import org.jspecify.annotations.NullMarked;
