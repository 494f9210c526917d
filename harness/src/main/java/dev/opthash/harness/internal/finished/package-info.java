/**
 * Evaluates a packed table beside sketches, on counts that are finished. Start at {@link
 * dev.opthash.harness.internal.finished.FinishedPlan}. Not API.
 */
@NullMarked
package dev.opthash.harness.internal.finished;

import org.jspecify.annotations.NullMarked;
