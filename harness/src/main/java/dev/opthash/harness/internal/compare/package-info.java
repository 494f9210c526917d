/**
 * Compares solvers: it times each in a JVM of its own, and reports which did best. Start at {@link
 * dev.opthash.harness.internal.compare.ComparisonPlan}. Not API.
 */
@NullMarked
package dev.opthash.harness.internal.compare;

import org.jspecify.annotations.NullMarked;
