/**
 * The learned table, which finds a stored key's counter without keeping the key. Uses {@code bits}.
 */
@NullMarked
package dev.opthash.sketch.internal.table;

import org.jspecify.annotations.NullMarked;
