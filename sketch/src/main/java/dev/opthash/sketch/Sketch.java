package dev.opthash.sketch;

import dev.opthash.sketch.internal.AtomicFile;
import dev.opthash.sketch.internal.KeyHash;
import dev.opthash.sketch.internal.Layout;
import dev.opthash.sketch.internal.SketchFile;
import dev.opthash.sketch.internal.StoredKeys;
import dev.opthash.sketch.internal.Tally;
import dev.opthash.solver.Scheme;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

/**
 * Estimates how often each key of a stream has occurred.
 *
 * <p>A key is its bytes. A string is the same key as its UTF-8 bytes, and a long is the same key as
 * its decimal text.
 */
public final class Sketch {
  private final Tally tally;

  private Sketch(Tally tally) {
    this.tally = tally;
  }

  /** The paper's static estimator for a scheme's keys, starting with the scheme's counts. */
  public static Sketch of(List<String> keys, Scheme scheme) {
    long[] hashes = StoredKeys.hashes(keys, scheme);
    StoredKeys stored = StoredKeys.of(hashes, scheme.assignment());
    Tally tally = new Tally(Layout.of(stored.roomyShape(), stored));
    for (int key = 0; key < hashes.length; key++) {
      tally.add(hashes[key], scheme.count(key));
    }
    return new Sketch(tally);
  }

  /** Reads what {@link #toBytes} wrote. */
  public static Sketch fromBytes(byte[] bytes) {
    return new Sketch(SketchFile.read(bytes));
  }

  /** Reads what {@link #save} wrote. */
  public static Sketch load(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new Sketch(SketchFile.read(in));
    } catch (IllegalArgumentException fault) {
      throw new IOException(file + ": " + fault.getMessage(), fault);
    }
  }

  /** The sketch in the file format. */
  public byte[] toBytes() {
    return SketchFile.write(tally);
  }

  /** Writes the sketch, replacing the file in one step. */
  public void save(Path file) throws IOException {
    AtomicFile.write(file, toBytes());
  }

  /** Counts a key this many times. */
  public void update(String key, long weight) {
    tally.add(KeyHash.of(key), weight);
  }

  /** Counts a key this many times. */
  public void update(long key, long weight) {
    tally.add(KeyHash.of(key), weight);
  }

  /** Counts a key that is part of an array. */
  public void update(byte[] key, int offset, int length, long weight) {
    Objects.checkFromIndexSize(offset, length, key.length);
    tally.add(KeyHash.of(key, offset, length), weight);
  }

  /** The key's estimated count. */
  public double estimate(String key) {
    return tally.estimate(KeyHash.of(key));
  }

  /** The key's estimated count. */
  public double estimate(byte[] key) {
    return tally.estimate(KeyHash.of(key, 0, key.length));
  }

  /** The key's estimated count. */
  public double estimate(long key) {
    return tally.estimate(KeyHash.of(key));
  }

  /** The number of keys that the table stores. */
  public int storedKeys() {
    return tally.layout().shape().ownKeys() + tally.layout().shape().sharedKeys();
  }

  /** The number of buckets that the stored keys are in. */
  public int buckets() {
    return tally.layout().shape().ownKeys() + tally.layout().shape().sharedBuckets();
  }

  /** The exact sum of all weights, with the prefix's. */
  public long total() {
    return tally.total();
  }
}
