/**
 * The one reader through which every command takes streams and tables. Start at {@link
 * dev.opthash.cli.input.RowReader}. {@code Format} says how to add a format.
 *
 * <ul>
 *   <li>Bytes: {@code Source} reads them, and {@code Decoding} chooses among {@code Gzip}, {@code
 *       Zstd} and {@code Transcoder} to make them UTF-8.
 *   <li>Lines: {@code Lines} splits the bytes, with the help of {@code Swar} and {@code Utf8}.
 *   <li>The format: {@code Detection} decides it, with {@code UniqDetector} and {@code Lookalikes}.
 *   <li>Rows: each format has a subclass of {@code Rows}. For tables, {@code Dialects}, {@code
 *       Headers} and {@code Columns} study a {@code Sample}, and {@code Cells} splits the rows.
 *       Logs have a {@code LineParser}, which {@code ReadAhead} runs on all cores.
 *   <li>Numbers: {@code NumberColumn}, {@code Numerals} and {@code DecimalMark}.
 *   <li>Errors: {@code InputException}, {@code Ambiguity} and {@code BadRows}.
 * </ul>
 */
@NullMarked
package dev.opthash.cli.input;

import org.jspecify.annotations.NullMarked;
