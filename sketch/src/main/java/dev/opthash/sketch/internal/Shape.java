package dev.opthash.sketch.internal;

import dev.opthash.sketch.Mode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The sizes of a sketch's parts, from which its bytes follow.
 *
 * @param ownKeys stored keys that have a bucket to themselves, which needs no bucket number
 * @param ownBits the length of their fingerprints
 * @param sharedKeys stored keys that have a bucket number
 * @param sharedBits the length of their fingerprints
 * @param sharedBuckets the number of their buckets
 * @param sampleSize the keys in the sample of the others; 0 in the adaptive mode
 * @param restUnits the summary's lines, the filter's 64-bit words, or the keys in a group's sample
 * @param countBits the bits of a narrow count in the summary; 0 without one
 * @param restBuckets the groups by which other keys are counted, or 0 if they are not
 * @param modelBytes the size of the classifier, or 0
 */
public record Shape(
    Mode mode,
    int ownKeys,
    int ownBits,
    int sharedKeys,
    int sharedBits,
    int sharedBuckets,
    int sampleSize,
    int restUnits,
    int countBits,
    int restBuckets,
    int modelBytes) {
  /** In the order of their numbers in a file. */
  private static final List<Mode> MODES = List.of(Mode.STATIC, Mode.ADAPTIVE, Mode.HYBRID);

  private static final int HEADER_BYTES = 26;
  private static final int MOST_LINES = 1 << 26;

  public Shape withTable(int own, int shared, int buckets) {
    return new Shape(
        mode,
        own,
        ownBits,
        shared,
        sharedBits,
        buckets,
        sampleSize,
        restUnits,
        countBits,
        restBuckets,
        modelBytes);
  }

  public Shape withModel(int bytes, int groups) {
    return new Shape(
        mode,
        ownKeys,
        ownBits,
        sharedKeys,
        sharedBits,
        sharedBuckets,
        sampleSize,
        restUnits,
        countBits,
        mode == Mode.HYBRID || restUnits == 0 ? 0 : groups,
        bytes);
  }

  /** For the static mode with a classifier. Follow it with {@link #withModel}. */
  public Shape withGroupSamples(int size) {
    return new Shape(
        mode,
        ownKeys,
        ownBits,
        sharedKeys,
        sharedBits,
        sharedBuckets,
        sampleSize,
        size,
        countBits,
        restBuckets,
        modelBytes);
  }

  /** Whether an update needs to know the key's group. */
  public boolean countsByGroup() {
    return restBuckets > 1;
  }

  /** Gives the summary or the filter all that the budget has left, and at least one unit. */
  public Shape filling(long budget) {
    if (mode == Mode.STATIC) {
      return this;
    }
    long units =
        restUnits
            + Math.floorDiv(
                budget - bytes(), mode == Mode.HYBRID ? Summary.LINE_BYTES : Long.BYTES);
    return new Shape(
        mode,
        ownKeys,
        ownBits,
        sharedKeys,
        sharedBits,
        sharedBuckets,
        sampleSize,
        (int) Math.max(1, units),
        countBits,
        restBuckets,
        modelBytes);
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
    return headerBytes()
        + tableBytes()
        + Counters.bytes(counters())
        + summaryBytes()
        + filterBytes()
        + sampleBytes()
        + modelBytes;
  }

  /** The same by part, without the parts that are absent. */
  public Map<String, Long> bytesByPart() {
    Map<String, Long> parts = new LinkedHashMap<>();
    parts.put("header", headerBytes());
    parts.put("table", tableBytes());
    parts.put("counters", Counters.bytes(counters()));
    parts.put("summary", summaryBytes());
    parts.put("filter", filterBytes());
    parts.put("sample", sampleBytes());
    parts.put("classifier", (long) modelBytes);
    parts.values().removeIf(bytes -> bytes == 0);
    return parts;
  }

  private static long headerBytes() {
    return (long) SketchFile.FRAME_BYTES + HEADER_BYTES + Choice.BYTES + Tally.HEADER_BYTES;
  }

  private long tableBytes() {
    return KeyTable.bytes(ownKeys, ownBits, 0)
        + KeyTable.bytes(sharedKeys, sharedBits, bucketBits())
        + PackedArray.bytes(sharedBuckets, sizeBits());
  }

  private long summaryBytes() {
    return mode == Mode.HYBRID ? Summary.bytes(restUnits) : 0;
  }

  private long filterBytes() {
    return mode == Mode.ADAPTIVE ? FilteredRest.bytes(restUnits, restBuckets) : 0;
  }

  private long sampleBytes() {
    return mode == Mode.ADAPTIVE
        ? 0
        : KeySample.bytes(sampleSize) + Math.max(0, restBuckets - 1) * KeySample.bytes(restUnits);
  }

  void write(Output out) {
    out.u8(MODES.indexOf(mode));
    out.u32(ownKeys);
    out.u8(ownBits);
    out.u32(sharedKeys);
    out.u8(sharedBits);
    out.u32(sharedBuckets);
    out.u8(sampleSize);
    out.u32(restUnits);
    out.u8(countBits);
    out.u8(restBuckets);
    out.u32(modelBytes);
  }

  static Shape read(Input in) {
    int mode = in.u8();
    Input.check(mode < MODES.size(), "its mode is unknown");
    Shape shape =
        new Shape(
            MODES.get(mode),
            in.size(),
            in.u8(),
            in.size(),
            in.u8(),
            in.size(),
            in.u8(),
            in.size(),
            in.u8(),
            in.u8(),
            in.size());
    Input.check(
        Math.min(shape.ownBits, shape.sharedBits) >= 1
            && Math.max(shape.ownBits, shape.sharedBits) <= 32,
        "a fingerprint length is out of range");
    Input.check(
        shape.counters() > 0
            && shape.sharedBuckets <= shape.sharedKeys
            && (shape.sharedBuckets > 0 || shape.sharedKeys == 0)
            && shape.suitsItsMode(),
        "its sizes do not fit together");
    in.expect(shape.bytes() - SketchFile.FRAME_BYTES - HEADER_BYTES);
    return shape;
  }

  private boolean suitsItsMode() {
    return switch (mode) {
      case STATIC ->
          sampleSize > 0
              && restUnits < 256
              && countBits == 0
              && (restUnits == 0) == (restBuckets == 0);
      case ADAPTIVE -> sampleSize == 0 && restUnits > 0 && countBits == 0 && restBuckets > 0;
      case HYBRID ->
          sampleSize > 0
              && restUnits > 0
              && restUnits <= MOST_LINES
              && countBits >= 1
              && countBits <= Summary.MOST_COUNT_BITS
              && restBuckets == 0;
    };
  }

  /** A shape with no keys yet, and the least that the mode needs for the rest. */
  public static Shape least(Mode mode, int ownBits, int sharedBits, int sampleSize, int countBits) {
    boolean adaptive = mode == Mode.ADAPTIVE;
    return new Shape(
        mode,
        0,
        ownBits,
        0,
        sharedBits,
        0,
        adaptive ? 0 : sampleSize,
        mode == Mode.STATIC ? 0 : 1,
        mode == Mode.HYBRID ? countBits : 0,
        adaptive ? 1 : 0,
        0);
  }
}
