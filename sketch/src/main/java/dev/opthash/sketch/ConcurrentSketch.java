package dev.opthash.sketch;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.esotericsoftware.kryo.DefaultSerializer;
import dev.opthash.sketch.internal.bits.KeyHash;
import dev.opthash.sketch.internal.counting.Layout;
import dev.opthash.sketch.internal.counting.ShardedEstimate;
import dev.opthash.solver.internal.BadArgumentException;
import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.ObjectInputStream;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/**
 * A sketch that any number of threads may update, query, decay, merge into and save at once. No
 * count is lost, and a query or a snapshot has every update that returned before it began. Keys,
 * weights and exceptions are those of a {@link Sketch}, but it takes no numeric features.
 *
 * <p><b>Memory.</b> It starts as one sketch. When one update would have to wait for another, it
 * adds a shard, which is an empty sketch of the same size. By default there is at most one shard
 * for each processor. Queries add no shards. A snapshot or a save briefly takes the memory of up to
 * four more sketches. An adaptive sketch has no shards, so its threads take turns. So do those of a
 * linear one, as a subtraction must find all that was added in one place.
 *
 * <p><b>Accuracy.</b> Used by one thread, it counts exactly as a sketch does. With several shards,
 * it is about as accurate as one sketch that they were merged into, and its bytes depend on timing.
 */
@ReadsKryo(ReadsKryo.Access.GRANTED)
@DefaultSerializer(KryoForm.FileSerializer.class)
public final class ConcurrentSketch implements Serializable {
  private static final long serialVersionUID = 1;

  private final Layout layout;
  private final Stripes stripes;

  /** As it was given, or 0 for one shard a processor. */
  private final int maxShards;

  /** Saves take turns, so that an older snapshot never replaces a newer one. */
  private final Lock saving = new ReentrantLock();

  ConcurrentSketch(Sketch start, int maxShards) {
    this.maxShards = maxShards;
    layout = start.tally().layout();
    stripes =
        new Stripes(
            start.copy(), maxShards == 0 ? Runtime.getRuntime().availableProcessors() : maxShards);
  }

  /**
   * Starts from a copy of a sketch, such as {@code Sketch.create(120_000)} or one that was loaded.
   */
  public static ConcurrentSketch of(Sketch start) {
    return new ConcurrentSketch(start, 0);
  }

  /**
   * As {@link #of(Sketch)}, with at most {@code maxShards} shards, each as large as the sketch.
   *
   * @throws IllegalArgumentException if {@code maxShards} is below 1
   */
  public static ConcurrentSketch of(Sketch start, int maxShards) {
    if (maxShards < 1) {
      throw new BadArgumentException("there must be at least 1 shard, not " + maxShards);
    }
    return new ConcurrentSketch(start, maxShards);
  }

  /** Counts a key once. */
  public void update(String key) {
    update(key, 1);
  }

  /** Counts a key this many times. */
  public void update(String key, long weight) {
    Stripes.Stripe stripe = stripes.lockOne(weight);
    try {
      stripe.sketch.update(key, weight);
    } finally {
      stripes.unlock(stripe);
    }
  }

  /** Counts a key once. */
  public void update(long key) {
    update(key, 1);
  }

  /** Counts a key this many times. */
  public void update(long key, long weight) {
    Stripes.Stripe stripe = stripes.lockOne(weight);
    try {
      stripe.sketch.update(key, weight);
    } finally {
      stripes.unlock(stripe);
    }
  }

  /** Counts a key once. */
  public void update(byte[] key) {
    update(key, 1);
  }

  /** Counts a key this many times. */
  public void update(byte[] key, long weight) {
    Stripes.Stripe stripe = stripes.lockOne(weight);
    try {
      stripe.sketch.update(key, weight);
    } finally {
      stripes.unlock(stripe);
    }
  }

  /** The key's estimated count. */
  public double estimate(String key) {
    return estimate(KeyHash.of(key), () -> key.getBytes(UTF_8));
  }

  /** The key's estimated count. */
  public double estimate(long key) {
    return estimate(KeyHash.of(key), () -> Long.toString(key).getBytes(UTF_8));
  }

  /** The key's estimated count. */
  public double estimate(byte[] key) {
    return estimate(KeyHash.of(key, 0, key.length), () -> key);
  }

  private double estimate(long hash, Supplier<byte[]> text) {
    int group = layout.estimateNeedsGroup(hash) ? layout.groupOf(text.get(), new double[0]) : 0;
    ShardedEstimate estimate = new ShardedEstimate(layout, hash, group);
    stripes.forEach(shard -> estimate.add(shard.tally()));
    return estimate.value();
  }

  /** A count that the key's true count is never above. */
  public long upperBound(String key) {
    return stripes.sum(shard -> shard.upperBound(key));
  }

  /** As {@link #upperBound(String)}. */
  public long upperBound(long key) {
    return stripes.sum(shard -> shard.upperBound(key));
  }

  /** As {@link #upperBound(String)}. */
  public long upperBound(byte[] key) {
    return stripes.sum(shard -> shard.upperBound(key));
  }

  /** The exact sum of all weights. */
  public long total() {
    return stripes.sum(Sketch::total);
  }

  /** As {@link Sketch#top}, on a new snapshot. */
  public List<TopKey> top(int n) {
    return snapshot().top(n);
  }

  /** As {@link Sketch#decay}. Updates wait meanwhile. */
  public void decay(double factor) {
    stripes.decay(factor);
  }

  /**
   * Adds a sketch's counts, and throws, as {@link Sketch#merge} does. That sketch must not change
   * meanwhile, so for a concurrent one give its {@link #snapshot}. Updates wait meanwhile.
   */
  public void merge(Sketch other) {
    stripes.merge(other);
  }

  /** As {@link Sketch#subtract}. That sketch must not change meanwhile. */
  public void subtract(Sketch other) {
    stripes.subtract(other);
  }

  /**
   * As {@link Sketch#info}, on a new snapshot. So its bytes are those of a file, or of one shard.
   */
  public SketchInfo info() {
    return snapshot().info();
  }

  /** Its counts as a sketch of the caller's own. Updates go on meanwhile. */
  public Sketch snapshot() {
    return stripes.merged();
  }

  /**
   * Writes a snapshot, as {@link Sketch#save} does.
   *
   * @throws IOException if it cannot be written; the old file then still loads
   */
  public void save(Path file) throws IOException {
    saving.lock();
    try {
      snapshot().save(file);
    } finally {
      saving.unlock();
    }
  }

  /** Its shards and total, for people. */
  @Override
  public String toString() {
    return "ConcurrentSketch[shards=" + stripes.sum(shard -> 1) + ", total=" + total() + "]";
  }

  Stripes stripes() {
    return stripes;
  }

  int maxShards() {
    return maxShards;
  }

  private Object writeReplace() {
    return new SerialForm(SerialForm.CONCURRENT_SKETCH, snapshot().toBytes(), maxShards);
  }

  private void readObject(ObjectInputStream in) throws InvalidObjectException {
    throw SerialForm.bypassed();
  }
}
