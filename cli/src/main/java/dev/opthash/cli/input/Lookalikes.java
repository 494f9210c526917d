package dev.opthash.cli.input;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Recognises input that is read as one key a line, but was most likely meant as something else.
 * Such lines are valid keys, so that stays the default reading.
 */
final class Lookalikes {
  static final String JSON_DOCUMENT =
      "it is one JSON array, or JSON printed over several lines, and not JSON Lines";
  static final String TO_JSON_LINES =
      "put one object on each line, as 'jq -c .[]' does for an array and 'jq -c .' for the rest";

  /** Fewer rows than this could look like counts by chance, and numbers alone do so sooner. */
  private static final int MIN_ROWS = 3;

  private static final int MIN_ROWS_OF_NUMBERS = 5;

  /** A date or a time has at least so many digits, as 081109 does. */
  private static final int MIN_DIGITS_OF_A_TIME = 6;

  private static final String COUNT = "(?<count>\\d+)(?:,\\d{3}){0,6}(?:\\.0)?";

  /**
   * A way to write a key with its count.
   *
   * @param row matches such a line, and has the groups {@code key} and {@code count}
   */
  private record Layout(String row, String what, String flags) {}

  private static final List<Layout> LAYOUTS =
      List.of(
          new Layout("(?<key>\\S+)[ \t]+" + COUNT, "keys with their counts", "--field 1 --count 2"),
          new Layout("(?<key>.*)[,;|] *(?<count>\\d+)", "a table of counts", "--format csv"),
          new Layout("(?<count>\\d+)[,;|](?<key>.*)", "a table of counts", "--format csv"),
          new Layout(
              "(?<key>[^,;|]+)[,;|](?<count>\\d+)[,;|].*", "a table of counts", "--format csv"),
          new Layout(
              "(?<key>\\S+)[ \t]+" + COUNT + "[ \t].*",
              "keys with their counts",
              "--field 1 --count 2"),
          new Layout("(?<key>.*\\S)[ \t]+" + COUNT, "keys with their counts", "--count last"),
          new Layout(COUNT + "[ \t](?<key>.*)", "counts with their keys", "--format counts"));

  private Lookalikes() {}

  /** Tells the user if the first lines look like more than keys. */
  static void check(Lines lines, boolean jsonLines) {
    ambiguity(lines.head(), lines.firstNumber(), jsonLines)
        .ifPresent(ambiguity -> ambiguity.raise(lines));
  }

  private static Optional<Ambiguity> ambiguity(List<String> head, long line, boolean jsonLines) {
    if (head.isEmpty()) {
      return Optional.empty();
    }
    String last = head.get(head.size() - 1);
    if (isJsonDocument(head)) {
      return asLines(line, JSON_DOCUMENT, "--key after you " + TO_JSON_LINES + ",");
    }
    if (jsonLines) {
      return asLines(line, "it looks like JSON Lines", "--key, as in --key req.path,");
    }
    // An access log has its time in brackets, and then its request in quotes.
    if (last.contains("] \"") && last.contains(" HTTP/")) {
      return asLines(
          line,
          "it looks like an access log",
          "--field, as in --field 7 for the path or --quoted --field 9 for the user agent,");
    }
    if (head.get(0).startsWith("#") && Comments.isDirective(head.get(0))) {
      return asLines(line, "it looks like a W3C log", "--field with the number of a field,");
    }
    if (head.get(0).startsWith(">")
        && head.size() > 1
        && head.get(1).matches("(?i)[ACGTUN]{3,}|[A-Z]{20,}")) {
      return asLines(
          line,
          "these look like FASTA records",
          "one key and its count on each line, with --field 1 --count 2,");
    }
    List<String> rows =
        head.stream().dropWhile(row -> row.startsWith("#") && Comments.isComment(row)).toList();
    for (Layout layout : LAYOUTS) {
      if (areCounts(rows, layout)) {
        return asLines(line, "it looks like " + layout.what(), layout.flags());
      }
    }
    return Optional.empty();
  }

  private static Optional<Ambiguity> asLines(long line, String evidence, String flags) {
    return Optional.of(
        new Ambiguity(
            line, evidence, flags + " or --format lines", "each whole line is read as one key"));
  }

  /** Whether the lines start an array of objects, or an object that goes on past its line. */
  static boolean isJsonDocument(List<String> head) {
    if (head.isEmpty() || !(head.get(0).startsWith("[") || head.get(0).startsWith("{"))) {
      return false;
    }
    return Pattern.compile("\\[\\s*\\{\\s*\"[^\"]*\"\\s*:|\\{\n\"[^\"]*\"\\s*:")
        .matcher(String.join("\n", head))
        .lookingAt();
  }

  /** Whether the line has an object after some text, as the lines of syslog do. */
  static boolean isJsonAfterText(String line) {
    int brace = line.indexOf('{');
    return brace > 0 && line.startsWith("{\"", brace) && line.endsWith("}");
  }

  /** Whether every row but a header has this layout, and no key comes twice. */
  private static boolean areCounts(List<String> rows, Layout layout) {
    Pattern pattern = Pattern.compile(layout.row());
    Set<String> keys = new HashSet<>();
    List<String> numbers = new ArrayList<>();
    boolean hasWords = false;
    for (int at = 0; at < rows.size(); at++) {
      Matcher parts = pattern.matcher(rows.get(at));
      if (parts.matches()) {
        numbers.add(parts.group("count"));
        if (!keys.add(parts.group("key"))) {
          return false;
        }
      } else if (at > 0) {
        return false;
      }
      hasWords |= rows.get(at).chars().anyMatch(Character::isLetter);
    }
    return keys.size() >= (hasWords ? MIN_ROWS : MIN_ROWS_OF_NUMBERS) && !areTimes(numbers);
  }

  /**
   * Whether numbers are a log's dates or times, and not counts. No count is written with a leading
   * zero, and large counts hardly all have one length and never fall.
   */
  private static boolean areTimes(List<String> numbers) {
    int length = numbers.get(0).length();
    return numbers.stream().anyMatch(number -> number.length() > 1 && number.startsWith("0"))
        || (length >= MIN_DIGITS_OF_A_TIME
            && numbers.stream().allMatch(number -> number.length() == length)
            && numbers.equals(numbers.stream().sorted().toList()));
  }
}
