/** The {@code ojalgo} backend. Reach it by name, through {@code Solvers}. */
@NullMarked
package dev.opthash.ojalgo;

import org.jspecify.annotations.NullMarked;
