package dev.opthash.colgen;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The keys that a column of one size may still hold, each with a least cost. The first few are
 * forced in, and the cheapest of the others fill the column up.
 */
final class Candidates {
  final int[] keys;
  final int forced;
  final int size;
  int count;

  /** The sum over the cheapest column, and its dearest free key, as of the last {@link #filter}. */
  private double cheapest;

  private double dearest;

  /** The different costs above that among the keys that the last filter kept. */
  private int rivals;

  Candidates(int[] keys, int forced, int size) {
    this.keys = keys;
    this.forced = forced;
    this.size = size;
    count = keys.length;
  }

  Candidates copy() {
    return new Candidates(Arrays.copyOf(keys, count), forced, size);
  }

  /** Forces a key in, with the keys of its kind before it. */
  Candidates with(int key, int firstOfKind) {
    IntPredicate joins = other -> other >= firstOfKind && other <= key;
    int[] inside =
        IntStream.concat(
                Arrays.stream(keys, 0, forced), Arrays.stream(keys, forced, count).filter(joins))
            .toArray();
    return new Candidates(
        IntStream.concat(
                IntStream.of(inside), Arrays.stream(keys, forced, count).filter(joins.negate()))
            .toArray(),
        inside.length,
        size);
  }

  /** Leaves a key out, with the keys of its kind after it. */
  Candidates without(int key, int endOfKind) {
    return new Candidates(
        Arrays.stream(keys, 0, count).filter(other -> other < key || other >= endOfKind).toArray(),
        forced,
        size);
  }

  /** Drops the keys that no column with a sum below the limit holds. False if no column is left. */
  boolean filter(double[] costs, double limit, double[] scratch) {
    if (count < size || forced > size) {
      return false;
    }
    for (int i = 0; i < count; i++) {
      scratch[i] = costs[keys[i]];
    }
    Arrays.sort(scratch, forced, count);
    // A rival is added to the others' sum. Taking the dearest from the whole could cancel.
    double others = 0;
    for (int i = 0; i < size - 1; i++) {
      others += scratch[i];
    }
    cheapest = others + scratch[size - 1];
    dearest = forced == size ? Double.NEGATIVE_INFINITY : scratch[size - 1];
    if (cheapest >= limit) {
      return false;
    }
    rivals = 0;
    for (int i = size; i < count && forced < size && others + scratch[i] < limit; i++) {
      rivals += scratch[i] > scratch[i - 1] ? 1 : 0;
    }
    int kept = forced;
    for (int i = forced; i < count && forced < size; i++) {
      if (others + costs[keys[i]] < limit) {
        keys[kept++] = keys[i];
      }
    }
    count = kept;
    return true;
  }

  /** Whether so few keys could enter the cheapest column that trying them all may be quick. */
  boolean areFew() {
    return rivals <= 4;
  }

  double cheapestSum() {
    return cheapest;
  }

  /** The keys of the cheapest column, the forced ones first. */
  int[] cheapestColumn(double[] costs) {
    int[] column = Arrays.copyOf(keys, size);
    int taken = forced;
    for (int i = forced; i < count && taken < size; i++) {
      if (costs[keys[i]] < dearest) {
        column[taken++] = keys[i];
      }
    }
    for (int i = forced; i < count && taken < size; i++) {
      if (costs[keys[i]] == dearest) {
        column[taken++] = keys[i];
      }
    }
    return column;
  }
}
