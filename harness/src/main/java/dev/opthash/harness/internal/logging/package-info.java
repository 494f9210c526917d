/** Shows the libraries' debug log, in the command and in a comparison's worker JVMs. Not API. */
@NullMarked
package dev.opthash.harness.internal.logging;

import org.jspecify.annotations.NullMarked;
