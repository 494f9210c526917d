package dev.opthash.harness.internal.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.DoubleStream;

/**
 * The range of a chart's axis, and the labels of its ticks.
 *
 * <p>A logarithmic axis ends on 1, 2 or 5 times a power of ten. It has no place for 0, so a 0 is
 * drawn at its lower end.
 *
 * <p>XChart puts a linear axis's ticks on round numbers, unless its ends and values are evenly
 * spaced to within 0.0001. Then it ticks the values themselves, such as 83.3333333. To avoid that,
 * a linear axis is drawn in units of which it spans 100 to 1,000, with a wider margin at one end.
 *
 * @param floored whether some value is below {@code low}, and is drawn there
 * @param whole whether all values are whole numbers, so that no fraction needs a label
 */
record AxisScale(boolean log, double low, double high, boolean floored, boolean whole) {
  /**
   * A longer number gets an exponent. XChart never ends its search for ticks whose labels do not
   * fit.
   */
  private static final int MAX_LABEL_LENGTH = 14;

  /**
   * Logarithmic if that is allowed and the greatest value is over {@code span} times the least
   * positive one.
   */
  static AxisScale of(DoubleStream stream, boolean mayBeLog, double span) {
    double[] values = stream.sorted().toArray();
    double high = values[values.length - 1];
    double minPositive =
        DoubleStream.of(values).filter(value -> value > 0).findFirst().orElse(high);
    if (!mayBeLog || values[0] < 0 || high <= span * minPositive) {
      // Values that a label could not tell apart get a range around them.
      boolean flat = high - values[0] <= 1e-7 * Math.abs(high);
      double margin = !flat ? 0 : high == 0 ? 1 : Math.abs(high) / 2;
      boolean whole = DoubleStream.of(values).allMatch(value -> value == Math.rint(value));
      return new AxisScale(false, values[0] - margin, high + margin, false, whole);
    }
    double floor = Math.max(high / 1e9, values[0] == 0 ? minPositive / 2 : minPositive);
    double low = roundNumbers(floor).filter(round -> round <= floor).max().orElse(floor);
    return new AxisScale(
        true,
        low,
        roundNumbers(high).filter(round -> round >= high).min().orElse(high),
        values[0] < low,
        false);
  }

  private static DoubleStream roundNumbers(double near) {
    return DoubleStream.of(1, 2, 5, 10)
        .map(digit -> digit * Math.pow(10, Math.floor(Math.log10(near))));
  }

  String title(String name) {
    return log ? name + (floored ? ", log (0 on the floor)" : ", log scale") : name;
  }

  private double unit() {
    return log ? 1 : Math.pow(10, Math.floor(Math.log10(high - low)) - 2);
  }

  /** The number that XChart is given for a value. */
  double position(double value) {
    return Math.max(low, value) / unit();
  }

  double start() {
    return log ? low : Math.floor(position(low)) - 1;
  }

  double end() {
    return log ? high : Math.ceil(position(high)) + 3;
  }

  /** The text of the tick at a position. A blank leaves the tick unlabelled. */
  String label(double position) {
    double value = position * unit();
    if (!log) {
      String text = Text.precise(Math.abs(position) < 1e-6 ? 0 : value);
      if (text.length() > MAX_LABEL_LENGTH) {
        return BigDecimal.valueOf(value)
            .round(new MathContext(9))
            .stripTrailingZeros()
            .toString()
            .replace("E+", "e")
            .replace('E', 'e');
      }
      // XChart draws no ticks at all if the two ends have the same label.
      return whole && text.contains(".") && low < value && value < high ? " " : text;
    }
    int power = (int) Math.floor(Math.log10(value) + 1e-9);
    long digit = Math.round(value / Math.pow(10, power));
    if (digit != 1 && (high > 200 * low || (digit != 2 && digit != 5))) {
      return " ";
    }
    return low >= 1e-5 && high < 1e7 ? Text.number(value) : digit + "e" + power;
  }
}
