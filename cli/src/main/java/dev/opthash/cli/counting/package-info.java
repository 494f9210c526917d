/**
 * The commands that make, change and read a sketch or a packed table. They load those files through
 * {@code SketchLoader}, and write them through {@code SketchLock}.
 */
@NullMarked
package dev.opthash.cli.counting;

import org.jspecify.annotations.NullMarked;
