/** The {@code colgen} backend. Reach it by name, through {@code Solvers}. */
@NullMarked
package dev.opthash.colgen;

import org.jspecify.annotations.NullMarked;
