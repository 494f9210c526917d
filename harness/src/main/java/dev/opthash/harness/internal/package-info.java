/**
 * Formats numbers, tables and JSON, for the harness and for the command line. Not API.
 *
 * <p>It depends on none of the packages below it, and is the only internal package of the harness
 * that other modules may use.
 */
@NullMarked
package dev.opthash.harness.internal;

import org.jspecify.annotations.NullMarked;
