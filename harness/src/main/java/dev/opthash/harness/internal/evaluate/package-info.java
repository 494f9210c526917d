/**
 * Evaluates estimators: it plays one stream to each at equal bytes, and reports their errors. Start
 * at {@link dev.opthash.harness.internal.evaluate.EvaluationPlan}. Not API.
 */
@NullMarked
package dev.opthash.harness.internal.evaluate;

import org.jspecify.annotations.NullMarked;
