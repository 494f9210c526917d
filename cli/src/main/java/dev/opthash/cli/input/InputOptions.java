package dev.opthash.cli.input;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how to read a file. Whatever is left unset is detected. */
public final class InputOptions {
  static final String LAST = "last";

  @Option(names = "--format", paramLabel = "FORMAT", description = Format.HELP)
  @Nullable String format;

  @Option(
      names = "--key",
      paramLabel = "COLUMN",
      description =
          "The key column, by name or number from 1, or a JSON path such as req.path. Default:"
              + " key. Given several times, the values are one key, with a space between them.")
  List<String> keys = new ArrayList<>();

  @Option(
      names = "--field",
      split = ",",
      paramLabel = "N",
      description =
          "The key is this blank-separated field of each line, from 1, as in awk. Several, as in"
              + " 1,6, are one key.")
  List<Integer> fields = new ArrayList<>();

  @Option(
      names = "--quoted",
      description =
          "Text in \"quotes\" or [brackets] is one field, without those marks. In an access log,"
              + " field 9 is then the user agent.")
  boolean quoted;

  @Option(
      names = "--count",
      paramLabel = "COLUMN",
      description =
          "The count's column, path or field; last for the last one; or none to count each row"
              + " once. Default: a table's column count.")
  @Nullable String count;

  @Option(
      names = "--features",
      paramLabel = "A,B",
      description = "The feature columns, or none. Default: the other numeric columns.")
  @Nullable String features;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      description = "The text encoding, such as windows-1252. Default: UTF-8 or UTF-16.")
  @Nullable String encoding;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      description = "The character between columns, or tab or space. Default: detected.")
  @Nullable String delimiter;

  @Option(
      names = "--header",
      negatable = true,
      description = "Whether a table starts with column names. Default: detected.")
  @Nullable Boolean header;

  @Option(
      names = "--decimal",
      paramLabel = "MARK",
      description = "The decimal mark, point or comma. Default: detected.")
  @Nullable String decimal;

  @Option(names = "--verbatim", description = "A key keeps its blanks and its quotes.")
  boolean verbatim;

  @Option(
      names = "--skip-bad-rows",
      description =
          "Pass over rows that cannot be read, and say how many. Default: stop at the first.")
  boolean skipBadRows;

  /** Options with nothing set. */
  public InputOptions() {}

  /** Options under which each line is one key, whatever it looks like. */
  public static InputOptions wholeLines() {
    InputOptions options = new InputOptions();
    options.format = Format.LINES.flagValue();
    return options;
  }

  /**
   * Options for a table with a header, whose key is the column of this name and which has no count.
   */
  public static InputOptions keyedBy(String column) {
    InputOptions options = new InputOptions();
    options.keys.add(column);
    options.count = "none";
    return options;
  }

  /** Refuses bad values and flags that contradict each other, before anything is read. */
  public void check() {
    Optional<Format> stated = format();
    if (stated.isPresent()
        && stated.get().columnAccess == Format.ColumnAccess.NONE
        && (!keys.isEmpty() || delimiter != null || namesColumn(count) || namesColumn(features))) {
      throw new InputException(
          "--format "
              + stated.get().flagValue()
              + " has no columns for --key, --count, --features or --delimiter");
    }
    for (int field : fields) {
      checkField(field);
    }
    if (quoted && !stated.equals(Optional.of(Format.FIELDS))) {
      throw new InputException(
          "--quoted says how lines split into fields, so it needs --field or --count last; a"
              + " table's quotes need no flag");
    }
    if (delimiter != null && stated.equals(Optional.of(Format.JSONL))) {
      throw new InputException("--format jsonl has no use for --delimiter");
    }
    if (decimal != null) {
      decimalMark();
    }
    delimiter();
    charset();
  }

  private void checkField(int number) {
    if (number < 1) {
      throw invalid("--field", Integer.toString(number), "a number from 1");
    }
    if (!keys.isEmpty()
        || delimiter != null
        || namesColumn(features)
        || (format != null && !format.equalsIgnoreCase("lines"))) {
      throw new InputException(
          "--field splits lines at blanks, and goes with none of --key, --delimiter, --features and"
              + " --format; for a table's column, give --key");
    }
    countField();
  }

  /** With fields, the one that holds the count: from 1, 0 for none, or {@link FieldParser#LAST}. */
  int countField() {
    if (count == null || isNone(count)) {
      return 0;
    }
    if (isLast(count)) {
      return FieldParser.LAST;
    }
    if (!count.matches("[1-9]\\d{0,8}")) {
      throw invalid("--count", count, "a field's number from 1, or last, when --field is given");
    }
    return Integer.parseInt(count);
  }

  /** The first {@code --key}, by which a table's header is found. */
  @Nullable String firstKey() {
    return keys.isEmpty() ? null : keys.get(0);
  }

  /** Whether a flag was given that picks a key or a count from each row. */
  public boolean picksColumns() {
    return !keys.isEmpty() || !fields.isEmpty() || count != null;
  }

  /** Whether a flag was given that makes sense only for a table. */
  boolean impliesTable() {
    return !keys.isEmpty()
        || count != null
        || delimiter != null
        || namesColumn(features)
        || (header != null && header);
  }

  /** Whether {@code --count last} was given, and no flag that needs a table. */
  boolean countsLastField() {
    return isLast(count) && keys.isEmpty() && delimiter == null && !namesColumn(features);
  }

  /** Whether no flag says what the rows are. */
  boolean isUnset() {
    return format == null && !impliesTable();
  }

  static boolean isLast(@Nullable String column) {
    return LAST.equalsIgnoreCase(column);
  }

  static boolean isNone(@Nullable String column) {
    return "none".equalsIgnoreCase(column);
  }

  static boolean namesColumn(@Nullable String column) {
    return column != null && !isNone(column);
  }

  /** The format that was stated, or empty if it is to be detected. */
  Optional<Format> format() {
    if (!fields.isEmpty()
        || (countsLastField() && (format == null ? quoted : format.equalsIgnoreCase("lines")))) {
      return Optional.of(Format.FIELDS);
    }
    if (format == null) {
      return Optional.empty();
    }
    List<String> names = new ArrayList<>();
    for (Format known : Format.selectable()) {
      if (known.flagValue().equals(format.toLowerCase(Locale.ROOT))) {
        return Optional.of(known);
      }
      names.add(known.flagValue());
    }
    String last = names.remove(names.size() - 1);
    throw invalid("--format", format, String.join(", ", names) + " or " + last);
  }

  /** The delimiter that was stated, or empty if it is to be detected. */
  Optional<Character> delimiter() {
    return delimiter == null ? Optional.empty() : Optional.of(parseDelimiter(delimiter));
  }

  private static char parseDelimiter(String delimiter) {
    return switch (delimiter.toLowerCase(Locale.ROOT)) {
      case "tab", "\\t" -> '\t';
      case "space" -> ' ';
      case "comma" -> ',';
      case "semicolon" -> ';';
      case "bar", "pipe" -> '|';
      default -> {
        if (delimiter.length() != 1
            || delimiter.charAt(0) > '~'
            || "\"\r\n\0".contains(delimiter)) {
          throw invalid(
              "--delimiter", delimiter, "tab, space, or one ASCII character other than a quote");
        }
        yield delimiter.charAt(0);
      }
    };
  }

  DecimalMark decimalMark() {
    if (decimal == null) {
      return DecimalMark.UNKNOWN;
    }
    return switch (decimal.toLowerCase(Locale.ROOT)) {
      case "point", "." -> DecimalMark.POINT;
      case "comma", "," -> DecimalMark.COMMA;
      default -> throw invalid("--decimal", decimal, "point or comma");
    };
  }

  @Nullable Charset charset() {
    if (encoding == null) {
      return null;
    }
    try {
      return Charset.forName(encoding);
    } catch (IllegalArgumentException e) {
      throw invalid(
          "--encoding", encoding, "a known encoding, such as utf-8, utf-16 or windows-1252");
    }
  }

  private static InputException invalid(String flag, String value, String expected) {
    return new InputException(
        flag + " must be " + expected + ", not " + InputException.show(value));
  }

  /** Whether {@code --features} names any column. */
  public boolean namesFeatures() {
    return namesColumn(features);
  }
}
