package dev.opthash.cli.input;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how to read a file. Whatever is left unset is detected. */
public final class InputOptions {
  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "lines, csv, tsv, or counts (the output of uniq -c). Default: detected.")
  @Nullable String format;

  @Option(
      names = "--key",
      paramLabel = "COLUMN",
      description = "The key column, by name or number from 1. Default: key.")
  @Nullable String key;

  @Option(
      names = "--count",
      paramLabel = "COLUMN",
      description = "The count column, or none to count each row once. Default: count.")
  @Nullable String count;

  @Option(
      names = "--features",
      paramLabel = "A,B",
      description = "The feature columns, or none. Default: the other numeric columns.")
  @Nullable String features;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The text encoding, such as windows-1252. Default: UTF-8 or UTF-16.")
  @Nullable String encoding;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description = "The character between columns, or tab or space. Default: detected.")
  @Nullable String delimiter;

  @Option(
      names = "--header",
      negatable = true,
      description = "Whether a table starts with column names. Default: detected.")
  @Nullable Boolean header;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "The decimal mark, point or comma. Default: detected.")
  @Nullable String decimal;

  /** Options with nothing set. */
  public InputOptions() {}
}
