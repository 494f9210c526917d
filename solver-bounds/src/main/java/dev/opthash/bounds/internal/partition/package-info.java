/** An assignment that prices single moves quickly. The search and the bounds share it. */
@NullMarked
package dev.opthash.bounds.internal.partition;

import org.jspecify.annotations.NullMarked;
