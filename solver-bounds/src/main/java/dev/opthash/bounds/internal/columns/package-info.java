/**
 * The formulation {@code columns}: lists of buckets for a MILP library, and what its answers prove.
 * Start at {@link dev.opthash.bounds.internal.columns.PricedColumns}.
 */
@NullMarked
package dev.opthash.bounds.internal.columns;

import org.jspecify.annotations.NullMarked;
