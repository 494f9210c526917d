package dev.opthash.colgen;

import dev.opthash.bounds.internal.pricing.Duals;
import dev.opthash.bounds.internal.tree.Weights;

/**
 * A solution of the {@link Master}.
 *
 * @param bucketDual the dual of the limit on buckets, 0 or less: a column improves the master if
 *     its reduced cost is below this
 * @param artificial whether it needs artificial variables, and so is no relaxation of a scheme
 */
record Relaxation(Weights weights, Duals duals, double bucketDual, boolean artificial) {}
