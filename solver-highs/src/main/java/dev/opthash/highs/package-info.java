/** The {@code highs} backend. Reach it by name, through {@code Solvers}. */
@NullMarked
package dev.opthash.highs;

import org.jspecify.annotations.NullMarked;
