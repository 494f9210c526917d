/** Equal keys gathered into classes, and the statistics of one bucket. */
@NullMarked
package dev.opthash.bounds.internal.keys;

import org.jspecify.annotations.NullMarked;
