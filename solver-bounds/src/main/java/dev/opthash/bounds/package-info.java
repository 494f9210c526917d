/** Lower bounds by dual ascent. Reach the backend by name, through {@code Solvers}. */
@NullMarked
package dev.opthash.bounds;

import org.jspecify.annotations.NullMarked;
