package dev.opthash.sketch.internal.counting;

import dev.opthash.sketch.internal.bits.ByteReader;
import dev.opthash.sketch.internal.bits.ByteWriter;
import dev.opthash.sketch.internal.bits.Counters;
import dev.opthash.sketch.internal.bits.PackedArray;
import dev.opthash.sketch.internal.names.NameBudget;
import dev.opthash.sketch.internal.summary.BloomFallback;
import dev.opthash.sketch.internal.summary.KeySample;
import dev.opthash.sketch.internal.summary.Summary;
import dev.opthash.sketch.internal.summary.SummaryFallback;
import dev.opthash.sketch.internal.table.KeyTable;
import dev.opthash.sketch.internal.table.StoredKeys;
import dev.opthash.sketch.internal.version1.SlotSummary;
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
 * @param fallbackUnits the summary's lines, the filter's 64-bit words, or the keys in a group's
 *     sample
 * @param countBits the bits of a narrow count in a summary of format version 1, and else 0
 * @param fallbackGroups the groups by which other keys are counted, or 0 if they are not
 * @param modelBytes the size of the classifier, or 0
 * @param names the bytes for the text of the heaviest keys
 */
public record Shape(
    FallbackKind kind,
    int ownKeys,
    int ownBits,
    int sharedKeys,
    int sharedBits,
    int sharedBuckets,
    int sampleSize,
    int fallbackUnits,
    int countBits,
    int fallbackGroups,
    int modelBytes,
    NameBudget names) {
  /** In the order of their numbers in a file. */
  private static final List<FallbackKind> KINDS =
      List.of(
          FallbackKind.SAMPLE,
          FallbackKind.BLOOM_FILTER,
          FallbackKind.SLOT_SUMMARY,
          FallbackKind.SUMMARY);

  /** What a file has around a sketch: the magic number, the version and the checksum. */
  public static final int FRAME_BYTES = 10;

  private static final int HEADER_BYTES = 26;

  /** In the mode's byte. */
  private static final int HAS_NAMES = 0x80;

  public Shape withNames(NameBudget reserved) {
    return new Shape(
        kind,
        ownKeys,
        ownBits,
        sharedKeys,
        sharedBits,
        sharedBuckets,
        sampleSize,
        fallbackUnits,
        countBits,
        fallbackGroups,
        modelBytes,
        reserved);
  }

  public Shape withTable(int own, int shared, int buckets) {
    return new Shape(
        kind,
        own,
        ownBits,
        shared,
        sharedBits,
        buckets,
        sampleSize,
        fallbackUnits,
        countBits,
        fallbackGroups,
        modelBytes,
        names);
  }

  public Shape withModel(int bytes, int groups) {
    return new Shape(
        kind,
        ownKeys,
        ownBits,
        sharedKeys,
        sharedBits,
        sharedBuckets,
        sampleSize,
        fallbackUnits,
        countBits,
        kind == FallbackKind.SUMMARY || kind == FallbackKind.SLOT_SUMMARY || fallbackUnits == 0
            ? 0
            : groups,
        bytes,
        names);
  }

  /** For the static mode with a classifier. Follow it with {@link #withModel}. */
  public Shape withGroupSamples(int size) {
    return withFallbackUnits(size);
  }

  private Shape withFallbackUnits(int units) {
    return new Shape(
        kind,
        ownKeys,
        ownBits,
        sharedKeys,
        sharedBits,
        sharedBuckets,
        sampleSize,
        units,
        countBits,
        fallbackGroups,
        modelBytes,
        names);
  }

  /** The oldest version of the format that holds it. */
  public int version() {
    return kind == FallbackKind.SUMMARY || !names.isNone() ? 2 : 1;
  }

  /** Whether an update needs to know the key's group. */
  public boolean countsByGroup() {
    return fallbackGroups > 1;
  }

  /** Gives the summary or the filter all that the budget has left, and at least one unit. */
  public Shape filling(long budget) {
    if (kind == FallbackKind.SAMPLE) {
      return this;
    }
    int unit = kind == FallbackKind.SUMMARY ? Summary.LINE_BYTES : Long.BYTES;
    // Lines come in pairs that share a counter, so this may be one too many.
    Shape filled =
        withFallbackUnits(
            (int) Math.max(1, fallbackUnits + Math.floorDiv(budget - bytes(), unit) + 1));
    while (filled.fallbackUnits > 1 && filled.bytes() > budget) {
      filled = withFallbackUnits(filled.fallbackUnits - 1);
    }
    return filled;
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
        + modelBytes
        + names.bytes();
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
    parts.put("names", (long) names.bytes());
    parts.values().removeIf(bytes -> bytes == 0);
    return parts;
  }

  private long headerBytes() {
    return (long) FRAME_BYTES
        + HEADER_BYTES
        + Provenance.BYTES
        + Tally.HEADER_BYTES
        + (version() > 1 ? DecayHistory.BYTES : 0);
  }

  private long tableBytes() {
    return KeyTable.bytes(ownKeys, ownBits, 0)
        + KeyTable.bytes(sharedKeys, sharedBits, bucketBits())
        + PackedArray.bytes(sharedBuckets, sizeBits());
  }

  private long summaryBytes() {
    return switch (kind) {
      case SUMMARY -> SummaryFallback.bytes(fallbackUnits);
      case SLOT_SUMMARY -> SlotSummary.bytes(fallbackUnits);
      case SAMPLE, BLOOM_FILTER -> 0;
    };
  }

  private long filterBytes() {
    return kind == FallbackKind.BLOOM_FILTER
        ? BloomFallback.bytes(fallbackUnits, fallbackGroups)
        : 0;
  }

  private long sampleBytes() {
    return kind == FallbackKind.BLOOM_FILTER
        ? 0
        : KeySample.bytes(sampleSize)
            + Math.max(0, fallbackGroups - 1) * KeySample.bytes(fallbackUnits);
  }

  void write(ByteWriter out) {
    out.u8(KINDS.indexOf(kind) | (names.isNone() ? 0 : HAS_NAMES));
    out.u32(ownKeys);
    out.u8(ownBits);
    out.u32(sharedKeys);
    out.u8(sharedBits);
    out.u32(sharedBuckets);
    out.u8(sampleSize);
    out.u32(fallbackUnits);
    out.u8(countBits);
    out.u8(fallbackGroups);
    out.u32(modelBytes);
    if (!names.isNone()) {
      names.write(out);
    }
  }

  static Shape read(ByteReader in) {
    int start = in.remaining();
    int mode = in.u8();
    int kind = mode & ~HAS_NAMES;
    ByteReader.check(kind < KINDS.size(), "its mode is unknown");
    Shape shape =
        new Shape(
            KINDS.get(kind),
            in.size(),
            in.u8(),
            in.size(),
            in.u8(),
            in.size(),
            in.u8(),
            in.size(),
            in.u8(),
            in.u8(),
            in.size(),
            mode == kind ? NameBudget.NONE : NameBudget.read(in));
    ByteReader.check(
        Math.min(shape.ownBits, shape.sharedBits) >= 1
            && Math.max(shape.ownBits, shape.sharedBits) <= 32,
        "a fingerprint length is out of range");
    ByteReader.check(
        (shape.counters() > 0 || shape.kind == FallbackKind.SUMMARY)
            && shape.sharedBuckets <= shape.sharedKeys
            && (shape.sharedBuckets > 0 || shape.sharedKeys == 0)
            && shape.suitsItsMode(),
        "its sizes do not fit together");
    in.expect(shape.bytes() - FRAME_BYTES - (start - in.remaining()));
    return shape;
  }

  private boolean suitsItsMode() {
    return switch (kind) {
      case SAMPLE ->
          sampleSize > 0
              && fallbackUnits < 256
              && countBits == 0
              && (fallbackUnits == 0) == (fallbackGroups == 0);
      case BLOOM_FILTER ->
          sampleSize == 0 && fallbackUnits > 0 && countBits == 0 && fallbackGroups > 0;
      case SUMMARY ->
          sampleSize > 0
              && fallbackUnits > 0
              && fallbackUnits <= Summary.MAX_LINES
              && countBits == 0
              && fallbackGroups == 0;
      case SLOT_SUMMARY ->
          names.isNone()
              && sampleSize > 0
              && fallbackUnits > 0
              && fallbackUnits <= SlotSummary.MAX_LINES
              && countBits >= 1
              && countBits <= SlotSummary.MAX_COUNT_BITS
              && fallbackGroups == 0;
    };
  }

  /**
   * A shape with no keys yet, and the least that the mode needs for the fallback.
   *
   * @param bytes of the sketch beside its classifier, by which its sample is sized
   */
  public static Shape minimal(FallbackKind kind, int ownBits, int sharedBits, long bytes) {
    return empty(kind, ownBits, sharedBits, sampleSizeFor(kind, bytes));
  }

  private static Shape empty(FallbackKind kind, int ownBits, int sharedBits, int sampleSize) {
    boolean adaptive = kind == FallbackKind.BLOOM_FILTER;
    return new Shape(
        kind,
        0,
        ownBits,
        0,
        sharedBits,
        0,
        adaptive ? 0 : sampleSize,
        kind == FallbackKind.SAMPLE ? 0 : 1,
        0,
        adaptive ? 1 : 0,
        0,
        NameBudget.NONE);
  }

  /**
   * The keys in the sample of a sketch that has so many bytes beside its classifier. A summary
   * makes better use of the bytes, and limits the sample's answer, so it gets a smaller one.
   */
  private static int sampleSizeFor(FallbackKind kind, long bytes) {
    long size = kind == FallbackKind.SUMMARY ? 3 + bytes / 500 : Math.max(3, bytes / 200);
    return (int) Math.min(127, size);
  }

  /** A summary that fills a budget, with no table. */
  public static Shape summaryAlone(long budget, NameBudget names) {
    return minimal(FallbackKind.SUMMARY, 32, 32, budget).withNames(names).filling(budget);
  }

  /** A shape that holds these keys with the longest fingerprints, for when bytes are no concern. */
  public static Shape ofKeys(FallbackKind kind, StoredKeys keys) {
    return empty(kind, 32, 32, 63)
        .withTable(keys.own().length, keys.shared().length, keys.buckets());
  }
}
