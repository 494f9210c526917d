package dev.opthash.cli.input;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Splits a line at runs of spaces and tabs, as awk does, and gives its key and its count. With
 * {@code --quoted}, the {@link QuotedFields} may hold blanks.
 */
final class FieldParser implements LineParser {
  /** Stands for the last field of each line, however many it has. */
  static final int LAST = -1;

  /** Numbered from 1. There are none if the key is all that stands before the last field. */
  private final int[] keyFields;

  /** 0 if each line counts once. */
  private final int countField;

  /** The highest number among those fields. */
  private final int maxFieldNumber;

  private final boolean quoted;
  private final QuotedFields marks;
  private final boolean verbatim;

  /** The line that {@code --header} passed over, or none. Files that were joined repeat it. */
  private final byte[] header;

  /**
   * Whether the line's number of fields follows its other values. Under {@code --quoted} the rows
   * should all have the same number, unless the key is everything before the count.
   */
  final boolean countsFields;

  /** Field n of the current line runs from {@code bounds[2n]} to {@code bounds[2n + 1]}. */
  private int[] bounds = new int[32];

  /** Whether a field's first and last bytes are its quotes or brackets. */
  private boolean[] enclosed = new boolean[16];

  FieldParser(InputOptions options, Wanted wanted, boolean w3c, byte[] header) {
    keyFields = new int[options.fields.size()];
    countField = wanted.counts() ? options.countField() : 0;
    int highest = Math.max(countField, 0);
    for (int part = 0; part < keyFields.length; part++) {
      keyFields[part] = options.fields.get(part);
      highest = Math.max(highest, keyFields[part]);
    }
    maxFieldNumber = highest;
    quoted = options.quoted;
    marks = new QuotedFields(w3c);
    verbatim = options.verbatim;
    // A header of one word could as well be a key.
    this.header =
        Utf8.decode(header, 0, header.length).strip().matches("\\S*") ? new byte[0] : header;
    countsFields = quoted && keyFields.length > 0;
  }

  /** The numbers of the fields that are read by their number. */
  IntStream numberedFields() {
    return IntStream.concat(IntStream.of(keyFields), IntStream.of(countField))
        .filter(field -> field > 0);
  }

  boolean isHeader(byte[] bytes, int from, int to) {
    return to - from == header.length && Arrays.equals(bytes, from, to, header, 0, header.length);
  }

  @Override
  public void parse(byte[] bytes, int from, int to, Values row) throws MalformedLineException {
    if (isHeader(bytes, from, to)) {
      throw new MalformedLineException("the line is the header");
    }
    boolean needsLast = keyFields.length == 0 || countField == LAST;
    int fields = split(bytes, from, to, needsLast ? Integer.MAX_VALUE : maxFieldNumber);
    if (fields < maxFieldNumber) {
      throw new MalformedLineException(
          "the line has "
              + fields
              + (fields == 1 ? " field" : " fields")
              + ", and no field "
              + maxFieldNumber);
    }
    if (needsLast && fields <= Math.max(1, maxFieldNumber)) {
      throw new MalformedLineException(
          "the line has no key before its last field, which is the count");
    }
    if (keyFields.length > 0 || quoted) {
      int parts = keyFields.length > 0 ? keyFields.length : fields - 1;
      for (int part = 0; part < parts; part++) {
        if (part > 0) {
          row.append(' ');
        }
        append(bytes, keyFields.length > 0 ? keyFields[part] : part + 1, verbatim, row);
      }
    } else if (verbatim) {
      row.append(bytes, from, bounds[2 * fields] - 1);
    } else {
      row.append(bytes, bounds[2], bounds[2 * fields - 1]);
    }
    row.endValue();
    if (countField != 0) {
      append(bytes, countField == LAST ? fields : countField, false, row);
      row.endValue();
    }
    if (countsFields) {
      row.addNumber(fields);
    }
  }

  private void append(byte[] bytes, int field, boolean keepMarks, Values row) {
    int trimmed = enclosed[field] && !keepMarks ? 1 : 0;
    row.append(bytes, bounds[2 * field] + trimmed, bounds[2 * field + 1] - trimmed);
  }

  /**
   * Finds the bounds of the fields that are needed, or of all if they are to be counted, and
   * returns how many it found.
   */
  private int split(byte[] bytes, int from, int to, int needed) throws MalformedLineException {
    int fields = 0;
    int at = from;
    while ((fields < needed || countsFields) && (at = Utf8.skipBlanks(bytes, at, to)) < to) {
      if (2 * ++fields == bounds.length) {
        bounds = Arrays.copyOf(bounds, 2 * bounds.length);
        enclosed = Arrays.copyOf(enclosed, 2 * enclosed.length);
      }
      int start = at;
      enclosed[fields] = false;
      at =
          quoted
              ? endOfQuoted(bytes, start, to, fields, fields <= needed)
              : Swar.nextBlank(bytes, start, to);
      bounds[2 * fields] = start;
      bounds[2 * fields + 1] = at;
    }
    return fields;
  }

  private int endOfQuoted(byte[] bytes, int start, int to, int field, boolean isNeeded)
      throws MalformedLineException {
    if (!QuotedFields.isOpening(bytes[start])) {
      return marks.endOfWord(bytes, start, to);
    }
    int closing = marks.closingMark(bytes, start, to);
    if (closing == QuotedFields.UNCLOSED) {
      if (!isNeeded) {
        return to;
      }
      String mark = bytes[start] == '"' ? "quote" : "bracket";
      throw new MalformedLineException(
          "field " + field + " opens with a " + mark + " that never closes");
    }
    int end = closing + 1;
    enclosed[field] = end == to || Utf8.isBlank(bytes[end]) || QuotedFields.isOpening(bytes[end]);
    // Otherwise the marks are part of a longer word, such as [::1]:80.
    return enclosed[field] ? end : Swar.nextBlank(bytes, end, to);
  }
}
