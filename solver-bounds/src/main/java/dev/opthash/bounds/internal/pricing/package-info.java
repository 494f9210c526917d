/**
 * The pricing problem: given a price for each key, find the bucket that costs least beside its
 * keys' prices.
 */
@NullMarked
package dev.opthash.bounds.internal.pricing;

import org.jspecify.annotations.NullMarked;
