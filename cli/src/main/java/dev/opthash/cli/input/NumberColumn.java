package dev.opthash.cli.input;

import java.math.BigDecimal;

/**
 * Parses the cells of one column. The first cell that needs a decimal mark fixes it for the rest,
 * so a column is never read in two ways. A bad cell throws NumberFormatException with its cause.
 */
final class NumberColumn {
  private static final BigDecimal MAX_COUNT = BigDecimal.valueOf(Long.MAX_VALUE);
  private static final int SAFE_LONG_DIGITS = 18;
  private static final double[] POWERS_OF_TEN = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15
  };

  private final String name;
  private final String advice;
  private DecimalMark mark;
  private boolean presumePoint;
  private boolean presumeComma;
  private boolean allowsPercentages;

  NumberColumn(String name, DecimalMark mark, String advice) {
    this.name = name;
    this.mark = mark;
    this.advice = advice;
  }

  /** Says whether 1.234 and 1,234 may be taken for fractions while the mark is unknown. */
  void presumeFractions(boolean afterPoint, boolean afterComma) {
    presumePoint = afterPoint;
    presumeComma = afterComma;
  }

  /** Lets a feature such as 12.5% be read, as 0.125. */
  void allowPercentages() {
    allowsPercentages = true;
  }

  long count(byte[] bytes, int from, int to) {
    long value = 0;
    int i = from;
    while (i < to && Utf8.isDigit(bytes[i])) {
      value = 10 * value + (bytes[i++] - '0');
    }
    if (i == to && to > from && to - from <= SAFE_LONG_DIGITS) {
      return value;
    }
    DecimalMark before = mark;
    try {
      return count(Utf8.decode(bytes, from, to));
    } catch (NumberFormatException bad) {
      // A row that is skipped must not decide how the others are read.
      mark = before;
      throw bad;
    }
  }

  private long count(String text) {
    // A count has no fraction, so the comma in 1,234 groups thousands. The exception is a file that
    // probably has decimal commas, where 1,000 is a whole number under either reading.
    if (mark == DecimalMark.UNKNOWN
        && isAmbiguous(text)
        && text.contains(",")
        && !(presumeComma && text.endsWith(",000"))) {
      mark = DecimalMark.POINT;
    }
    BigDecimal exact = new BigDecimal(plain(text));
    if (exact.signum() < 0) {
      throw bad(text, "is negative");
    }
    if (exact.compareTo(MAX_COUNT) > 0) {
      throw bad(text, "is above the largest count, " + Long.MAX_VALUE);
    }
    if (exact.stripTrailingZeros().scale() > 0) {
      String other = mark == DecimalMark.COMMA ? "point" : "comma";
      throw bad(
          text,
          "is not a whole number"
              + (isAmbiguous(text)
                  ? "; if it has a thousands separator, give --decimal " + other
                  : advice));
    }
    return exact.longValueExact();
  }

  double feature(byte[] bytes, int from, int to) {
    if (allowsPercentages && to - from > 1 && bytes[to - 1] == '%' && bytes[to - 2] != '%') {
      return feature(bytes, from, to - 1) / 100;
    }
    boolean negative = from < to && bytes[from] == '-';
    // '0' stands in for an unknown mark. It never matches, as digits are tested first.
    int point = mark == DecimalMark.POINT ? '.' : mark == DecimalMark.COMMA ? ',' : '0';
    long digits = 0;
    int length = 0;
    int whole = -1;
    int i = negative ? from + 1 : from;
    for (; i < to; i++) {
      if (Utf8.isDigit(bytes[i])) {
        digits = 10 * digits + (bytes[i] - '0');
        length++;
      } else if (bytes[i] == point && whole < 0) {
        whole = length;
      } else {
        break;
      }
    }
    boolean simple = i == to && length > 0;
    if (simple && length < POWERS_OF_TEN.length) {
      // Both operands are exact, so the quotient is rounded correctly.
      double value = digits / POWERS_OF_TEN[whole < 0 ? 0 : length - whole];
      return negative ? -value : value;
    }
    String text = Utf8.decode(bytes, from, to);
    if (mark == DecimalMark.UNKNOWN && isAmbiguous(text)) {
      boolean comma = text.contains(",");
      if (comma ? presumeComma : presumePoint) {
        mark = comma ? DecimalMark.COMMA : DecimalMark.POINT;
      }
    }
    double value = Double.parseDouble(simple ? text.replace(',', '.') : plain(text));
    if (Double.isInfinite(value)) {
      throw bad(text, "is not a finite number");
    }
    return value;
  }

  /** Whether the text is one number under a decimal point and another under a decimal comma. */
  private static boolean isAmbiguous(String text) {
    String point = Numerals.plain(text, DecimalMark.POINT);
    String comma = Numerals.plain(text, DecimalMark.COMMA);
    return point != null && comma != null && !point.equals(comma);
  }

  /** The number as Java writes it. This fixes the column's mark if the text proves one. */
  private String plain(String text) {
    if (mark == DecimalMark.UNKNOWN) {
      if (isAmbiguous(text)) {
        throw bad(
            text,
            "could have a fraction or a thousands separator; give --decimal point or --decimal"
                + " comma");
      }
      mark = DecimalMark.shownBy(text);
    }
    String plain = Numerals.plain(text, mark);
    if (plain != null) {
      return plain;
    }
    if (text.isEmpty()) {
      throw new NumberFormatException(name + " is empty" + advice);
    }
    if (Numerals.isNumber(text)) {
      throw bad(
          text,
          "does not fit the column's decimal "
              + (mark == DecimalMark.COMMA ? "comma" : "point")
              + "; correct it, or check --decimal");
    }
    throw bad(
        text, (Numerals.isNonFinite(text) ? "is not a finite number" : "is not a number") + advice);
  }

  private NumberFormatException bad(String text, String cause) {
    return new NumberFormatException(name + " " + InputException.show(text) + " " + cause);
  }
}
