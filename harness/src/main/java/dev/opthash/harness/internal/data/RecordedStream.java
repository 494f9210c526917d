package dev.opthash.harness.internal.data;

import dev.opthash.learn.Prefix;
import dev.opthash.solver.internal.BadArgumentException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A whole stream in memory, as a key's number and a weight for each row. Keys are numbered from 0
 * by first appearance, so the keys of any prefix have the lowest numbers.
 */
public final class RecordedStream {
  private static final int MAX_ROWS = 1 << 30;

  private final Prefix totals;
  private int[] keys = new int[1024];
  private long[] weights = new long[1024];
  private int rows;
  private long totalWeight;

  /** The first row of each named period, in time order. */
  private final Map<String, Integer> periodStarts = new LinkedHashMap<>();

  private @Nullable String currentPeriod;

  public RecordedStream(List<String> featureNames) {
    totals = new Prefix(featureNames);
  }

  /** Puts the rows from here on into a period. Naming the current one again does nothing. */
  public void startPeriod(String name) {
    if (periodStarts.putIfAbsent(name, rows) != null && !name.equals(currentPeriod)) {
      throw new BadArgumentException(
          "the period \""
              + name
              + "\" comes again after \""
              + currentPeriod
              + "\"; the rows must be in time order");
    }
    currentPeriod = name;
  }

  /** Appends a row of a stream that has no features. */
  public void add(String key, long weight) {
    add(key, weight, new double[0]);
  }

  /** Appends a row. A key keeps the features of its first row. */
  public void add(String key, long weight, double[] features) {
    if (rows == MAX_ROWS) {
      throw new BadArgumentException("a recording holds at most " + MAX_ROWS + " rows");
    }
    if (rows == keys.length) {
      keys = Arrays.copyOf(keys, 2 * rows);
      weights = Arrays.copyOf(weights, 2 * rows);
    }
    if (weight > 0 && totalWeight + weight < 0) {
      throw new BadArgumentException("the total count would pass 2^63 - 1");
    }
    keys[rows] = totals.add(key, weight, features);
    totalWeight += weight;
    weights[rows++] = weight;
  }

  public int rows() {
    return rows;
  }

  /** The number of a row's key. */
  public int key(int row) {
    return keys[row];
  }

  public long weight(int row) {
    return weights[row];
  }

  public boolean hasNamedPeriods() {
    return !periodStarts.isEmpty();
  }

  /** The named periods, or else ten equal parts. Those with no rows are left out. */
  public List<Period> periods() {
    List<Period> all =
        hasNamedPeriods()
            ? namedPeriods()
            : IntStream.rangeClosed(1, 10).mapToObj(number -> Period.tenth(number, rows)).toList();
    return all.stream().filter(period -> period.to() > period.from()).toList();
  }

  /** Rows that came before any period was named belong to the first. */
  private List<Period> namedPeriods() {
    List<String> names = List.copyOf(periodStarts.keySet());
    List<Integer> starts = List.copyOf(periodStarts.values());
    List<Period> periods = new ArrayList<>();
    for (int at = 0; at < names.size(); at++) {
      int from = at == 0 ? 0 : starts.get(at);
      int to = at + 1 == names.size() ? rows : starts.get(at + 1);
      periods.add(Period.named(names.get(at), from, to));
    }
    return periods;
  }

  /** Indexes the distinct keys. Add no rows while the result is in use. */
  public StreamKeys indexKeys() {
    return new StreamKeys(totals);
  }

  /** A new prefix of the first rows, which knows nothing of the others. */
  public Prefix prefix(int prefixRows) {
    Prefix prefix = new Prefix(totals.featureNames());
    for (int row = 0; row < prefixRows; row++) {
      byte[] key = totals.keyBytes(keys[row]);
      prefix.add(key, 0, key.length, weights[row], totals.features(keys[row]));
    }
    return prefix;
  }
}
