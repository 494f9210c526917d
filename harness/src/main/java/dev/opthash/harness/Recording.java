package dev.opthash.harness;

import dev.opthash.harness.internal.data.RecordedStream;
import dev.opthash.learn.Prefix;
import java.util.List;

/**
 * A whole stream in memory, so that many estimators can be played the same rows.
 *
 * <p>It is not thread-safe while rows or periods are being added. After that, any number of
 * evaluations may read it at once.
 */
public final class Recording {
  private final RecordedStream stream;

  /**
   * An empty stream whose keys have these numeric features.
   *
   * @throws IllegalArgumentException if a {@link Prefix} would refuse the names, as when two are
   *     the same
   */
  public Recording(List<String> featureNames) {
    stream = new RecordedStream(featureNames);
  }

  /**
   * Puts the rows from here on into a period, such as a day. Naming the present one again does
   * nothing.
   *
   * @throws IllegalArgumentException if that period has ended already
   */
  public void period(String name) {
    stream.startPeriod(name);
  }

  /**
   * Appends a row of a stream that has no features.
   *
   * @throws IllegalArgumentException as {@link #add(String, long, double[])} does
   */
  public void add(String key, long weight) {
    stream.add(key, weight);
  }

  /**
   * Appends a row. A key keeps the features of its first row.
   *
   * @throws IllegalArgumentException if the weight is negative, the features are not one finite
   *     number for each name, the total weight would pass 2^63 − 1, or the recording is full; it is
   *     then unchanged
   */
  public void add(String key, long weight, double[] features) {
    stream.add(key, weight, features);
  }

  /** The number of rows. */
  public int rows() {
    return stream.rows();
  }

  RecordedStream stream() {
    return stream;
  }
}
