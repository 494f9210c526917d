/** The commands that make, change and read a sketch or a packed table. */
@NullMarked
package dev.opthash.cli.counting;

import org.jspecify.annotations.NullMarked;
