/**
 * The one reader through which every command takes streams and tables. Start at {@link
 * dev.opthash.cli.input.RowReader}.
 *
 * <p>To add a format, give it a constant in {@code Format} and a subclass of {@code Rows}, and open
 * that in {@code Rows.open}. {@code Detection} decides a file's format, and {@code Doubt} what
 * follows when a file could be read in two ways.
 */
@NullMarked
package dev.opthash.cli.input;

import org.jspecify.annotations.NullMarked;
