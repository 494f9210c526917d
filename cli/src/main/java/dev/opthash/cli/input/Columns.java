package dev.opthash.cli.input;

import static dev.opthash.cli.input.InputException.show;

import dev.opthash.cli.input.Sample.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Decides which columns of a table are the key, the count, the label and the features. A flag
 * decides first, then the names in the header, and then which columns hold numbers. Where that
 * leaves two readings, it throws an error that names the flag to give.
 */
final class Columns {
  /** The index of a column that is absent. Indexes are plain ints, as every row looks them up. */
  static final int NONE = -1;

  private static final Pattern WORD_BREAK =
      Pattern.compile("[^\\p{L}\\d#]+|(?<=\\p{Ll})(?=\\p{Lu})");

  /** What pandas and readr call an index column that had no name. */
  private static final Pattern PLACEHOLDER = Pattern.compile("Unnamed: \\d+|\\.\\.\\.\\d+");

  /** Words that suggest a count. Such a column is never used unasked; the user is told of it. */
  private static final Pattern COUNT_LIKE =
      Pattern.compile(
          "(?i)#|amount|clicks|cnt|counts?|freqs?|frequency|frequencies|hits|impressions|n|num"
              + "|occurrences|pageviews|qty|quantity|requests|searches|sum|tally|times|total|value"
              + "|views|visits|volume|weight");

  private final Lines lines;

  /** Whether the table has a header. */
  private final boolean hasHeader;

  /** The header, or else the first row that has the usual number of cells. */
  private final Row top;

  private final int width;
  private final List<Integer> numeric;
  final int label;

  /** The columns that make the key, in their order. */
  final List<Integer> keys;

  final int count;
  final List<Integer> features;

  /** The columns that could have been features, had they held numbers. */
  final List<Integer> leftOut;

  Columns(Lines lines, @Nullable Row header, Sample body, InputOptions options, Wanted wanted) {
    this.lines = lines;
    hasHeader = header != null;
    top = header != null ? header : body.firstWideRow();
    // Without a header, an empty last cell in the first row does not end the table there.
    int widest = body.rows().stream().mapToInt(Row::width).reduce(top.width(), Math::max);
    width = hasHeader ? top.width() : Math.min(widest, top.cells().size());
    numeric = IntStream.range(0, width).filter(body::isNumeric).boxed().toList();
    label = wanted.labelColumn() == null ? NONE : find(wanted.labelColumn());
    int stated = statedCount(options.count, wanted.counts());
    keys =
        options.keys.isEmpty()
            ? List.of(inferKey(stated))
            : options.keys.stream().map(this::find).toList();
    boolean infer = stated == NONE && options.count == null;
    int counts = infer ? inferCount(body, options.features, wanted.counts()) : stated;
    if (keys.contains(counts) && options.count != null) {
      throw error("column " + show(name(counts)) + " cannot be both the key and the count");
    }
    count = wanted.counts() && !keys.contains(counts) ? counts : NONE;
    features = wanted.features() ? features(options.features, counts) : List.of();
    leftOut =
        wanted.features() && options.features == null
            ? IntStream.range(0, width)
                .filter(c -> !numeric.contains(c) && !keys.contains(c) && c != counts && c != label)
                .filter(
                    c ->
                        (!hasHeader || hasName(c))
                            && !body.column(c).stream().allMatch(Numerals::isMissing))
                .boxed()
                .toList()
            : List.of();
  }

  String name(int column) {
    return hasHeader && !top.cell(column).isEmpty()
        ? Numerals.strip(top.cell(column))
        : "column " + (column + 1);
  }

  /** The minimum number of cells that a row may have. */
  int minCells() {
    return Math.max(
        width,
        1
            + Math.max(
                Math.max(Collections.max(keys), count),
                Math.max(label, features.stream().reduce(NONE, Math::max))));
  }

  /** The maximum number of cells that a row may fill. */
  int maxCells() {
    return top.cells().size();
  }

  /** The columns of numbers that may show the file's decimal mark. */
  List<Integer> numbers() {
    return numeric.stream().filter(column -> !keys.contains(column) && column != label).toList();
  }

  /** The column that --count gives, or without the flag the one that is named "count". */
  private int statedCount(@Nullable String given, boolean needed) {
    if (InputOptions.isNone(given)) {
      return NONE;
    }
    if (given == null) {
      return byName("count");
    }
    if (InputOptions.isLast(given) && byName(given) == NONE) {
      return width - 1;
    }
    return needed ? find(given) : lookUp(given);
  }

  private int inferKey(int counts) {
    int found = byName("key");
    if (found != NONE) {
      return found;
    }
    List<Integer> others =
        IntStream.range(0, width).filter(c -> c != counts && c != label).boxed().toList();
    if (others.size() == 1) {
      return others.get(0);
    }
    List<Integer> text = others.stream().filter(c -> !numeric.contains(c)).toList();
    if (hasHeader) {
      List<Integer> titled = others.stream().filter(this::hasName).toList();
      // The only column of text, or the only one with a name, is taken as the key. That needs a
      // column that looks like a count, or else the header might be a row of data with a typo.
      boolean counted = counts != NONE || numeric.stream().anyMatch(this::isCountLike);
      if (counted && (text.size() == 1 || titled.size() == 1)) {
        return text.size() == 1 ? text.get(0) : titled.get(0);
      }
      throw error("no column \"key\"; " + listing() + "; name the key column with --key");
    }
    if (width == 2 && text.size() == 1) {
      return text.get(0);
    }
    if (counts != 0 && label != 0 && text.stream().allMatch(c -> c == 0)) {
      return 0;
    }
    throw error(
        "the table has "
            + width
            + " columns and no header; give the key column's number with --key, or --format lines"
            + " if each line is just a key");
  }

  /**
   * The count column of a table that names none. Without a header, it is the numbers beside the
   * key. If counts are needed, no other likely column is ignored in silence.
   */
  private int inferCount(Sample body, @Nullable String givenFeatures, boolean needed) {
    List<Integer> taken =
        givenFeatures == null
            ? List.of()
            : split(givenFeatures).stream().map(this::lookUp).toList();
    List<Integer> free =
        numbers().stream()
            .filter(c -> !taken.contains(c) && (!hasHeader || isCountLike(c)))
            .toList();
    if (free.isEmpty()) {
      return NONE;
    }
    int first = free.get(0);
    if (!hasHeader
        && (width == 2 || (Collections.max(keys) == keys.size() - 1 && first == keys.size()))) {
      if (needed && free.stream().skip(1).anyMatch(body::isWhole)) {
        new Ambiguity(
                top.line(),
                "there is no header, and several columns of numbers could be the counts",
                "--count with a column's number, from 1",
                name(first) + " is taken")
            .raise(lines);
      }
      return first;
    }
    if (needed) {
      String column =
          !hasHeader
              ? String.valueOf(first + 1)
              : name(first).matches("\\w+") ? name(first) : show(name(first));
      new Ambiguity(
              top.line(),
              "no column \"count\", but "
                  + (hasHeader ? show(name(first)) : name(first))
                  + " may hold counts",
              "--count " + column + ", or --count none to count each row once")
          .raise(lines);
    }
    return NONE;
  }

  private List<Integer> features(@Nullable String given, int counts) {
    if (given == null) {
      return numbers().stream()
          .filter(
              c ->
                  c != counts && (!hasHeader || (hasName(c) && !name(c).equalsIgnoreCase("count"))))
          .toList();
    }
    List<Integer> columns = new ArrayList<>();
    for (String name : split(given)) {
      int column = find(name);
      if (column == label || columns.contains(column)) {
        throw error("--features names " + show(name) + ", which is already in use");
      }
      columns.add(column);
    }
    return columns;
  }

  private static List<String> split(String features) {
    return InputOptions.isNone(features) ? List.of() : Arrays.asList(features.split(",", -1));
  }

  private boolean hasName(int column) {
    return !top.cell(column).isBlank() && !PLACEHOLDER.matcher(top.cell(column)).matches();
  }

  private boolean isCountLike(int column) {
    return WORD_BREAK.splitAsStream(top.cell(column)).anyMatch(COUNT_LIKE.asMatchPredicate());
  }

  private int find(String column) {
    int found = lookUp(column);
    if (found == NONE) {
      throw error("no column " + show(column) + "; " + listing());
    }
    return found;
  }

  /** The column with this name, or else with this number from 1, or else {@link #NONE}. */
  private int lookUp(String column) {
    int found = byName(column);
    if (found != NONE || !column.strip().matches("[0-9]{1,9}")) {
      return found;
    }
    int number = Integer.parseInt(column.strip());
    return number >= 1 && number <= maxCells() ? number - 1 : NONE;
  }

  /** The column with this name, or else {@link #NONE}. */
  int byName(String name) {
    List<Integer> found = hasHeader ? top.columnsNamed(name) : List.of();
    if (found.size() > 1) {
      throw error(
          "columns "
              + (found.get(0) + 1)
              + " and "
              + (found.get(1) + 1)
              + " are both named "
              + show(name)
              + "; choose one by its number");
    }
    return found.isEmpty() ? NONE : found.get(0);
  }

  private String listing() {
    String cells = InputException.list(top.cells().subList(0, width));
    return hasHeader
        ? "the columns are " + cells
        : "there is no header, and the first row is " + cells;
  }

  private InputException error(String cause) {
    return lines.error(top.line(), cause);
  }
}
