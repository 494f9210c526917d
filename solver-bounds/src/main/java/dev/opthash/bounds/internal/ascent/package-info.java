/** Lagrangian bounds, and the search for the prices that make them high. Not API. */
@NullMarked
package dev.opthash.bounds.internal.ascent;

import org.jspecify.annotations.NullMarked;
