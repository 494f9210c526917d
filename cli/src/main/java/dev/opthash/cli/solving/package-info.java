/** The commands that pose the hashing problem to solvers, and the flags and views of a solve. */
@NullMarked
package dev.opthash.cli.solving;

import org.jspecify.annotations.NullMarked;
