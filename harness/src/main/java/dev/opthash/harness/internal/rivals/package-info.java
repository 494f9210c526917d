/**
 * Holds the estimators that ours are measured against. {@link
 * dev.opthash.harness.internal.rivals.Rivals} lists them. Not API.
 */
@NullMarked
package dev.opthash.harness.internal.rivals;

import org.jspecify.annotations.NullMarked;
