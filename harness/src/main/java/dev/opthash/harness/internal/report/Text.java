package dev.opthash.harness.internal.report;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** Numbers and names for people to read, the same in every locale. */
public final class Text {
  private Text() {}

  /** About four digits, and every digit before the point. A dash stands for no value. */
  public static String number(double value) {
    return rounded(value, 4);
  }

  /** Two digits. */
  public static String rough(double value) {
    return rounded(value, 2);
  }

  /**
   * Whether a character would break a line, command a terminal, or reverse the text that follows
   * it.
   */
  public static boolean isUnprintable(int c) {
    return Character.isISOControl(c)
        || (c >= 0x2028 && c <= 0x202E)
        || (c >= 0x2066 && c <= 0x2069);
  }

  /** With a question mark for each such character. */
  public static String printable(String text) {
    StringBuilder shown = new StringBuilder();
    text.chars().forEach(c -> shown.append(isUnprintable(c) ? '?' : (char) c));
    return shown.toString();
  }

  /** Broken at blanks into lines that fit a terminal. */
  public static String wrapped(String text) {
    return printable(text).replaceAll("\\G(.{1,100})(?: +|$)", "$1\n").stripTrailing();
  }

  public static String whole(long value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** Named amounts on one line, like "nodes 1,204; rounds 7". */
  public static String amounts(Map<String, Long> amounts) {
    return amounts.entrySet().stream()
        .map(amount -> amount.getKey() + " " + whole(amount.getValue()))
        .collect(Collectors.joining("; "));
  }

  /** About nine digits, which shows any gap above the solvers' tolerance. */
  public static String precise(double value) {
    return rounded(value, 9);
  }

  private static String rounded(double value, int digits) {
    if (!Double.isFinite(value)) {
      return "-";
    }
    BigDecimal exact = BigDecimal.valueOf(value);
    int decimals = Math.max(0, digits - (exact.precision() - exact.scale()));
    BigDecimal rounded = exact.setScale(decimals, RoundingMode.HALF_UP).stripTrailingZeros();
    return String.format(Locale.ROOT, "%,." + Math.max(0, rounded.scale()) + "f", rounded);
  }

  public static String percent(double share) {
    return Double.isFinite(share) ? String.format(Locale.ROOT, "%.2f%%", 100 * share) : "-";
  }

  /** A share in percent with two digits, so that a gap of 0.004% does not read as 0. */
  public static String gap(double share) {
    return Double.isFinite(share)
        ? rounded(Math.abs(share) < 1e-7 ? 0 : 100 * share, 2) + "%"
        : "-";
  }

  /** Like "1 seed" and "3 seeds". */
  public static String counted(long count, String noun) {
    return whole(count) + " " + noun + (count == 1 ? "" : "s");
  }

  public static String seconds(double seconds) {
    return Double.isFinite(seconds) ? String.format(Locale.ROOT, "%.3f", seconds) : "-";
  }

  public static String bytes(long bytes) {
    if (bytes < 1000) {
      return bytes + " B";
    }
    if (bytes < 1_000_000) {
      return number(bytes / 1e3) + " KB";
    }
    return bytes < 1_000_000_000 ? number(bytes / 1e6) + " MB" : number(bytes / 1e9) + " GB";
  }

  /** TIME_LIMIT as "time limit". */
  public static String words(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }
}
