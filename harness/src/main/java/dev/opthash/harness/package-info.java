/** Sets solvers side by side, and estimators side by side, on real or generated input. */
@NullMarked
package dev.opthash.harness;

import org.jspecify.annotations.NullMarked;
