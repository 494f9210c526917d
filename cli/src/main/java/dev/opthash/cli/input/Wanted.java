package dev.opthash.cli.input;

import org.jspecify.annotations.Nullable;

/**
 * What a command needs beside the key. Columns that it does not need are not parsed or judged.
 *
 * @param labelColumn the name of one more column, read as text and never as a feature: the period
 *     of {@code evaluate --period}, or the bucket in a scheme file
 */
public record Wanted(boolean counts, boolean features, @Nullable String labelColumn) {
  public static final Wanted COUNTS = new Wanted(true, false, null);
}
