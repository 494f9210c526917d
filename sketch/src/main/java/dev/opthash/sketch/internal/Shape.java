package dev.opthash.sketch.internal;

/**
 * The sizes of a sketch's parts, from which its bytes follow.
 *
 * @param ownKeys stored keys that have a bucket to themselves, which needs no bucket number
 * @param ownBits the length of their fingerprints
 * @param sharedKeys stored keys in buckets of two or more
 * @param sharedBits the length of their fingerprints
 * @param sharedBuckets the number of those buckets
 * @param sampleSize the keys in the sample that gives the estimate for all others
 */
public record Shape(
    int ownKeys, int ownBits, int sharedKeys, int sharedBits, int sharedBuckets, int sampleSize) {
  private static final int HEADER_BYTES = 15;

  public Shape withSharedBuckets(int buckets) {
    return new Shape(ownKeys, ownBits, sharedKeys, sharedBits, buckets, sampleSize);
  }

  int bucketBits() {
    return PackedArray.widthFor(Math.max(0, sharedBuckets - 1));
  }

  int sizeBits() {
    return PackedArray.widthFor(sharedKeys);
  }

  /** Own slots come first among the counters, and shared buckets after them. */
  int counters() {
    return KeyTable.slots(ownKeys) + sharedBuckets;
  }

  /** The size of the file while all counters are narrow. */
  public long bytes() {
    return SketchFile.FRAME_BYTES
        + HEADER_BYTES
        + Tally.HEADER_BYTES
        + KeyTable.bytes(ownKeys, ownBits, 0)
        + KeyTable.bytes(sharedKeys, sharedBits, bucketBits())
        + PackedArray.bytes(sharedBuckets, sizeBits())
        + Counters.bytes(counters())
        + KeySample.bytes(sampleSize);
  }

  void write(Output out) {
    out.u32(ownKeys);
    out.u8(ownBits);
    out.u32(sharedKeys);
    out.u8(sharedBits);
    out.u32(sharedBuckets);
    out.u8(sampleSize);
  }

  static Shape read(Input in) {
    Shape shape = new Shape(in.size(), in.u8(), in.size(), in.u8(), in.size(), in.u8());
    Input.check(
        Math.min(shape.ownBits, shape.sharedBits) >= 1
            && Math.max(shape.ownBits, shape.sharedBits) <= 32,
        "a fingerprint length is out of range");
    Input.check(
        shape.sharedBuckets <= shape.sharedKeys && shape.sampleSize >= 1,
        "its sizes do not fit together");
    return shape;
  }
}
