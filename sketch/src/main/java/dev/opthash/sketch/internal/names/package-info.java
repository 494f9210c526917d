/** The text of a sketch's heaviest keys. */
@NullMarked
package dev.opthash.sketch.internal.names;

import org.jspecify.annotations.NullMarked;
