/**
 * Renders a page of verdicts, tables and charts as text, HTML, JSON or CSV. It knows nothing of
 * what was measured. The command prints its own numbers, tables and JSON with {@code Text}, {@code
 * TextTable} and {@code Json} too. Not API.
 */
@NullMarked
package dev.opthash.harness.internal.report;

import org.jspecify.annotations.NullMarked;
