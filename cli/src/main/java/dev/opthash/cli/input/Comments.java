package dev.opthash.cli.input;

import java.util.regex.Pattern;

/** Tells comments from keys that start with a hash sign, such as #love or ##ing. */
final class Comments {
  private static final String DIRECTIVE =
      "#(Version|Fields|Software|Date|Start-Date|End-Date|Remark):";

  private static final Pattern DIRECTIVE_START = Pattern.compile(DIRECTIVE);
  private static final Pattern COMMENT_START = Pattern.compile("#+( |$)|" + DIRECTIVE);

  private static final Pattern ZEEK_START =
      Pattern.compile("#separator (\\\\x|\\D$)|#fields\\s+(ts\\s|\\S+\t)");
  private static final Pattern ZEEK_DIRECTIVE =
      Pattern.compile(
          "#(separator|set_separator|empty_field|unset_field|path|open|close|fields|types)\\s");

  private Comments() {}

  /** Whether the line is one of the two with which a log of Zeek's may start. */
  static boolean startsZeekLog(String line) {
    return ZEEK_START.matcher(line).lookingAt();
  }

  static boolean isZeekDirective(String line) {
    return ZEEK_DIRECTIVE.matcher(line).lookingAt();
  }

  /** Whether the line is a directive of a W3C extended log, which is never one of its rows. */
  static boolean isDirective(String line) {
    return DIRECTIVE_START.matcher(line).lookingAt();
  }

  /**
   * Whether the line has the form of a comment. It is only taken for one where it is no good row,
   * since "# 5" may be the count of the key "#".
   */
  static boolean isComment(String line) {
    return COMMENT_START.matcher(line).lookingAt();
  }
}
