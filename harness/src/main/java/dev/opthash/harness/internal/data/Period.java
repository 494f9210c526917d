package dev.opthash.harness.internal.data;

import java.util.OptionalInt;

/**
 * The consecutive rows of a stream from {@code from} up to, but not including, {@code to}.
 *
 * @param endPercent how much of the stream has passed at its end, if it is one of the ten equal
 *     parts that stand in for named periods
 */
public record Period(String name, int from, int to, OptionalInt endPercent) {
  public static Period named(String name, int from, int to) {
    return new Period(name, from, to, OptionalInt.empty());
  }

  /** The first to the tenth equal part of a stream of {@code rows} rows. Its name is like "30%". */
  static Period tenth(int number, int rows) {
    int from = (int) (rows * (number - 1L) / 10);
    int to = (int) ((long) rows * number / 10);
    return new Period(10 * number + "%", from, to, OptionalInt.of(10 * number));
  }
}
