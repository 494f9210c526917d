package dev.opthash.cli.input;

import java.util.List;

/**
 * The lines in which a W3C log or a log of Zeek describes itself. They are no rows. One of them
 * names the fields, and a server writes it anew when its settings change.
 */
final class Directives {
  private final Lines lines;
  private final FieldParser parser;

  /** Zeek's directives could be hashtags, such as #open, so they count only in a log of Zeek's. */
  private boolean isZeek;

  /** The names of the fields that are read, once a directive has given them. */
  private List<String> names = List.of();

  Directives(Lines lines, FieldParser parser) {
    this.lines = lines;
    this.parser = parser;
  }

  /** Tells whether the current line is a directive, and notes if it changes what is read. */
  boolean take() {
    String line = lines.text();
    isZeek = isZeek || Comments.startsZeekLog(line);
    if (!Comments.isDirective(line) && !(isZeek && Comments.isZeekDirective(line))) {
      return false;
    }
    if (line.regionMatches(true, 0, "#fields", 0, "#fields".length())) {
      String[] words = line.replaceFirst("^#Fields:", "#Fields ").strip().split("\\s+", -1);
      compare(
          parser
              .numberedFields()
              .mapToObj(field -> field < words.length ? words[field] : "nothing")
              .toList());
    }
    return true;
  }

  private void compare(List<String> newNames) {
    if (!names.isEmpty() && !names.equals(newNames)) {
      lines.note(
          lines.number(),
          "the log's fields change here, so what is read is now "
              + InputException.list(newNames)
              + " and no longer "
              + InputException.list(names)
              + ". Split the log at this line, and give each part its own --field.");
    }
    names = newNames;
  }
}
