package dev.opthash.cli.studies;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.zip.GZIPOutputStream;

/** How generated rows are written, which the ending of the output's name picks. */
record GeneratedFormat(Layout layout, boolean compressed) {
  enum Layout {
    CSV,
    TSV,
    /** One key a line, with no header and no other column. */
    KEYS_ONLY
  }

  static GeneratedFormat of(Path output) {
    String name = output.toString().toLowerCase(Locale.ROOT);
    boolean compressed = name.endsWith(".gz");
    String plain = compressed ? name.substring(0, name.length() - ".gz".length()) : name;
    return new GeneratedFormat(
        plain.endsWith(".txt")
            ? Layout.KEYS_ONLY
            : plain.endsWith(".tsv") ? Layout.TSV : Layout.CSV,
        compressed);
  }

  boolean keysOnly() {
    return layout == Layout.KEYS_ONLY;
  }

  /** Lets {@code rows} write its records to the stream, which is flushed and left open. */
  void write(OutputStream out, Consumer<CsvWriter> rows) throws IOException {
    OutputStream sink = compressed ? new GZIPOutputStream(out, 1 << 16) : out;
    CsvWriter csv =
        CsvWriter.builder()
            .fieldSeparator(layout == Layout.TSV ? '\t' : ',')
            .lineDelimiter(LineDelimiter.LF)
            .build(sink, UTF_8);
    rows.accept(csv);
    csv.flush();
    if (sink instanceof GZIPOutputStream gzip) {
      gzip.finish();
    }
  }
}
