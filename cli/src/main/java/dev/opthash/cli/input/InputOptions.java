package dev.opthash.cli.input;

import java.nio.charset.Charset;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say how to read a file. Whatever is left unset is detected. */
public final class InputOptions {
  @Option(
      names = "--format",
      paramLabel = "FORMAT",
      description = "lines, csv, tsv, or counts (the output of uniq -c). Default: detected.")
  @Nullable String format;

  @Option(
      names = "--key",
      paramLabel = "COLUMN",
      description = "The key column, by name or number from 1. Default: key.")
  @Nullable String key;

  @Option(
      names = "--count",
      paramLabel = "COLUMN",
      description = "The count column, or none to count each row once. Default: count.")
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

  /** Options with nothing set. */
  public InputOptions() {}

  /** Refuses bad values and flags that contradict each other, before anything is read. */
  public void check() {
    Optional<Format> stated = format();
    if (stated.isPresent()
        && !stated.get().hasColumns()
        && (key != null || delimiter != null || namesColumn(count) || namesColumn(features))) {
      throw new InputException(
          "--format "
              + stated.get().flagValue()
              + " has no columns for --key, --count, --features or --delimiter");
    }
    if (decimal != null) {
      decimalMark();
    }
    delimiter();
    charset();
  }

  /** Whether a flag was given that makes sense only for a table. */
  boolean impliesTable() {
    return key != null
        || count != null
        || delimiter != null
        || namesColumn(features)
        || (header != null && header);
  }

  static boolean isNone(@Nullable String column) {
    return "none".equalsIgnoreCase(column);
  }

  private static boolean namesColumn(@Nullable String column) {
    return column != null && !isNone(column);
  }

  /** The format that was stated, or empty if it is to be detected. */
  Optional<Format> format() {
    if (format == null) {
      return Optional.empty();
    }
    for (Format known : Format.values()) {
      if (known.flagValue().equals(format.toLowerCase(Locale.ROOT))) {
        return Optional.of(known);
      }
    }
    throw invalid("--format", format, "lines, csv, tsv or counts");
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
}
