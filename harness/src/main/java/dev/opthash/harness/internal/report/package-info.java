/**
 * Renders a page of verdicts, tables and charts as text, HTML, JSON or CSV. It knows nothing of
 * what was measured. Not API.
 */
@NullMarked
package dev.opthash.harness.internal.report;

import org.jspecify.annotations.NullMarked;
