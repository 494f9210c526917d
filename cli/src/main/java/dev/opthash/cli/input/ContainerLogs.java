package dev.opthash.cli.input;

import java.util.regex.Pattern;

/**
 * Knows what containers put before each line of a log. The runtimes of Kubernetes write a time, a
 * stream and a tag, as in {@code 2026-01-05T10:41:47.12Z stdout F}. The tag is P if the line is
 * only a part of a long one. {@code kubectl logs --timestamps} and Docker write the time alone.
 */
final class ContainerLogs {
  /** A zero stands for any digit. */
  private static final String TIME = "0000-00-00T00:00:00";

  private static final Pattern EMPTY_LINE =
      Pattern.compile(
          TIME.replace("0", "\\d") + "(\\.\\d+)?(Z|[+-][\\d:]+)( std(out|err) [FP])?\\s*");

  private ContainerLogs() {}

  /** The index after that prefix, or {@code from} if the line has none. */
  static int skipPrefix(byte[] bytes, int from, int to) {
    if (to - from <= TIME.length()) {
      return from;
    }
    for (int at = 0; at < TIME.length(); at++) {
      byte b = bytes[from + at];
      if (TIME.charAt(at) == '0' ? !Utf8.isDigit(b) : b != TIME.charAt(at)) {
        return from;
      }
    }
    int at = Utf8.nextBlank(bytes, from + TIME.length(), to);
    if (Utf8.startsWith(bytes, at, " stdout ") || Utf8.startsWith(bytes, at, " stderr ")) {
      at += " stdout".length();
      if (Utf8.startsWith(bytes, at, " F ") || Utf8.startsWith(bytes, at, " P ")) {
        at += " F".length();
      }
    }
    return at;
  }

  /** Whether the line is that prefix alone, since the container wrote an empty line. */
  static boolean isEmpty(String line) {
    return EMPTY_LINE.matcher(line).matches();
  }

  /** Whether the line has the tag P. */
  static boolean isPartial(byte[] bytes, int from, int to) {
    int end = skipPrefix(bytes, from, to);
    return end > from && bytes[end - 1] == 'P';
  }
}
