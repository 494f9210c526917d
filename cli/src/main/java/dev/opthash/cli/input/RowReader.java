package dev.opthash.cli.input;

import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Consumer;

/**
 * Reads the rows of a stream or a table, one at a time. Every fault is an {@link InputException}.
 *
 * <p>Bytes pass from {@link Source} through {@link Decoding} to {@link Lines}. {@link Detection}
 * decides the format, whose {@link Rows} make rows of the lines. Where the input could mean two
 * things, an {@link Ambiguity} becomes a note or a refusal.
 */
public final class RowReader implements AutoCloseable {
  private final Source source;
  private final Lines lines;
  private final Rows rows;

  private final Detection detection;
  private final Consumer<String> notes;
  private long goodRows;
  private boolean ended;

  private RowReader(
      Source source, Lines lines, InputOptions options, Wanted wanted, Consumer<String> notes) {
    this.source = source;
    this.lines = lines;
    this.notes = notes;
    if (lines.mark(options.verbatim)) {
      detection = Detection.of(source, lines, options, wanted);
      rows = detection.format().open(lines, options, wanted);
    } else {
      detection = new Detection(Format.LINES, "one key a line, as it has no line of text");
      rows = new LineRows(lines, false);
    }
  }

  /**
   * Opens a file or pipe. The name {@code -} stands for {@code stdin}, which is never closed.
   *
   * @param stop ends the input early; {@code stdin} must be guarded by it already
   * @param notes takes what the user should be told, such as the number of rows that were skipped
   */
  public static RowReader open(
      String name,
      InputOptions options,
      Wanted wanted,
      InputStream stdin,
      StopSignal stop,
      Consumer<String> notes) {
    options.check();
    Charset charset = options.charset();
    Source source = Source.open(name, stdin, stop);
    try {
      InputStream text = Decoding.toUtf8(source, charset, notes);
      Lines lines = new Lines(source.name(), text, new BadRows(options.skipBadRows), stop, notes);
      return new RowReader(source, lines, options, wanted, notes);
    } catch (RuntimeException e) {
      source.close();
      throw e;
    }
  }

  /** Moves to the next row, and tells whether there is one. */
  public boolean next() {
    while (!ended) {
      try {
        if (rows.next()) {
          goodRows++;
          return true;
        }
      } catch (InputException fault) {
        if (!fault.skippable) {
          throw fault;
        }
        if (!rows.isComment()) {
          lines.badRows.skipOrThrow(withSkipAdvice(fault));
        }
        continue;
      }
      ended = true;
      lines.badRows.report(name(), goodRows, detection).ifPresent(notes);
    }
    return false;
  }

  /**
   * Names the flag that skips bad rows, unless a log's very first row is bad. Then a wrong flag is
   * the likelier cause. A table's columns are those of most of its first rows.
   */
  private InputException withSkipAdvice(InputException fault) {
    return (goodRows > 0 || rows instanceof TableRows) && !lines.badRows.skips()
        ? new InputException(fault.getMessage() + "; --skip-bad-rows passes over such rows")
        : fault;
  }

  /** An array that holds the key as UTF-8, until the next call of {@link #next}. */
  public byte[] keyBytes() {
    return rows.keyBytes();
  }

  public int keyOffset() {
    return rows.keyStart;
  }

  public int keyLength() {
    return rows.keyEnd - rows.keyStart;
  }

  public String key() {
    return Utf8.decode(rows.keyBytes(), rows.keyStart, rows.keyEnd);
  }

  /** The row's count, which may be 0. It is 1 if there is no count column or none was wanted. */
  public long count() {
    return rows.count;
  }

  /** The row's features, in an array that the next row overwrites. */
  public double[] features() {
    return rows.features();
  }

  /**
   * The number in a table's column of this name. It is empty if there is no such column, or the
   * cell has no value.
   */
  public OptionalDouble number(String column) {
    return rows.number(column);
  }

  /** The text in the label column, which must have been wanted. */
  public String label() {
    return rows.label();
  }

  public List<String> featureNames() {
    return rows.featureNames();
  }

  /** The names of the columns that are not among the features because they hold no numbers. */
  public List<String> columnsLeftOut() {
    return rows.columnsLeftOut();
  }

  /** How many rows {@link #next} has given. */
  public long goodRows() {
    return goodRows;
  }

  /** How many bytes of the file, before any decompression, have been read. */
  public long bytesRead() {
    return source.bytesRead();
  }

  /** The file's size in bytes, or empty for a pipe. */
  public OptionalLong size() {
    return source.size();
  }

  /** The name to show in messages. */
  public String name() {
    return source.name();
  }

  /** The line on which the current row starts. */
  public long line() {
    return rows.line();
  }

  /** An error about the current row, which names the file and line. */
  public InputException error(String cause) {
    return lines.error(rows.line(), cause);
  }

  @Override
  public void close() {
    lines.close();
  }
}
