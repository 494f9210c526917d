package dev.opthash.harness;

import dev.opthash.learn.Prefix;
import dev.opthash.solver.internal.BadArgumentException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A whole stream in memory, so that many estimators can be played the same rows. */
public final class Recording {
  private static final int MOST_ROWS = 1 << 30;

  private final Prefix totals;
  private int[] keys = new int[1024];
  private long[] weights = new long[1024];
  private int rows;
  private final Map<String, Integer> periodStarts = new LinkedHashMap<>();
  private String period = "";
  private long total;

  /** An empty stream whose keys have these numeric features. */
  public Recording(List<String> featureNames) {
    totals = new Prefix(featureNames);
  }

  /**
   * Puts the rows from here on into a period, such as a day. Naming the present one again does
   * nothing.
   *
   * @throws IllegalArgumentException if that period has ended already
   */
  public void period(String name) {
    if (periodStarts.putIfAbsent(name, rows) != null && !name.equals(period)) {
      throw new BadArgumentException(
          "the period \""
              + name
              + "\" comes again after \""
              + period
              + "\"; the rows must be in time order");
    }
    period = name;
  }

  /** The rows from {@code from} up to {@code to}. */
  record Period(String name, int from, int to) {}

  /** The named periods that have rows, or else ten equal parts. */
  List<Period> periods() {
    List<Period> periods = new ArrayList<>();
    List<String> names =
        hasPeriods()
            ? List.copyOf(periodStarts.keySet())
            : IntStream.rangeClosed(1, 10).mapToObj(part -> 10 * part + "%").toList();
    for (int at = 0, from = 0; at < names.size(); at++) {
      int to =
          at + 1 == names.size()
              ? rows
              : periodStarts.getOrDefault(
                  names.get(at + 1), (int) (rows * (at + 1L) / names.size()));
      if (to > from) {
        periods.add(new Period(names.get(at), from, to));
      }
      from = to;
    }
    return periods;
  }

  boolean hasPeriods() {
    return !periodStarts.isEmpty();
  }

  /** Appends a row of a stream that has no features. */
  public void add(String key, long weight) {
    add(key, weight, new double[0]);
  }

  /** Appends a row. */
  public void add(String key, long weight, double[] features) {
    if (rows == MOST_ROWS) {
      throw new BadArgumentException("a recording holds at most " + MOST_ROWS + " rows");
    }
    if (rows == keys.length) {
      keys = Arrays.copyOf(keys, 2 * rows);
      weights = Arrays.copyOf(weights, 2 * rows);
    }
    if (weight > 0 && total + weight < 0) {
      throw new BadArgumentException("the total count would pass 2^63 - 1");
    }
    keys[rows] = totals.add(key, weight, features);
    total += weight;
    weights[rows++] = weight;
  }

  /** The number of rows. */
  public int rows() {
    return rows;
  }

  /** The distinct keys, numbered by first appearance, with their counts in the whole stream. */
  Prefix totals() {
    return totals;
  }

  int key(int row) {
    return keys[row];
  }

  long weight(int row) {
    return weights[row];
  }

  /** A new prefix of the first rows, which knows nothing of the others. */
  Prefix prefix(int prefixRows) {
    Prefix prefix = new Prefix(totals.featureNames());
    for (int row = 0; row < prefixRows; row++) {
      byte[] key = totals.keyBytes(keys[row]);
      prefix.add(key, 0, key.length, weights[row], totals.features(keys[row]));
    }
    return prefix;
  }
}
