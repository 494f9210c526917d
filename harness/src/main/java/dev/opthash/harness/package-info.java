/**
 * Compares solvers, and evaluates frequency estimators, on real or generated input.
 *
 * <p>Start at {@link dev.opthash.harness.Comparison}, {@link dev.opthash.harness.Evaluation} or
 * {@link dev.opthash.harness.Experiment}. Each returns a {@link dev.opthash.harness.Report}. These
 * types hold settings and the shape of the results. The work is done in the packages below {@code
 * internal}, which never refer back to this one.
 */
@NullMarked
package dev.opthash.harness;

import org.jspecify.annotations.NullMarked;
