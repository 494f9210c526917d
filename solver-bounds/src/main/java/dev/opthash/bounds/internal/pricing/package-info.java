/**
 * The pricing problem: given a price for each key, find the bucket of least reduced cost, which is
 * its cost less its keys' prices. Start at {@link dev.opthash.bounds.internal.pricing.Duals}.
 */
@NullMarked
package dev.opthash.bounds.internal.pricing;

import org.jspecify.annotations.NullMarked;
