/** Formatting that the harness shares with the command line. Not API. */
@NullMarked
package dev.opthash.harness.internal;

import org.jspecify.annotations.NullMarked;
