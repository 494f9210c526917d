package dev.opthash.cli.input;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What a file is, and why we think so. This is the one step that decides a file's format. Flags
 * decide first, then the content, and then the file's name.
 *
 * @param evidence completes the sentence "It was read as ..."
 */
record Detection(Format format, String evidence) {
  /** How many rows of title may stand above a header. */
  static final int MAX_TITLE_ROWS = 20;

  private static final int MAX_PREVIEW_LINES = 100;

  /** With no key named, an object must be within this many lines to make the input JSON. */
  private static final int JSON_PREVIEW_LINES = 3;

  /** Reads ahead from the mark, and raises an {@link Ambiguity} if another format is likely. */
  static Detection of(Source source, Lines lines, InputOptions options, Wanted wanted) {
    Optional<Format> stated = options.format();
    if (stated.isPresent()) {
      return new Detection(stated.get(), stated.get().noun + ", as the flags say");
    }
    List<String> head = lines.head();
    Optional<Detection> json = byExtension(source, Format.JSONL);
    Optional<Detection> table = byExtension(source, Format.CSV, Format.TSV);
    // A key given by number is a table's column, which may hold JSON.
    String key = options.firstKey();
    boolean keyIsNumber = key != null && key.chars().allMatch(Character::isDigit);
    boolean mayBeJson =
        options.delimiter == null && table.isEmpty() && (json.isPresent() || !keyIsNumber);
    boolean jsonLines = mayBeJson && (json.isPresent() || hasObjects(lines, key));
    if (!options.impliesTable() && wanted.labelColumn() == null) {
      return withoutColumnFlags(lines, head, options, table, jsonLines);
    }
    boolean jsonDocument = mayBeJson && Lookalikes.isJsonDocument(head);
    if (jsonDocument && !options.skipBadRows) {
      throw lines.error(
          lines.firstNumber(), Lookalikes.JSON_DOCUMENT + "; " + Lookalikes.TO_JSON_LINES);
    }
    if (jsonLines || jsonDocument) {
      return json.orElse(new Detection(Format.JSONL, "JSON Lines, as it starts with an object"));
    }
    if (options.countsLastField() && !hasLastColumn(head, table.isPresent())) {
      return new Detection(Format.FIELDS, "fields between blanks, as --count last was given");
    }
    return table.orElse(new Detection(Format.CSV, "a table, as a flag names a column"));
  }

  /**
   * With no column asked for, each line is a key unless something shows another format.
   *
   * @param table present if the file's extension is that of a table
   */
  private static Detection withoutColumnFlags(
      Lines lines,
      List<String> head,
      InputOptions options,
      Optional<Detection> table,
      boolean jsonLines) {
    if (UniqDetector.isUniqOutput(lines)) {
      return new Detection(Format.COUNTS, "the output of uniq -c, as its counts are padded so");
    }
    if (table.isPresent()) {
      return table.get();
    }
    if (mayHaveHeader(head) && Dialects.isPlainlyTable(lines, options)) {
      return new Detection(Format.CSV, "a table, as it has a header");
    }
    if (hasTabbedNumbers(lines)) {
      // Read as lines, the row "a, tab, 5" would be one key that occurs once.
      new Ambiguity(
              lines.firstNumber(),
              "the lines hold tabs and numbers, much like a table",
              "--format tsv if it is one, or --format lines if each line is just a key")
          .raise(lines);
    }
    Lookalikes.check(lines, jsonLines);
    return new Detection(Format.LINES, "one key a line, as nothing shows another format");
  }

  /** The one of these formats whose extension the file's name has. */
  private static Optional<Detection> byExtension(Source source, Format... formats) {
    for (Format format : formats) {
      for (String extension : format.extensions) {
        if (source.hasExtension(extension)) {
          return Optional.of(new Detection(format, format.noun + ", as its name has " + extension));
        }
      }
    }
    return Optional.empty();
  }

  /**
   * Whether one of the first lines is a JSON object, and none is a header with the key's column. A
   * log may start with a banner or a torn line.
   */
  private static boolean hasObjects(Lines lines, @Nullable String named) {
    lines.rewind();
    String key = named == null ? "key" : named.strip();
    boolean object = false;
    for (int i = 0; i < MAX_PREVIEW_LINES && lines.nextNonBlank(); i++) {
      int start = ContainerLogs.skipPrefix(lines.bytes(), lines.start(), lines.end());
      String line = Utf8.decode(lines.bytes(), start, lines.end()).strip();
      if (line.startsWith("{")) {
        boolean early = named != null || i < JSON_PREVIEW_LINES;
        object |= early && line.endsWith("}") && line.substring(1).strip().startsWith("\"");
      } else if (!object && named == null && i >= JSON_PREVIEW_LINES) {
        break;
      } else if (i <= MAX_TITLE_ROWS && hasCell(line, key)) {
        return false;
      } else {
        // This is no header, so the error that helps is the one about JSON.
        object |= i == 0 && named != null && Lookalikes.isJsonAfterText(line);
      }
    }
    return object;
  }

  /** Whether a line could be a table's header with this column. */
  private static boolean hasCell(String line, String name) {
    for (String cell : line.split("[,;|\t]", -1)) {
      if (cell.replace('"', ' ').strip().equalsIgnoreCase(name)) {
        return true;
      }
    }
    return false;
  }

  /** Whether {@code --count last} means a table's column, and not the last word of a line. */
  private static boolean hasLastColumn(List<String> head, boolean namedAsTable) {
    String end = namedAsTable ? ".*[,;|\t].*" : ".*[,;|]\"?\\d+\"?";
    return head.stream().anyMatch(line -> hasCell(line, InputOptions.LAST))
        || head.stream().skip(head.size() > 1 ? 1 : 0).allMatch(line -> line.matches(end));
  }

  /**
   * Whether a word that a header needs is in the first lines. Most streams fail this cheap test,
   * and so start without loading the classes that read tables.
   */
  private static boolean mayHaveHeader(List<String> head) {
    String text = String.join("\n", head).toLowerCase(Locale.ROOT);
    return text.contains("key") || text.contains("count") || text.contains("sep=");
  }

  /** Whether all first lines have a tab, and all but a header a number beside it. */
  private static boolean hasTabbedNumbers(Lines lines) {
    lines.rewind();
    int seen = 0;
    for (; seen < MAX_PREVIEW_LINES && lines.nextNonBlank(); seen++) {
      String[] cells = lines.text().strip().split("\t", 3);
      if (cells.length < 2
          || (seen > 0 && !Numerals.isNumber(cells[0]) && !Numerals.isNumber(cells[1]))) {
        return false;
      }
    }
    return seen > 1;
  }
}
