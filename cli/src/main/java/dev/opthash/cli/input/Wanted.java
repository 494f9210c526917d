package dev.opthash.cli.input;

import org.jspecify.annotations.Nullable;

/**
 * What a command needs beside the key. Columns that it does not need are not parsed or judged.
 *
 * @param labelColumn the name of one more column, read as text and never as a feature: the period
 *     of {@code evaluate --period}, or the bucket in a scheme file
 * @param featuresAreOptional whether the command can do without the features. A cell that is no
 *     number is then NaN and no bad row, unless {@code --features} names its column.
 */
public record Wanted(
    boolean counts, boolean features, @Nullable String labelColumn, boolean featuresAreOptional) {
  public static final Wanted COUNTS = new Wanted(true, false, null);

  public Wanted(boolean counts, boolean features, @Nullable String labelColumn) {
    this(counts, features, labelColumn, false);
  }
}
