package dev.opthash.harness;

import dev.opthash.learn.Prefix;
import java.util.Arrays;
import java.util.List;

/** A whole stream in memory, so that many estimators can be played the same rows. */
public final class Recording {
  private static final int MOST_ROWS = 1 << 30;

  private final Prefix totals;
  private int[] keys = new int[1024];
  private long[] weights = new long[1024];
  private int rows;

  /** An empty stream whose keys have these numeric features. */
  public Recording(List<String> featureNames) {
    totals = new Prefix(featureNames);
  }

  /** Appends a row. */
  public void add(String key, long weight, double... features) {
    if (rows == MOST_ROWS) {
      throw new IllegalArgumentException("a recording holds at most " + MOST_ROWS + " rows");
    }
    if (rows == keys.length) {
      keys = Arrays.copyOf(keys, 2 * rows);
      weights = Arrays.copyOf(weights, 2 * rows);
    }
    keys[rows] = totals.add(key, weight, features);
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
      prefix.add(totals.keyBytes(keys[row]), weights[row], totals.features(keys[row]));
    }
    return prefix;
  }
}
