package dev.opthash.sketch.internal.bits;

/**
 * A number that every update writes, alone in its cache line. The garbage collector puts the
 * objects of different sketches side by side. If two threads then used one line of 64 bytes, each
 * write would take it from the other, and they would be hardly faster than one.
 */
public final class PaddedLong {
  // HotSpot keeps fields of one size in this order, and the object's header comes before them.
  long before1, before2, before3, before4, before5, before6;
  private long value;
  long after1, after2, after3, after4, after5, after6, after7;

  public long get() {
    return value;
  }

  public void set(long newValue) {
    value = newValue;
  }

  public void add(long amount) {
    value += amount;
  }
}
