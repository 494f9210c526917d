/** The commands that measure sketches and solvers, or generate the input to measure them on. */
@NullMarked
package dev.opthash.cli.studies;

import org.jspecify.annotations.NullMarked;
