package dev.opthash.sketch.internal.table;

import dev.opthash.sketch.internal.bits.ByteReader;
import dev.opthash.sketch.internal.bits.ByteWriter;
import dev.opthash.sketch.internal.bits.KeyHash;
import dev.opthash.sketch.internal.bits.PackedArray;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * An immutable map from stored keys to slots, which keeps a fingerprint in place of each key.
 *
 * <p>It is a perfect hash in the manner of PTHash (Pibiri and Trani, 2021). Keys fall into groups
 * of about five, and each group has a 16-bit pilot, found by trial, that sends its keys to free
 * slots. So stored keys never collide, 99% of the slots are used, and a lookup reads one pilot and
 * one slot. A foreign key passes for a stored one with probability 2^-fingerprintBits. A slot holds
 * the fingerprint in its low bits, and an optional value above it.
 *
 * <p>Lookups have no branch, so that asking two tables costs one misprediction at most.
 */
public final class KeyTable {
  private static final long MIX = 0x9E3779B97F4A7C15L;
  private static final int SEEDS = 256;

  private final int seed;
  private final long multiplier;
  private final int slots;
  private final int fingerprintBits;
  private final long fingerprintMask;
  private final char[] pilots;
  private final PackedArray entries;

  private KeyTable(int seed, int keys, int fingerprintBits, char[] pilots, PackedArray entries) {
    this.seed = seed;
    this.fingerprintBits = fingerprintBits;
    this.pilots = pilots;
    this.entries = entries;
    multiplier = MIX * (2L * seed + 1);
    slots = slots(keys);
    fingerprintMask = (1L << fingerprintBits) - 1;
  }

  public static int slots(int keys) {
    return keys + (keys + 99) / 100;
  }

  private static int groups(int keys) {
    return (keys + 4) / 5;
  }

  public static long bytes(int keys, int fingerprintBits, int valueBits) {
    return 1 + 2L * groups(keys) + PackedArray.bytes(slots(keys), fingerprintBits + valueBits);
  }

  /** The key's slot, or -1. */
  public int slotOf(long hash) {
    if (slots == 0) {
      return -1;
    }
    int slot = home(hash);
    return slot | mismatchAt(slot, hash);
  }

  /** -1 if the slot has another fingerprint, and else 0. */
  public int mismatchAt(int slot, long hash) {
    return mismatch(entries.get(slot), hash);
  }

  /** The key's value, or -1. */
  public int valueOf(long hash) {
    if (slots == 0) {
      return -1;
    }
    long entry = entries.get(home(hash));
    return (int) (entry >>> fingerprintBits) | mismatch(entry, hash);
  }

  private int mismatch(long entry, long hash) {
    return (int) (-((entry ^ hash) & fingerprintMask) >> 63);
  }

  public int largestValue() {
    long largest = -1;
    for (int slot = 0; slot < slots; slot++) {
      largest = Math.max(largest, entries.get(slot) >>> fingerprintBits);
    }
    return (int) largest;
  }

  /** The one slot in which a table that is not empty could have the key. */
  public int home(long hash) {
    return slot(hash, pilots[group(hash)]);
  }

  private int group(long hash) {
    return KeyHash.scale(hash, pilots.length);
  }

  private int slot(long hash, int pilot) {
    return KeyHash.scale(hash * (multiplier + ((long) pilot << 32)), slots);
  }

  /** Stores distinct hashes with their values, so that none of {@code foreign} passes for one. */
  public static KeyTable of(
      long[] hashes, int[] values, int fingerprintBits, int valueBits, long[] foreign) {
    int keys = hashes.length;
    for (int seed = 0; seed < SEEDS; seed++) {
      PackedArray entries = new PackedArray(slots(keys), fingerprintBits + valueBits);
      KeyTable table = new KeyTable(seed, keys, fingerprintBits, new char[groups(keys)], entries);
      if (table.findPilots(hashes)) {
        for (int key = 0; key < keys; key++) {
          entries.set(
              table.home(hashes[key]),
              (hashes[key] & table.fingerprintMask) | ((long) values[key] << fingerprintBits));
        }
        if (LongStream.of(foreign).allMatch(hash -> table.slotOf(hash) < 0)) {
          return table;
        }
      }
    }
    throw new IllegalStateException("no perfect hash was found for " + keys + " keys");
  }

  /** Places the largest groups first, while there is most space. */
  private boolean findPilots(long[] hashes) {
    int[] start = new int[pilots.length + 1];
    for (long hash : hashes) {
      start[group(hash)]++;
    }
    long[] bySize = new long[pilots.length];
    Arrays.setAll(bySize, group -> ((long) -start[group] << 32) | group);
    Arrays.sort(bySize);
    for (int group = 1; group < start.length; group++) {
      start[group] += start[group - 1];
    }
    long[] grouped = new long[hashes.length];
    for (long hash : hashes) {
      grouped[--start[group(hash)]] = hash;
    }
    boolean[] taken = new boolean[slots];
    for (long entry : bySize) {
      int group = (int) entry;
      int pilot = 0;
      while (!place(grouped, start[group], start[group + 1], pilot, taken)) {
        if (++pilot > Character.MAX_VALUE) {
          return false;
        }
      }
      pilots[group] = (char) pilot;
    }
    return true;
  }

  private boolean place(long[] grouped, int from, int to, int pilot, boolean[] taken) {
    for (int key = from; key < to; key++) {
      int slot = slot(grouped[key], pilot);
      if (taken[slot]) {
        for (int placed = from; placed < key; placed++) {
          taken[slot(grouped[placed], pilot)] = false;
        }
        return false;
      }
      taken[slot] = true;
    }
    return true;
  }

  public void write(ByteWriter out) {
    out.u8(seed);
    out.chars(pilots);
    entries.write(out);
  }

  public static KeyTable read(ByteReader in, int keys, int fingerprintBits, int valueBits) {
    return new KeyTable(
        in.u8(),
        keys,
        fingerprintBits,
        in.chars(groups(keys)),
        PackedArray.read(in, slots(keys), fingerprintBits + valueBits));
  }
}
