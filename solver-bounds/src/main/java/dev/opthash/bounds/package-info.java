/**
 * Lower bounds and proofs of optimality. Reach the backends by name, through {@code Solvers}.
 *
 * <p>Most of this module works on the set-partitioning model, which has a variable, or column, for
 * every possible bucket. {@code Duals} states the model and its bound, so read that first. The
 * comments use these terms:
 *
 * <dl>
 *   <dt>class
 *   <dd>a set of keys that are equal in all that the objective weighs, each of which is a copy
 *   <dt>price
 *   <dd>the dual value of a key
 *   <dt>reduced cost
 *   <dd>a bucket's cost less the prices of its keys
 *   <dt>pricing
 *   <dd>the search for buckets of low reduced cost
 *   <dt>oracle
 *   <dd>exact pricing, which proves that no bucket is below some reduced cost
 *   <dt>master
 *   <dd>the model's linear relaxation, restricted to a pool of known buckets
 *   <dt>ascent
 *   <dd>the search for the prices that give the highest bound
 *   <dt>estimate
 *   <dd>the bound that the prices would give if the pool held the best bucket
 *   <dt>incumbent
 *   <dd>the best scheme so far
 *   <dt>cutoff
 *   <dd>the bound that proves the incumbent optimal, or within the requested gap
 *   <dt>work
 *   <dd>a count of steps that stands in for time, so that a run can be repeated
 * </dl>
 *
 * <p>No bound depends on a tuning constant for its truth, only for its strength and speed. The
 * comment of such a constant says what its value trades off. Unless it names a measurement, the
 * value itself is a rule of thumb. Judge a change with the experiments {@code gaps} and {@code
 * libraries}.
 */
@NullMarked
package dev.opthash.bounds;

import org.jspecify.annotations.NullMarked;
