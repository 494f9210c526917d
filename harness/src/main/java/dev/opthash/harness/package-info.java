/**
 * Compares solvers, and evaluates frequency estimators, on real or generated input.
 *
 * <p>Start at {@link dev.opthash.harness.Comparison}, {@link dev.opthash.harness.Evaluation},
 * {@link dev.opthash.harness.FinishedEvaluation} or {@link dev.opthash.harness.Experiment}. Each
 * returns a {@link dev.opthash.harness.Report}. The first three do their work in the packages below
 * {@code internal}, which never refer back to this one. The package-private classes here are the
 * studies that {@code Experiment} runs.
 */
@NullMarked
package dev.opthash.harness;

import org.jspecify.annotations.NullMarked;
