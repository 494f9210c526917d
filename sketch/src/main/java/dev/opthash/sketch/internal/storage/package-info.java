/** Replacing a file so that no failure loses it. It knows nothing of what the file holds. */
@NullMarked
package dev.opthash.sketch.internal.storage;

import org.jspecify.annotations.NullMarked;
