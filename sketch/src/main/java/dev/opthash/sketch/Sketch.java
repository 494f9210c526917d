package dev.opthash.sketch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import com.esotericsoftware.kryo.DefaultSerializer;
import dev.opthash.sketch.internal.SketchAccess;
import dev.opthash.sketch.internal.bits.KeyHash;
import dev.opthash.sketch.internal.counting.Batches;
import dev.opthash.sketch.internal.counting.FallbackKind;
import dev.opthash.sketch.internal.counting.Layout;
import dev.opthash.sketch.internal.counting.Provenance;
import dev.opthash.sketch.internal.counting.Shape;
import dev.opthash.sketch.internal.counting.Tally;
import dev.opthash.sketch.internal.format.SketchFile;
import dev.opthash.sketch.internal.storage.AtomicFile;
import dev.opthash.sketch.internal.table.StoredKeys;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.internal.BadArgumentException;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.ConcurrentModificationException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collector;

/**
 * Estimates how often each key of a stream has occurred, in a fixed number of bytes. Create one, or
 * get one from the learner or from a file:
 *
 * <pre>{@code
 * Sketch sketch = Sketch.create(120_000, 100);
 * week.forEach(sketch::update);
 * double estimate = sketch.estimate("word 1");
 * long atMost = sketch.upperBound("word 1");
 * List<TopKey> heaviest = sketch.top(10);
 * sketch.save(file);
 * }</pre>
 *
 * <p>A key is its bytes. A string is the same key as its UTF-8 bytes, and a long is the same key as
 * its decimal text. Keys are kept as fingerprints, so a foreign key is now and then taken for one
 * that is counted. Estimates may err either way; {@link #upperBound(String)} errs only upwards.
 *
 * <p>UTF-8 cannot hold an unpaired surrogate, so each becomes {@code ?}, as in {@link
 * String#getBytes}. Strings that differ only in those are one key.
 *
 * <p>In the {@linkplain Mode#LINEAR linear mode}, a negative weight takes away counts that were
 * added. One that would make a counter negative throws {@link IllegalArgumentException} and changes
 * nothing, and in the other modes so does any negative weight.
 *
 * <p>Counts are exact up to a total of 2⁶³ − 1, and an update or a merge past that throws {@link
 * ArithmeticException} and changes nothing. Without a classifier, updates and queries allocate
 * nothing, except when a key joins the names of the heaviest.
 *
 * <p>Any number of threads may query or save a sketch that none is changing. To count on several
 * threads, use a {@link ConcurrentSketch}. Java serialisation and Kryo write the file format, so
 * every later release reads them. Kryo needs no serializer registered.
 */
@ReadsKryo(ReadsKryo.Access.GRANTED)
@DefaultSerializer(KryoForm.FileSerializer.class)
public final class Sketch implements Serializable {
  private static final long serialVersionUID = 1;

  private static final double[] NO_FEATURES = {};
  private static final byte[] NO_KEY = {};

  // Nothing is transient, or a serializer that goes by fields would drop the counts in silence.
  private final Tally tally;
  private final Layout layout;

  static {
    SketchAccess.register(
        new SketchAccess.Members() {
          @Override
          public Tally tallyOf(Sketch sketch) {
            return sketch.tally;
          }

          @Override
          public Sketch sketchOf(Tally tally) {
            return new Sketch(tally);
          }

          @Override
          public FallbackKind kindOf(Mode mode) {
            return mode.kind;
          }
        });
  }

  Sketch(Tally tally) {
    this.tally = tally;
    layout = tally.layout();
  }

  /**
   * An empty sketch in the hybrid mode, which needs no prefix. Any two of one size can be merged.
   *
   * @param bytes the most that its file and its arrays may take, from 256 to 10⁹. Counts past 2³²
   *     can widen it by a few percent; see {@link SketchInfo#widened}
   * @throws IllegalArgumentException outside that range
   */
  public static Sketch create(long bytes) {
    return create(bytes, 0);
  }

  /**
   * As {@link #create(long)}, and the sketch also keeps the names of its heaviest keys within those
   * bytes, for {@link #top}. Any two sketches with the same two arguments can be merged.
   *
   * <p>The names take 96 bytes for each of the top keys, and 192 more. If an eighth of the sketch
   * is more than that, they take an eighth, up to 4 KB a key. They never take more than half of the
   * sketch.
   *
   * <p>The heaviest keys get their space first. A name is {@linkplain TopKey#isCut cut} if it does
   * not fit the space that is left, if it would take more than half of all the space for names, or
   * if it is longer than 65,534 bytes.
   *
   * @param top how many keys it can list, up to a million; 0 keeps no names
   * @throws IllegalArgumentException if the bytes are too few; the message names the least that
   *     works
   */
  public static Sketch create(long bytes, int top) {
    return new Sketch(new Tally(Layout.unlearned(bytes, top)));
  }

  /**
   * As {@link #create(long, int)}, in the hybrid or the linear mode. In the linear mode, counts
   * past 2³² can double its size.
   *
   * @throws IllegalArgumentException also for a mode that has to be learned from a prefix
   */
  public static Sketch create(long bytes, int top, Mode mode) {
    if (!mode.kind.has(FallbackKind.Trait.WORKS_WITHOUT_TABLE)) {
      throw new BadArgumentException(
          "the "
              + mode.name().toLowerCase(Locale.ROOT)
              + " mode has to be learned from a prefix; hybrid and linear need none");
    }
    return new Sketch(new Tally(Layout.unlearned(mode.kind, bytes, top)));
  }

  /**
   * Counts a stream of keys, which may be parallel, into a sketch as {@link #create(long, int)}
   * makes it. The parts of a parallel stream are {@linkplain #merge merged}.
   *
   * @throws IllegalArgumentException as that does
   */
  public static Collector<String, ?, Sketch> collector(long bytes, int top) {
    Layout layout = Layout.unlearned(bytes, top);
    return Collector.of(
        () -> new Sketch(new Tally(layout)),
        Sketch::update,
        (sum, part) -> {
          sum.merge(part);
          return sum;
        });
  }

  /** As {@link #collector(long, int)}, with no names. */
  public static Collector<String, ?, Sketch> collector(long bytes) {
    return collector(bytes, 0);
  }

  /**
   * The paper's static estimator for a scheme, starting with the scheme's counts. A key's estimate
   * is the mean of its bucket. For a byte budget or another mode, use the learner.
   *
   * @throws IllegalArgumentException unless the keys are distinct, and as many as the scheme's
   */
  public static Sketch of(List<String> keys, Scheme scheme) {
    long[] hashes = StoredKeys.hashes(keys, scheme);
    StoredKeys stored = StoredKeys.of(hashes, scheme.assignment());
    Tally tally =
        new Tally(
            Layout.of(
                Shape.ofKeys(FallbackKind.SAMPLE, stored),
                Provenance.unrehearsed(Provenance.Basis.GIVEN_SCHEME, 0),
                stored));
    for (int key = 0; key < hashes.length; key++) {
      tally.addTotal(hashes[key], scheme.count(key), 0);
    }
    tally.markPrefix();
    return new Sketch(tally);
  }

  /**
   * Reads what {@link #toBytes} wrote.
   *
   * @throws IllegalArgumentException if the bytes are damaged, foreign or of a newer format
   */
  public static Sketch fromBytes(byte[] bytes) {
    return new Sketch(SketchFile.read(bytes));
  }

  /**
   * Reads what {@link #save} wrote.
   *
   * @throws IOException also if the file is damaged, foreign or of a newer format
   */
  public static Sketch load(Path file) throws IOException {
    try {
      return new Sketch(SketchFile.load(file));
    } catch (IllegalArgumentException fault) {
      throw new IOException(file + ": " + fault.getMessage(), fault);
    }
  }

  /**
   * The sketch in its file format, which is the same on every platform. The bytes are checked to
   * load, which for a moment takes the memory of one more sketch.
   *
   * @throws ConcurrentModificationException if another thread is found to have changed the sketch
   *     meanwhile
   */
  public byte[] toBytes() {
    return SketchFile.write(tally);
  }

  /**
   * Writes the sketch. After a failure or a kill, the file loads as the old sketch or the new one.
   * Links are followed, and the file keeps its owner, group, mode and hard links, and on Linux its
   * access list. A device or a pipe is written to.
   *
   * <p>A save starts no process, and waits only for threads that use the same file. To keep an
   * access list it first copies the old file, which ends any lock that this process holds on it. A
   * file that has no list gets its folder's default list, as any new file does.
   *
   * @throws IOException also, with the file untouched, if another thread is found to have changed
   *     the sketch meanwhile
   */
  public void save(Path file) throws IOException {
    try {
      AtomicFile.write(file, toBytes());
    } catch (ConcurrentModificationException torn) {
      throw new IOException(file + " was not saved: " + torn.getMessage(), torn);
    }
  }

  /** Counts a key once. */
  public void update(String key) {
    update(key, 1, NO_FEATURES);
  }

  /** Counts a key once. */
  public void update(long key) {
    // A long is hashed so quickly that a call would be a large part of a static update.
    if (!tally.tryShortCut(KeyHash.of(key), 1)) {
      update(key, 1, NO_FEATURES);
    }
  }

  /** Counts a key once. */
  public void update(byte[] key) {
    update(key, 0, key.length, 1, NO_FEATURES);
  }

  /** Counts a key this many times. */
  public void update(String key, long weight) {
    update(key, weight, NO_FEATURES);
  }

  /** Counts a key this many times. */
  public void update(long key, long weight) {
    update(key, weight, NO_FEATURES);
  }

  /** Counts a key this many times. */
  public void update(byte[] key, long weight) {
    update(key, 0, key.length, weight, NO_FEATURES);
  }

  /**
   * Counts a key that is part of an array this many times.
   *
   * @throws IndexOutOfBoundsException if the part is not within the array
   */
  public void update(byte[] key, int offset, int length, long weight) {
    update(key, offset, length, weight, NO_FEATURES);
  }

  /**
   * Counts a key with its {@linkplain SketchInfo#featureNames features}. If the classifier has
   * numeric features, an adaptive sketch needs them, and a static one estimates better with them.
   *
   * @throws IllegalArgumentException if the classifier is asked, and the features are not one
   *     finite number for each name
   */
  public void update(String key, long weight, double[] features) {
    long hash = KeyHash.of(key);
    int group = layout.updateNeedsGroup(hash) ? layout.groupOf(key.getBytes(UTF_8), features) : 0;
    if (tally.add(hash, weight, group)) {
      tally.name(hash, weight, key.getBytes(UTF_8));
    }
  }

  /** As {@link #update(String, long, double[])}. */
  public void update(long key, long weight, double[] features) {
    long hash = KeyHash.of(key);
    int group = layout.updateNeedsGroup(hash) ? layout.groupOf(text(key), features) : 0;
    if (tally.add(hash, weight, group)) {
      tally.name(hash, weight, Long.toString(key).getBytes(UTF_8));
    }
  }

  /** As {@link #update(String, long, double[])}, for a key that is part of an array. */
  public void update(byte[] key, int offset, int length, long weight, double[] features) {
    Objects.checkFromIndexSize(offset, length, key.length);
    tally.add(key, offset, length, weight, features);
  }

  /** Counts each key once, in order. It is quicker than one call for each, with the same result. */
  public void updateAll(long[] keys) {
    updateAll(keys, 0, keys.length);
  }

  /**
   * As {@link #updateAll(long[])}, for a part of an array.
   *
   * @throws IndexOutOfBoundsException if the part is not within the array
   */
  public void updateAll(long[] keys, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, keys.length);
    tally.checkCanAdd(length);
    if (layout.shape().countsByGroup()) {
      for (int at = offset; at < offset + length; at++) {
        update(keys[at]);
      }
    } else {
      Batches.update(tally, Batches.LONGS, keys, offset, length);
    }
  }

  /**
   * Writes the estimate of each key in a part of an array to the same place of another.
   *
   * @throws IndexOutOfBoundsException if the part is not within both
   */
  public void estimateAll(long[] keys, int offset, int length, double[] estimates) {
    Objects.checkFromIndexSize(offset, length, Math.min(keys.length, estimates.length));
    if (layout.model() != null) {
      for (int at = offset; at < offset + length; at++) {
        estimates[at] = estimate(keys[at]);
      }
    } else {
      Batches.estimate(tally, Batches.LONGS, keys, offset, length, estimates);
    }
  }

  /** The estimate of each key, in a new array. */
  public double[] estimateAll(long[] keys) {
    double[] estimates = new double[keys.length];
    estimateAll(keys, 0, keys.length, estimates);
    return estimates;
  }

  /** Counts each key once, in order. It is quicker than one call for each, with the same result. */
  public void updateAll(String[] keys) {
    updateAll(keys, 0, keys.length);
  }

  /**
   * As {@link #updateAll(String[])}, for a part of an array. A null key throws, and only some of
   * the keys before it may then be counted.
   *
   * @throws IndexOutOfBoundsException if the part is not within the array
   */
  public void updateAll(String[] keys, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, keys.length);
    tally.checkCanAdd(length);
    if (layout.shape().countsByGroup()) {
      for (int at = offset; at < offset + length; at++) {
        update(keys[at]);
      }
    } else {
      Batches.update(tally, Batches.STRINGS, keys, offset, length);
    }
  }

  /**
   * Writes the estimate of each key in a part of an array to the same place of another.
   *
   * @throws IndexOutOfBoundsException if the part is not within both
   */
  public void estimateAll(String[] keys, int offset, int length, double[] estimates) {
    Objects.checkFromIndexSize(offset, length, Math.min(keys.length, estimates.length));
    if (layout.model() != null) {
      for (int at = offset; at < offset + length; at++) {
        estimates[at] = estimate(keys[at]);
      }
    } else {
      Batches.estimate(tally, Batches.STRINGS, keys, offset, length, estimates);
    }
  }

  /** The estimate of each key, in a new array. */
  public double[] estimateAll(String[] keys) {
    double[] estimates = new double[keys.length];
    estimateAll(keys, 0, keys.length, estimates);
    return estimates;
  }

  /** The key's estimated count. */
  public double estimate(String key) {
    return estimate(key, NO_FEATURES);
  }

  /** The key's estimated count. */
  public double estimate(long key) {
    return estimate(key, NO_FEATURES);
  }

  /** The key's estimated count. */
  public double estimate(byte[] key) {
    return estimate(key, NO_FEATURES);
  }

  /**
   * The estimated count of a key with these {@linkplain SketchInfo#featureNames features}. Without
   * them a classifier on numeric features is left out, or, in the adaptive mode, throws {@link
   * IllegalArgumentException} for a key that is not stored.
   */
  public double estimate(String key, double[] features) {
    long hash = KeyHash.of(key);
    return tally.estimate(
        hash, layout.estimateNeedsGroup(hash) ? layout.groupOf(key.getBytes(UTF_8), features) : 0);
  }

  /** As {@link #estimate(String, double[])}. */
  public double estimate(long key, double[] features) {
    long hash = KeyHash.of(key);
    return tally.estimate(
        hash, layout.estimateNeedsGroup(hash) ? layout.groupOf(text(key), features) : 0);
  }

  /** As {@link #estimate(String, double[])}. */
  public double estimate(byte[] key, double[] features) {
    long hash = KeyHash.of(key, 0, key.length);
    return tally.estimate(
        hash, layout.estimateNeedsGroup(hash) ? layout.groupOf(key, features) : 0);
  }

  private byte[] text(long key) {
    return requireNonNull(layout.model()).features().isText()
        ? Long.toString(key).getBytes(UTF_8)
        : NO_KEY;
  }

  /**
   * A count that the key's true count is certainly not above, also after merges.
   *
   * <ul>
   *   <li>For a stored key, it is the sum of the key's bucket.
   *   <li>For another key in the hybrid mode, it is the key's entry in the summary, plus all the
   *       weight that has been evicted or turned away where the key hashes to.
   *   <li>In the linear mode, it is the least of the key's counters, with the guarantee of {@link
   *       SketchInfo#epsilon}.
   *   <li>In the other modes, it is the total of all keys that are not stored.
   * </ul>
   *
   * <p>A {@link #decay} rounds counts, so each decay adds an allowance to the bound. Over many
   * decays by one factor, the allowance approaches the order of 1 / (1 − factor).
   */
  public long upperBound(String key) {
    return tally.upperBound(KeyHash.of(key));
  }

  /** As {@link #upperBound(String)}. */
  public long upperBound(long key) {
    return tally.upperBound(KeyHash.of(key));
  }

  /** As {@link #upperBound(String)}. */
  public long upperBound(byte[] key) {
    return tally.upperBound(KeyHash.of(key, 0, key.length));
  }

  /**
   * The keys with the highest estimates, heaviest first, and equal ones in the order of their
   * bytes. There are at most {@code n}, and at most {@link SketchInfo#top}. The static and adaptive
   * modes list only keys that they stored from the prefix, or rarely one that is taken for such a
   * key. After a merge, only keys that were near the top of some part can be listed. After a
   * subtraction, a key that has thereby come to the top is listed once it is counted again.
   *
   * @throws IllegalStateException if the sketch keeps no names
   * @throws IllegalArgumentException if {@code n} is negative
   */
  public List<TopKey> top(int n) {
    if (layout.shape().names().isNone()) {
      throw new IllegalStateException(
          "this sketch keeps no names; count the stream into Sketch.create(bytes, top), or learn"
              + " with Learner.withTop");
    }
    if (n < 0) {
      throw new BadArgumentException("the number of keys to list is negative: " + n);
    }
    return tally.top(n).stream().map(TopKey::new).toList();
  }

  /**
   * Multiplies all counts by a factor from 0 to 1, so that later updates weigh more and light keys
   * make space. Each is rounded up or down at random, and is right on average; equal sketches stay
   * equal. Upper bounds hold for the exact products.
   *
   * @throws IllegalArgumentException with nothing changed, for another factor, in the adaptive
   *     mode, or for a hybrid sketch of format version 1
   */
  public void decay(double factor) {
    tally.decay(factor);
  }

  /** The exact sum of all weights, with the prefix's. A decay multiplies it, to within 1. */
  public long total() {
    return tally.total();
  }

  /**
   * A sketch of the same scheme with no counts, not even the prefix's. Count a part of the stream
   * in it, and then {@link #merge} it back.
   *
   * @throws IllegalArgumentException in the adaptive mode
   */
  public Sketch shard() {
    tally.checkMergeable();
    return new Sketch(new Tally(layout));
  }

  /**
   * Adds another sketch's counts to this one. In the static and linear modes the result is what one
   * sketch would have counted. In the hybrid mode, stored keys merge exactly, and every key's upper
   * bound stays true. The merged sketch knows only the names that one of the two had kept. So if
   * the parts differ, keep more names than you will list.
   *
   * @throws IllegalArgumentException with nothing changed, if the schemes differ, both sketches
   *     hold the prefix, they are one sketch, or they are adaptive
   * @throws ArithmeticException with nothing changed, if the total would pass 2⁶³ − 1
   */
  public void merge(Sketch other) {
    tally.addAll(other.tally);
  }

  /**
   * Takes away the counts of a sketch that were added to this one. The result is what this sketch
   * would be had they never been counted. A {@link #decay} rounds each counter, so after one, the
   * counts of a part may no longer fit within the whole's.
   *
   * <p>The sketch cannot always tell that a count was never added. Taking such a count away lowers
   * other keys' counters, and their upper bounds are then no longer certain.
   *
   * @throws IllegalArgumentException with nothing changed, unless both are in the linear mode and
   *     of one scheme, or if a counter would become negative
   */
  public void subtract(Sketch other) {
    tally.subtractAll(other.tally);
  }

  /** What the sketch holds now, and why it was laid out so. */
  public SketchInfo info() {
    return new SketchInfo(tally);
  }

  /** A sketch with the same scheme and counts, which changes apart from this one. */
  public Sketch copy() {
    return new Sketch(tally.copy());
  }

  Tally tally() {
    return tally;
  }

  /** Its mode, size and total, for people. */
  @Override
  public String toString() {
    SketchInfo info = info();
    return "Sketch[mode="
        + info.mode()
        + ", bytes="
        + info.bytes()
        + ", total="
        + total()
        + ", top="
        + info.top()
        + "]";
  }

  private Object writeReplace() {
    return new SerialForm(SerialForm.SKETCH, toBytes());
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw SerialForm.bypassed();
  }
}
