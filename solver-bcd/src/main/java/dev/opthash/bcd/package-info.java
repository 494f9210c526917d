/** Block coordinate descent. Reach it by name, through {@code Solvers}. */
@NullMarked
package dev.opthash.bcd;

import org.jspecify.annotations.NullMarked;
