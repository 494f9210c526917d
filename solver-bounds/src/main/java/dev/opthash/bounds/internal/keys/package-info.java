/** A problem laid out for search, and the statistics of one bucket. Not API. */
@NullMarked
package dev.opthash.bounds.internal.keys;

import org.jspecify.annotations.NullMarked;
