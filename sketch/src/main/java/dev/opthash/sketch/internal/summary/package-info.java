/** What each mode does with the keys that the table does not store. Uses {@code bits}. */
@NullMarked
package dev.opthash.sketch.internal.summary;

import org.jspecify.annotations.NullMarked;
