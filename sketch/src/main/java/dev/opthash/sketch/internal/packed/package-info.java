/**
 * A read-only table that returns each key's bucket and holds no key, and its file. Uses {@code
 * bits}. Start at {@link dev.opthash.sketch.internal.packed.PackedTable}.
 */
@NullMarked
package dev.opthash.sketch.internal.packed;

import org.jspecify.annotations.NullMarked;
