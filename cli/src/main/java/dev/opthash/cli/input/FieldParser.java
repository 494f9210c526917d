package dev.opthash.cli.input;

import java.util.Arrays;

/**
 * Splits a line at runs of spaces and tabs, as awk does, and gives its key and its count. With
 * {@code --quoted}, text in quotes or in square brackets is one field.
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
  private final boolean verbatim;

  /** Field n of the current line runs from {@code bounds[2n]} to {@code bounds[2n + 1]}. */
  private int[] bounds = new int[32];

  /** Whether a field's first and last bytes are its quotes or brackets. */
  private boolean[] enclosed = new boolean[16];

  FieldParser(InputOptions options, Wanted wanted) {
    keyFields = new int[options.fields.size()];
    countField = wanted.counts() ? options.countField() : 0;
    int highest = Math.max(countField, 0);
    for (int part = 0; part < keyFields.length; part++) {
      keyFields[part] = options.fields.get(part);
      highest = Math.max(highest, keyFields[part]);
    }
    maxFieldNumber = highest;
    quoted = options.quoted;
    verbatim = options.verbatim;
  }

  @Override
  public void parse(byte[] bytes, int from, int to, Values row) throws MalformedLineException {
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
  }

  private void append(byte[] bytes, int field, boolean keepMarks, Values row) {
    int marks = enclosed[field] && !keepMarks ? 1 : 0;
    row.append(bytes, bounds[2 * field] + marks, bounds[2 * field + 1] - marks);
  }

  /** Finds the bounds of up to {@code maxFields} fields, and returns how many there were. */
  private int split(byte[] bytes, int from, int to, int maxFields) throws MalformedLineException {
    int fields = 0;
    int at = from;
    while (fields < maxFields && (at = Utf8.skipBlanks(bytes, at, to)) < to) {
      if (2 * ++fields == bounds.length) {
        bounds = Arrays.copyOf(bounds, 2 * bounds.length);
        enclosed = Arrays.copyOf(enclosed, 2 * enclosed.length);
      }
      int start = at;
      enclosed[fields] = false;
      if (quoted && isOpening(bytes[start])) {
        at = closingMark(bytes, start, to, fields) + 1;
        if (at == to || Utf8.isBlank(bytes[at]) || isOpening(bytes[at])) {
          enclosed[fields] = true;
        } else {
          // The marks are part of a longer word, such as [::1]:80.
          at = Swar.nextBlank(bytes, at, to);
        }
      } else {
        at = Swar.nextBlank(bytes, at, to);
      }
      bounds[2 * fields] = start;
      bounds[2 * fields + 1] = at;
    }
    return fields;
  }

  private static boolean isOpening(byte b) {
    return b == '"' || b == '[';
  }

  /** In quotes, a backslash takes the next character with it. */
  private static int closingMark(byte[] bytes, int opening, int to, int field)
      throws MalformedLineException {
    boolean quote = bytes[opening] == '"';
    int at = opening + 1;
    while (at < to) {
      at = quote ? Swar.nextInString(bytes, at) : at;
      if (bytes[at] == (quote ? '"' : ']')) {
        return at;
      }
      at += quote && bytes[at] == '\\' ? 2 : 1;
    }
    throw new MalformedLineException(
        "field " + field + " opens with a " + (quote ? "quote" : "bracket") + " that never closes");
  }
}
