/**
 * Code that is shared among opthash's own modules. Not API: anything here may change in any
 * release.
 */
@NullMarked
package dev.opthash.solver.internal;

import org.jspecify.annotations.NullMarked;
