/** The {@code dp} backend. Reach it by name, through {@code Solvers}. */
@NullMarked
package dev.opthash.dp;

import org.jspecify.annotations.NullMarked;
