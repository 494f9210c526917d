package dev.opthash.sketch.internal.counting;

import dev.opthash.sketch.internal.bits.ByteReader;
import dev.opthash.sketch.internal.bits.ByteWriter;
import dev.opthash.sketch.internal.bits.Counters;
import dev.opthash.sketch.internal.bits.PackedArray;
import dev.opthash.sketch.internal.names.NameBudget;
import dev.opthash.sketch.internal.table.KeyTable;
import dev.opthash.sketch.internal.table.StoredKeys;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The sizes of a sketch's parts, from which its bytes follow.
 *
 * @param ownKeys stored keys that have a bucket to themselves, which needs no bucket number
 * @param ownBits the length of their fingerprints
 * @param sharedKeys stored keys that have a bucket number
 * @param sharedBits the length of their fingerprints
 * @param sharedBuckets the number of their buckets
 * @param sampleSize the size of the fallback's sample, or 0
 * @param fallbackUnits the size of the fallback, in the units that its kind names
 * @param fallbackParameter a number that its kind names, or 0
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
    int fallbackParameter,
    int fallbackGroups,
    int modelBytes,
    NameBudget names) {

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
        fallbackParameter,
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
        fallbackParameter,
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
        fallbackParameter,
        kind.has(FallbackKind.Trait.COUNTS_BY_GROUP) && fallbackUnits > 0 ? groups : 0,
        bytes,
        names);
  }

  /** For the static mode with a classifier. Follow it with {@link #withModel}. */
  public Shape withGroupSamples(int size) {
    return withFallbackUnits(size);
  }

  private Shape withFallbackUnits(int units) {
    return withFallback(units, fallbackParameter);
  }

  private Shape withFallback(int units, int parameter) {
    return new Shape(
        kind,
        ownKeys,
        ownBits,
        sharedKeys,
        sharedBits,
        sharedBuckets,
        sampleSize,
        units,
        parameter,
        fallbackGroups,
        modelBytes,
        names);
  }

  /** The oldest version of the format that holds it. */
  public int version() {
    return Math.max(kind.version, names.isNone() ? 1 : 2);
  }

  /** Whether an update needs to know the key's group. */
  public boolean countsByGroup() {
    return fallbackGroups > 1;
  }

  /** Gives a fallback that can grow all that the budget has left, and at least one unit. */
  public Shape filling(long budget) {
    return withFallback(fallbackUnits, kind.parameter(this, budget)).grownTo(budget);
  }

  private Shape grownTo(long budget) {
    int unit = kind.bytesPerUnit(this);
    if (unit == 0) {
      return this;
    }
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
        + kind.ownBytes(this)
        + kind.sampleBytes(this)
        + modelBytes
        + names.bytes();
  }

  /** The same by part, without the parts that are absent. */
  public Map<String, Long> bytesByPart() {
    Map<String, Long> parts = new LinkedHashMap<>();
    parts.put("header", headerBytes());
    parts.put("table", tableBytes());
    parts.put("counters", Counters.bytes(counters()));
    parts.put(kind.part, kind.ownBytes(this));
    parts.put("sample", kind.sampleBytes(this));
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

  void write(ByteWriter out) {
    out.u8(kind.id | (names.isNone() ? 0 : HAS_NAMES));
    out.u32(ownKeys);
    out.u8(ownBits);
    out.u32(sharedKeys);
    out.u8(sharedBits);
    out.u32(sharedBuckets);
    out.u8(sampleSize);
    out.u32(fallbackUnits);
    out.u8(fallbackParameter);
    out.u8(fallbackGroups);
    out.u32(modelBytes);
    if (!names.isNone()) {
      names.write(out);
    }
  }

  static Shape read(ByteReader in) {
    int start = in.remaining();
    int mode = in.u8();
    Optional<FallbackKind> kind = FallbackKind.withId(mode & ~HAS_NAMES);
    ByteReader.check(kind.isPresent(), "its mode is unknown");
    Shape shape =
        new Shape(
            kind.orElseThrow(),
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
            (mode & HAS_NAMES) == 0 ? NameBudget.NONE : NameBudget.read(in));
    ByteReader.check(
        Math.min(shape.ownBits, shape.sharedBits) >= 1
            && Math.max(shape.ownBits, shape.sharedBits) <= 32,
        "a fingerprint length is out of range");
    ByteReader.check(
        (shape.counters() > 0 || shape.kind.has(FallbackKind.Trait.WORKS_WITHOUT_TABLE))
            && shape.sharedBuckets <= shape.sharedKeys
            && (shape.sharedBuckets > 0 || shape.sharedKeys == 0)
            && shape.kind.suits(shape),
        "its sizes do not fit together");
    in.expect(shape.bytes() - FRAME_BYTES - (start - in.remaining()));
    return shape;
  }

  /**
   * A shape with no keys yet, and the least that the mode needs for the fallback.
   *
   * @param bytes of the sketch beside its classifier, by which its sample is sized
   */
  public static Shape minimal(FallbackKind kind, int ownBits, int sharedBits, long bytes) {
    Shape bare = kind.smallest(kind.sampleSize(bytes));
    return new Shape(
        kind,
        0,
        ownBits,
        0,
        sharedBits,
        0,
        bare.sampleSize,
        bare.fallbackUnits,
        bare.fallbackParameter,
        bare.fallbackGroups,
        0,
        NameBudget.NONE);
  }

  /**
   * A fallback of these sizes, with no table, classifier or names, and the longest fingerprints.
   */
  static Shape bare(FallbackKind kind, int sampleSize, int units, int parameter, int groups) {
    return new Shape(
        kind, 0, 32, 0, 32, 0, sampleSize, units, parameter, groups, 0, NameBudget.NONE);
  }

  /** A fallback that fills a budget, with no table. */
  public static Shape fallbackAlone(FallbackKind kind, long budget, NameBudget names) {
    return minimal(kind, 32, 32, budget).withNames(names).filling(budget);
  }

  /** A shape that holds these keys with the longest fingerprints, for when bytes are no concern. */
  public static Shape ofKeys(FallbackKind kind, StoredKeys keys) {
    return kind.smallest(63).withTable(keys.own().length, keys.shared().length, keys.buckets());
  }
}
