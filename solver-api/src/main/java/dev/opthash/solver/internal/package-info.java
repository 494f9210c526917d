/** What opthash's own modules share. Not API: anything here may change in any release. */
@NullMarked
package dev.opthash.solver.internal;

import org.jspecify.annotations.NullMarked;
