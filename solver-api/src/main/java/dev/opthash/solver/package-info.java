/**
 * Poses and solves the hashing problem: put n keys into at most b buckets so that the keys of a
 * bucket have similar counts and features. Start at {@link dev.opthash.solver.Problem} and {@link
 * dev.opthash.solver.Solvers}.
 */
@NullMarked
package dev.opthash.solver;

import org.jspecify.annotations.NullMarked;
