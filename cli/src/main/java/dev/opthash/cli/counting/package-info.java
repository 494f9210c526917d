/** The commands that make, change and read a sketch. */
@NullMarked
package dev.opthash.cli.counting;

import org.jspecify.annotations.NullMarked;
