/**
 * Poses and solves the hashing problem: put n keys into at most b buckets so that the keys of a
 * bucket have similar counts and features. Start at {@link dev.opthash.solver.Problem} and {@link
 * dev.opthash.solver.Solvers}. The problem, and "the paper" in all of opthash, is Bertsimas and
 * Digalakis, "Frequency Estimation in Data Streams: Learning the Optimal Hashing Scheme".
 *
 * <p>All of opthash's libraries throw by one rule:
 *
 * <ul>
 *   <li>{@link java.lang.IllegalArgumentException} for a value that is out of range or does not fit
 *       the others, and for damaged bytes;
 *   <li>{@link java.lang.IndexOutOfBoundsException} for an index, or a part of an array, that is
 *       not there;
 *   <li>{@link java.lang.IllegalStateException} for a result that the object does not have;
 *   <li>{@link java.io.IOException} for anything that is wrong with a file.
 * </ul>
 *
 * <p>One case differs between classes. A total past 2⁶³ − 1 is an {@link
 * java.lang.ArithmeticException} in a sketch, and an {@code IllegalArgumentException} in the counts
 * that a learner or a packer is given.
 *
 * <p>Solves log through {@link java.lang.System.Logger}, below {@code dev.opthash} at the level
 * {@code DEBUG}, with the MILP library's own log. SCIP can print its log only to the process's
 * standard output, and does so when {@code dev.opthash.ortools} takes {@code DEBUG}, except on
 * Windows.
 */
@NullMarked
package dev.opthash.solver;

import org.jspecify.annotations.NullMarked;
