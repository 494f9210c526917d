package dev.opthash.cli.input;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Recognises input that is read as one key a line, but was most likely meant as something else. It
 * gets a note and not an error, since such lines are valid keys.
 */
final class Lookalikes {
  /** As many as the search for a header has read, so a slow pipe is not waited for again. */
  private static final int PREVIEW_LINES = Formats.MAX_TITLE_ROWS + 1;

  /** Fewer lines than this could look like a table by chance. */
  private static final int LEAST_ROWS = 4;

  private Lookalikes() {}

  /** What the lines look like, and the flags that would read them so. */
  record Guess(String what, String flags) {}

  static final Guess JSON = new Guess("JSON Lines", "--key, as in --key req.path,");

  static Optional<Guess> of(Lines lines) {
    lines.rewind();
    List<String> first = new ArrayList<>();
    while (first.size() < PREVIEW_LINES && lines.previewed() < 100_000 && lines.nextFilled()) {
      // A line of form feeds or wide spaces is a key, so it may be empty once it is stripped.
      first.add(lines.text().strip());
    }
    if (first.isEmpty()) {
      return Optional.empty();
    }
    String last = first.get(first.size() - 1);
    // An access log has its time in brackets, and then its request in quotes.
    if (last.contains("] \"") && last.contains(" HTTP/")) {
      return Optional.of(new Guess("an access log", "--field, as in --field 7 for the path,"));
    }
    // Most streams fail this cheap test, and so start without compiling any pattern.
    if (first.size() <= LEAST_ROWS
        || last.isEmpty()
        || !(Character.isDigit(last.charAt(0))
            || Character.isDigit(last.charAt(last.length() - 1)))) {
      return Optional.empty();
    }
    // The first line may be a header.
    List<String> rows = first.subList(1, first.size());
    if (areCounts(rows, "(.*)[,;|] *\\d+") || areCounts(rows, "\\d+[,;|](.*)")) {
      return Optional.of(new Guess("a table of counts", "--format csv"));
    }
    if (areCounts(rows, "(\\S+) +\\d+")) {
      return Optional.of(new Guess("keys with their counts", "--field 1 --count 2"));
    }
    return areCounts(rows, "\\d+ (.*)")
        ? Optional.of(new Guess("counts with their keys", "--format counts"))
        : Optional.empty();
  }

  /** Whether every row has this form, and no key, which is its one group, comes twice. */
  private static boolean areCounts(List<String> rows, String form) {
    Pattern pattern = Pattern.compile(form);
    Set<String> keys = new HashSet<>();
    for (String row : rows) {
      Matcher parts = pattern.matcher(row);
      if (!parts.matches() || !keys.add(parts.group(1))) {
        return false;
      }
    }
    return true;
  }
}
