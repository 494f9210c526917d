/** Lagrangian bounds, and the search for the prices that make them high. */
@NullMarked
package dev.opthash.bounds.internal.ascent;

import org.jspecify.annotations.NullMarked;
