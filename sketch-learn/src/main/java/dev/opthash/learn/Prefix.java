package dev.opthash.learn;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.opthash.learn.internal.layout.KeyCounts;
import dev.opthash.learn.internal.training.Vocabulary;
import dev.opthash.sketch.internal.bits.KeyHash;
import dev.opthash.sketch.internal.classifier.Features;
import dev.opthash.sketch.internal.counting.Tally;
import dev.opthash.solver.Problem;
import dev.opthash.solver.internal.BadArgumentException;
import dev.opthash.solver.internal.features.ProblemFeatures;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The exact counts of the start of a stream. Keys are numbered from 0 by first appearance, and are
 * the same keys as in a sketch: a string is its UTF-8 bytes, and a long is its decimal text. An
 * unpaired surrogate becomes {@code ?}, so strings that differ only in those are one key.
 *
 * <p>Add events in the order they happened if you can: the learner then sees how the stream drifts.
 * A table of totals works too. It takes about 50 bytes a key beside the key's text, and at most 16
 * for each feature that is not zero. It is not thread-safe. A method that takes a key's number
 * throws {@link IndexOutOfBoundsException} if there is no such key, and each {@code add} throws as
 * {@link #add(byte[], int, int, long, double[])} does.
 */
public final class Prefix {
  private static final int MAX_KEYS = 100_000_000;

  private static final int MAX_ARRAY = Integer.MAX_VALUE - 8;

  /** Its slot, hash, count, end of text and earlier counts. */
  private static final int BYTES_PER_KEY = 48;

  private static final double HEAP_SHARE = 0.6;
  private static final double[] NO_FEATURES = {};

  private final List<String> featureNames;
  private int size;
  private long total;
  private long rows;

  /** Open addressing. A slot holds the top half of a key's hash, then its number plus one. */
  private long[] slots = new long[64];

  private long[] hashes = new long[16];
  private long[] counts = new long[16];
  private int[] ends = new int[16];
  private byte[] text = new byte[256];

  /** In the form of {@link PrefixFeatures}. */
  private double[] features;

  /** The counts after the last two powers of two of rows; the older lies at a quarter to a half. */
  private long[] earlier = {};

  private long[] later = {};

  /** A prefix whose keys have no numeric features. */
  public Prefix() {
    this(List.of());
  }

  /**
   * A prefix whose keys each have these numeric features.
   *
   * @throws IllegalArgumentException if two have one name
   */
  public Prefix(List<String> featureNames) {
    if (Set.copyOf(featureNames).size() < featureNames.size()) {
      throw new BadArgumentException("two features have one name: " + featureNames);
    }
    // Kryo 2 and 4 cannot read back the lists that List.copyOf makes.
    this.featureNames = new ArrayList<>(featureNames);
    features = PrefixFeatures.empty(featureNames.size());
  }

  /** Counts a key once, and returns its number. */
  public int add(String key) {
    return add(key, 1);
  }

  /** Counts a key once, and returns its number. */
  public int add(long key) {
    return add(key, 1);
  }

  /** Counts a key once, and returns its number. */
  public int add(byte[] key) {
    return add(key, 1);
  }

  /** Counts a key this many times, and returns its number. */
  public int add(String key, long weight) {
    return add(key, weight, NO_FEATURES);
  }

  /** Counts a key this many times, and returns its number. */
  public int add(long key, long weight) {
    return add(key, weight, NO_FEATURES);
  }

  /** Counts a key this many times, and returns its number. */
  public int add(byte[] key, long weight) {
    return add(key, 0, key.length, weight);
  }

  /** Counts a key that is part of an array this many times, and returns its number. */
  public int add(byte[] key, int offset, int length, long weight) {
    return add(key, offset, length, weight, NO_FEATURES);
  }

  /** As {@link #add(byte[], int, int, long, double[])}. */
  public int add(String key, long weight, double[] features) {
    byte[] bytes = key.getBytes(UTF_8);
    return add(bytes, 0, bytes.length, weight, features);
  }

  /** As {@link #add(byte[], int, int, long, double[])}. */
  public int add(long key, long weight, double[] features) {
    return add(Long.toString(key), weight, features);
  }

  /**
   * Adds to a key's count, and returns its number. A key keeps the features of its first row.
   *
   * @throws IllegalArgumentException if the weight is negative, the features are not one finite
   *     number for each name, or the prefix is full; it is then unchanged
   */
  public int add(byte[] key, int offset, int length, long weight, double[] features) {
    Objects.checkFromIndexSize(offset, length, key.length);
    check(weight, features);
    long hash = KeyHash.of(key, offset, length);
    int slot = find(hash);
    int number = (int) slots[slot] - 1;
    boolean isNew = number < 0;
    if (!isNew && counts[number] + weight < 0) {
      throw new BadArgumentException("the count of \"" + key(number) + "\" would pass 2^63 - 1");
    }
    long[] snapshot = null;
    try {
      // Everything is allocated before anything is counted, so a refusal changes nothing.
      if (isNew) {
        slot = ensureCapacity(hash, slot, length);
        this.features = PrefixFeatures.withRoomFor(this.features, size, features);
      }
      if (Long.bitCount(rows + 1) == 1) {
        snapshot = new long[isNew ? size + 1 : size];
      }
    } catch (OutOfMemoryError heapFull) {
      // No estimate can rule this out: the heap holds other things, and a large array needs its
      // space in one piece.
      throw heapIsFull(2 * Runtime.getRuntime().maxMemory());
    }
    if (isNew) {
      number = append(hash, slot, key, offset, length, features);
    }
    counts[number] += weight;
    total = total + weight < 0 || total < 0 ? -1 : total + weight;
    rows++;
    if (snapshot != null) {
      System.arraycopy(counts, 0, snapshot, 0, size);
      earlier = later;
      later = snapshot;
    }
    return number;
  }

  private void check(long weight, double[] values) {
    if (weight < 0) {
      throw new BadArgumentException("the weight " + weight + " is negative");
    }
    if (values.length != featureNames.size()) {
      throw new IllegalArgumentException(
          "there are " + values.length + " features, but the prefix has " + featureNames);
    }
    for (double value : values) {
      if (!(Math.abs(value) <= 1e100)) {
        throw new BadArgumentException("the feature " + value + " is not a number within ±1e100");
      }
    }
  }

  private int find(long hash) {
    int mask = slots.length - 1;
    for (int slot = home(hash); ; slot = (slot + 1) & mask) {
      long entry = slots[slot];
      if (entry == 0 || ((entry ^ hash) >>> 32 == 0 && hashes[(int) entry - 1] == hash)) {
        return slot;
      }
    }
  }

  /** From the top bits, so that growing the table reads and writes it in order. */
  private int home(long hashOrEntry) {
    return (int) (hashOrEntry >>> (Long.numberOfLeadingZeros(slots.length) + 1));
  }

  /** Grows the arrays that one more key would not fit, and returns the slot that it is to take. */
  private int ensureCapacity(long hash, int slot, int length) {
    int start = start(size);
    if (size == MAX_KEYS || length > MAX_ARRAY - start) {
      throw new BadArgumentException(
          "a prefix holds at most 100 million distinct keys and 2 GB of key text: use a shorter"
              + " one");
    }
    if (size == hashes.length || start + length > text.length) {
      checkHeap(start + length);
    }
    if (size == hashes.length) {
      counts = Arrays.copyOf(counts, 2 * size);
      ends = Arrays.copyOf(ends, 2 * size);

      // hashes.length is the capacity of all three arrays. It grows last, so that it stays true if
      // an earlier copy finds no space.
      hashes = Arrays.copyOf(hashes, 2 * size);
    }
    if (start + length > text.length) {
      text = Arrays.copyOf(text, (int) Math.min(MAX_ARRAY, 2L * (start + length)));
    }
    if (size < slots.length / 8 * 5) {
      return slot;
    }
    growTable();
    return find(hash);
  }

  private int append(long hash, int slot, byte[] key, int offset, int length, double[] values) {
    int start = start(size);
    System.arraycopy(key, offset, text, start, length);
    PrefixFeatures.append(features, size, values);
    ends[size] = start + length;
    hashes[size] = hash;
    slots[slot] = (hash & 0xFFFFFFFF00000000L) | ++size;
    return size - 1;
  }

  /** Refuses to take most of the heap. The arrays double, and the old ones live a moment. */
  private void checkHeap(long textBytes) {
    long needed =
        2
            * (textBytes
                + (long) size * BYTES_PER_KEY
                + 8L * PrefixFeatures.start(features, featureNames.size(), size));
    if (needed > Runtime.getRuntime().maxMemory() * HEAP_SHARE) {
      throw heapIsFull(4 * needed);
    }
  }

  private BadArgumentException heapIsFull(long advisedBytes) {
    return new BadArgumentException(
        String.format(
            Locale.ROOT,
            "%,d distinct keys are as many as this heap holds: use a shorter prefix, or a larger"
                + " heap (JAVA_OPTS=-Xmx%dm)",
            size,
            advisedBytes / 1_000_000 + 1));
  }

  private void growTable() {
    long[] old = slots;
    slots = new long[2 * old.length];
    for (long entry : old) {
      if (entry != 0) {
        int slot = home(entry);
        while (slots[slot] != 0) {
          slot = (slot + 1) & (slots.length - 1);
        }
        slots[slot] = entry;
      }
    }
  }

  private int start(int key) {
    return key == 0 ? 0 : ends[key - 1];
  }

  /** The number of distinct keys. */
  public int size() {
    return size;
  }

  /** The names of the numeric features. */
  public List<String> featureNames() {
    return List.copyOf(featureNames);
  }

  /** A key as text. */
  public String key(int key) {
    return new String(keyBytes(key), UTF_8);
  }

  /** A copy of a key's bytes. */
  public byte[] keyBytes(int key) {
    return Arrays.copyOfRange(text, start(Objects.checkIndex(key, size)), ends[key]);
  }

  /** A key's count. */
  public long count(int key) {
    return counts[Objects.checkIndex(key, size)];
  }

  /** A copy of a key's features. */
  public double[] features(int key) {
    Objects.checkIndex(key, size);
    return featureNames.isEmpty()
        ? NO_FEATURES
        : PrefixFeatures.row(features, featureNames.size(), key);
  }

  /** Starts the problem of all these keys, in their order, with their counts and features. */
  public Problem.Builder problem() {
    return featureNames.isEmpty()
        ? Problem.builder(Arrays.copyOf(counts, size))
        : problem(IntStream.range(0, size).toArray());
  }

  /** Starts the problem of some of the keys, in this order. */
  Problem.Builder problem(int[] keys) {
    return ProblemFeatures.give(
        Problem.builder(IntStream.of(keys).mapToLong(this::count).toArray()),
        PrefixFeatures.rows(features, featureNames.size(), keys));
  }

  /**
   * A copy whose keys also have the paper's features of their text, after any that they have now.
   * Those are the numbers of ASCII characters, punctuation marks, dots and blanks, and how often
   * each of the commonest words occurs. A word counts if the keys have it 3 times or more, up to
   * 500 words.
   */
  public Prefix withTextFeatures() {
    Features ofText =
        Features.ofWords(Vocabulary.commonest(IntStream.range(0, size), this::keyBytes));
    List<String> names = new ArrayList<>(featureNames);
    for (int feature = 0; feature < ofText.size(); feature++) {
      String name = ofText.name(feature);
      while (featureNames.contains(name)) {
        name += " of the key";
      }
      names.add(name);
    }
    Prefix wider = new Prefix(names);
    double[] row = new double[names.size()];
    for (int key = 0; key < size; key++) {
      byte[] bytes = keyBytes(key);
      System.arraycopy(features(key), 0, row, 0, featureNames.size());
      float[] values = ofText.of(bytes, NO_FEATURES);
      for (int feature = 0; feature < values.length; feature++) {
        row[featureNames.size() + feature] = values[feature];
      }
      wider.add(bytes, 0, bytes.length, counts[key], row);
    }
    wider.rows = rows;
    wider.earlier = earlier;
    wider.later = later;
    return wider;
  }

  /** A view that shares this prefix's arrays. */
  KeyCounts keyCounts() {
    if (total < 0) {
      throw new BadArgumentException("the prefix's total count is above 2^63 - 1");
    }
    return new KeyCounts(size, hashes, counts);
  }

  /** Gives an empty sketch these counts as its prefix. */
  void countInto(Tally sketch) {
    for (int key = 0; key < size; key++) {
      int number = key;
      sketch.addTotal(hashes[key], counts[key], () -> keyBytes(number), () -> features(number));
    }
    for (int key = 0; key < size; key++) {
      int number = key;
      sketch.offerName(hashes[key], counts[key], () -> keyBytes(number));
    }
    sketch.markPrefix();
  }

  /** The counts of the first keys after a quarter to a half of the rows. */
  long[] earlyCounts() {
    return earlier;
  }
}
