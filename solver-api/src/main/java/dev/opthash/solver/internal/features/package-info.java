/** Copies features to and from problems, for our other modules. */
@NullMarked
package dev.opthash.solver.internal.features;

import org.jspecify.annotations.NullMarked;
