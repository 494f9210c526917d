package dev.opthash.cli.input;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The ways in which people and spreadsheets write numbers. No locale is consulted. */
final class Numerals {
  /** Longer text is no number. This admits any double written in full, and keeps parsing quick. */
  private static final int MAX_LENGTH = 400;

  private static final String SPACES = " \t\u00A0\u2009\u202F";
  private static final Pattern WITH_POINT = pattern('.', ',');
  private static final Pattern WITH_COMMA = pattern(',', '.');
  private static final Set<String> NON_FINITE = Set.of("nan", "inf", "infinity");
  private static final Set<String> MISSING =
      Set.of("", "-", "?", "na", "n/a", "#n/a", "null", "none");

  private Numerals() {}

  /**
   * A sign, a whole part, a fraction and an exponent. The whole part may be grouped in thousands by
   * {@code group}, spaces or apostrophes, or in the Indian way, as in 12,34,567.
   */
  private static Pattern pattern(char mark, char group) {
    String thousands =
        "[1-9]\\d{0,2}(?<by>[" + group + SPACES + "'\u2019])\\d{3}(?:\\k<by>\\d{3})*";
    String lakhs = "[1-9]\\d?(?:,\\d\\d)+,\\d{3}";
    String whole = "\\d*|" + thousands + (group == ',' ? "|" + lakhs : "");
    return Pattern.compile(
        "(?:\\+|(?<minus>[-\u2212]))?(?=["
            + mark
            + "]?\\d)(?<whole>"
            + whole
            + ")(?:["
            + mark
            + "](?<fraction>\\d*))?(?<exponent>[eE][-+]?\\d{1,4})?");
  }

  /** The number as Java writes it, or null if the text is no number under this mark. */
  static @Nullable String plain(String text, DecimalMark mark) {
    if (text.length() > MAX_LENGTH) {
      return null;
    }
    Matcher parts = (mark == DecimalMark.COMMA ? WITH_COMMA : WITH_POINT).matcher(strip(text));
    if (!parts.matches()) {
      return null;
    }
    StringBuilder plain = new StringBuilder(parts.group("minus") == null ? "" : "-");
    for (char c : parts.group("whole").toCharArray()) {
      if (c >= '0' && c <= '9') {
        plain.append(c);
      }
    }
    if (parts.group("fraction") != null) {
      plain.append('.').append(parts.group("fraction"));
    }
    return (parts.group("exponent") == null ? plain : plain.append(parts.group("exponent")))
        .toString();
  }

  static boolean isNumber(String text) {
    return plain(text, DecimalMark.POINT) != null || plain(text, DecimalMark.COMMA) != null;
  }

  /** The text before a percent sign at its end, or all of it if it has none. */
  static String withoutPercentSign(String text) {
    return text.endsWith("%") ? strip(text.substring(0, text.length() - 1)) : text;
  }

  static boolean isNonFinite(String text) {
    boolean signed = text.startsWith("-") || text.startsWith("+");
    return NON_FINITE.contains(text.substring(signed ? 1 : 0).toLowerCase(Locale.ROOT));
  }

  static boolean isMissing(String text) {
    return MISSING.contains(strip(text).toLowerCase(Locale.ROOT));
  }

  /** Strips blanks, and the no-break spaces that spreadsheets pad with. */
  static String strip(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && SPACES.indexOf(text.charAt(from)) >= 0) {
      from++;
    }
    while (to > from && SPACES.indexOf(text.charAt(to - 1)) >= 0) {
      to--;
    }
    return text.substring(from, to);
  }
}
