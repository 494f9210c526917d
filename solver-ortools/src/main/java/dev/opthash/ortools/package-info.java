/** The {@code cpsat} and {@code scip} backends. Reach them by name, through {@code Solvers}. */
@NullMarked
package dev.opthash.ortools;

import org.jspecify.annotations.NullMarked;
