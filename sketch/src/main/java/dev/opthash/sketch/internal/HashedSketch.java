package dev.opthash.sketch.internal;

import static java.util.Objects.requireNonNull;

import dev.opthash.sketch.Sketch;
import dev.opthash.sketch.internal.bits.KeyHash;
import dev.opthash.sketch.internal.classifier.Model;
import dev.opthash.sketch.internal.format.Batches;
import dev.opthash.sketch.internal.format.Layout;
import dev.opthash.sketch.internal.format.Tally;
import dev.opthash.sketch.internal.names.Name;
import dev.opthash.sketch.internal.table.StoredKeys;
import dev.opthash.solver.Scheme;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Supplier;

/**
 * A {@link Sketch} as the learner and Spark need it: it takes keys by their hashes, takes a
 * prefix's totals, and saves its counts apart from its scheme. Converting either way copies
 * nothing, so both objects then share their counts. Not thread-safe.
 */
public final class HashedSketch {

  /** The least that {@link Sketch#create} takes. */
  public static final long LEAST_CREATED_BYTES = Layout.LEAST_UNLEARNED_BYTES;

  // Java has no way to open a member to one other package, and public ones would be API.
  private static final MethodHandle NEW_SKETCH;
  private static final VarHandle TALLY;

  static {
    try {
      MethodHandles.Lookup inside =
          MethodHandles.privateLookupIn(Sketch.class, MethodHandles.lookup());
      NEW_SKETCH =
          inside.findConstructor(Sketch.class, MethodType.methodType(void.class, Tally.class));
      TALLY = inside.findVarHandle(Sketch.class, "tally", Tally.class);
    } catch (ReflectiveOperationException renamed) {
      throw new LinkageError("Sketch has lost a member that its door needs", renamed);
    }
  }

  private final Tally tally;

  HashedSketch(Tally tally) {
    this.tally = tally;
  }

  public static HashedSketch of(Sketch sketch) {
    return new HashedSketch((Tally) TALLY.get(sketch));
  }

  public Sketch toSketch() {
    try {
      return (Sketch) NEW_SKETCH.invokeExact(tally);
    } catch (Throwable failure) {
      throw new IllegalStateException(failure);
    }
  }

  /** The identity of a key in every sketch. */
  public static long hash(String key) {
    return KeyHash.of(key);
  }

  public static long hash(byte[] key, int offset, int length) {
    return KeyHash.of(key, offset, length);
  }

  /** The hashes of a scheme's keys, which must be distinct and as many as the scheme has. */
  public static long[] hashes(List<String> keys, Scheme scheme) {
    return StoredKeys.hashes(keys, scheme);
  }

  /** The same scheme with no counts. */
  public HashedSketch emptyCopy() {
    return new HashedSketch(new Tally(tally.layout()));
  }

  /**
   * The same table with a classifier and no counts. What the classifier leaves of the budget goes
   * to the keys that are not stored.
   *
   * @param counters for each label, the counters whose mean stands for it
   */
  public HashedSketch withClassifier(
      KeyFeatures features, TrainedModel model, int[][] counters, long budget) {
    Model classifier = new Model(features.features, model.predictor, counters);
    return new HashedSketch(new Tally(tally.layout().with(classifier, budget)));
  }

  /** The counter of a stored key. */
  public OptionalInt counterOf(long hash) {
    int counter = tally.layout().counterOf(hash);
    return counter < 0 ? OptionalInt.empty() : OptionalInt.of(counter);
  }

  /** The counters that stand for the label which the classifier gives to a key. */
  public int[] predictedCounters(byte[] key, double[] features) {
    Model model = requireNonNull(tally.layout().model());
    return model.countersOf(model.groupOf(key, features)).clone();
  }

  /** Counts an update, in a sketch without a classifier or names. */
  public void add(long hash, long weight) {
    tally.add(hash, weight, 0);
  }

  /**
   * Counts the first so many updates, in a sketch whose counts do not depend on a classifier. If it
   * keeps names, key i is the text from {@code starts[i]} to {@code starts[i + 1]}.
   */
  public void addAll(long[] hashes, long[] weights, byte[] text, int[] starts, int count) {
    Batches.update(tally, hashes, weights, text, starts, count);
  }

  /** How much of each key's text {@link #addAll} needs. */
  public int textNeeded() {
    return tally.layout().shape().names().isNone() ? 0 : Name.TOO_LONG;
  }

  /** Whether updates need a key's bytes or features, and not only its hash. */
  public boolean classifiesUpdates() {
    return tally.layout().shape().countsByGroup();
  }

  /** Estimates a key, in a sketch without a classifier. */
  public double estimate(long hash) {
    return tally.estimate(hash, 0);
  }

  /**
   * Adds a key's whole count in the prefix. Unlike an update, it displaces only a lighter key from
   * the summary. The key's bytes and features are asked for only if it has to be classified or
   * named.
   */
  public void addTotal(long hash, long count, Supplier<byte[]> key, Supplier<double[]> features) {
    Layout layout = tally.layout();
    int group = layout.updateNeedsGroup(hash) ? layout.groupOf(key.get(), features.get()) : 0;
    if (tally.addTotal(hash, count, group)) {
      tally.name(hash, count, key.get());
    }
  }

  /**
   * Offers a key's name again, once all totals are in. The estimate of a key in a shared bucket
   * rises as the bucket's other keys are added, so it may have been too low when the key came.
   */
  public void offerName(long hash, long count, Supplier<byte[]> key) {
    if (tally.wantsNameOfStored(hash)) {
      tally.name(hash, count, key.get());
    }
  }

  /** Adds a key's whole count in the prefix, in a sketch without a classifier or names. */
  public void addTotal(long hash, long count) {
    tally.addTotal(hash, count, 0);
  }

  /** The highest count of one key that has no name, in a sketch that keeps names. */
  public long heaviestUnnamed() {
    return tally.heaviestUnnamed();
  }

  /** Declares that the counts so far include the prefix. */
  public void markPrefix() {
    tally.markPrefix();
  }

  public long total() {
    return tally.total();
  }

  /**
   * The {@link #schemeChecksum} of the sketch that {@link Sketch#create} would make, without
   * allocating it. It throws as that does.
   */
  public static int createdChecksum(long bytes, int top) {
    return Layout.unlearned(bytes, top).checksum();
  }

  /** A checksum that tells schemes apart, where counts travel without theirs. */
  public int schemeChecksum() {
    return tally.layout().checksum();
  }

  /** The version of the format of {@link #countsToBytes}. */
  public int formatVersion() {
    return tally.layout().shape().version();
  }

  /** The counts alone, as they lie in a sketch file. */
  public byte[] countsToBytes() {
    return tally.countsToBytes();
  }

  /** The same scheme with the counts that {@link #countsToBytes} wrote. */
  public HashedSketch withCounts(byte[] counts) {
    return new HashedSketch(Tally.countsFromBytes(tally.layout(), counts));
  }
}
