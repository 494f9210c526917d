package dev.opthash.cli.input;

import java.util.List;

/** Which of point and comma starts a fraction. The other may group thousands. */
enum DecimalMark {
  POINT,
  COMMA,
  UNKNOWN;

  /**
   * The mark that a cell proves, by being a number under one mark only. 0,5 proves the comma and
   * 1,234.5 the point, but 1,234 is a number under both.
   */
  static DecimalMark shownBy(String cell) {
    boolean point = Numerals.plain(cell, POINT) != null;
    boolean comma = Numerals.plain(cell, COMMA) != null;
    return point == comma ? UNKNOWN : point ? POINT : COMMA;
  }

  /** The mark that more of the cells prove, or UNKNOWN on a tie. */
  static DecimalMark shownBy(List<String> cells) {
    int lead = 0;
    for (String cell : cells) {
      DecimalMark mark = shownBy(cell);
      lead += mark == POINT ? 1 : mark == COMMA ? -1 : 0;
    }
    return lead == 0 ? UNKNOWN : lead > 0 ? POINT : COMMA;
  }

  DecimalMark orElse(DecimalMark other) {
    return this == UNKNOWN ? other : this;
  }
}
