package dev.opthash.sketch.internal.counting;

import dev.opthash.sketch.internal.bits.ByteReader;
import dev.opthash.sketch.internal.bits.Counters;
import dev.opthash.sketch.internal.summary.BloomFallback;
import dev.opthash.sketch.internal.summary.CountMinFallback;
import dev.opthash.sketch.internal.summary.Fallback;
import dev.opthash.sketch.internal.summary.KeySample;
import dev.opthash.sketch.internal.summary.SampleFallback;
import dev.opthash.sketch.internal.summary.Summary;
import dev.opthash.sketch.internal.summary.SummaryFallback;
import dev.opthash.sketch.internal.version1.SlotFallback;
import dev.opthash.sketch.internal.version1.SlotSummary;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/**
 * What a sketch does with keys that its table does not store. There is a kind for each mode, and it
 * carries all that differs between the modes: its number in a file, its sizes, its checks, and what
 * it can do.
 */
public enum FallbackKind {
  /** The static mode's. With a classifier, a unit is a key in the sample of each group. */
  SAMPLE(
      0, 1, "sample", Trait.COUNTS_BY_GROUP, Trait.ANSWERS_FROM_SAMPLES, Trait.TAKES_CLASSIFIER) {
    @Override
    Shape smallest(int sampleSize) {
      return Shape.bare(this, sampleSize, 0, 0, 0);
    }

    @Override
    int bytesPerUnit(Shape shape) {
      return 0;
    }

    @Override
    long ownBytes(Shape shape) {
      return 0;
    }

    @Override
    long sampleBytes(Shape shape) {
      return KeySample.bytes(shape.sampleSize())
          + Math.max(0, shape.fallbackGroups() - 1) * KeySample.bytes(shape.fallbackUnits());
    }

    @Override
    boolean suits(Shape shape) {
      return shape.sampleSize() > 0
          && shape.fallbackUnits() < 256
          && shape.fallbackParameter() == 0
          && (shape.fallbackUnits() == 0) == (shape.fallbackGroups() == 0);
    }

    @Override
    Fallback empty(Shape shape) {
      return samples(shape, KeySample::new);
    }

    @Override
    Fallback read(ByteReader in, Shape shape, long total) {
      return samples(shape, size -> KeySample.read(in, size, total));
    }
  },

  /** The adaptive mode's. A unit is a 64-bit word of the filter. */
  BLOOM_FILTER(
      1, 1, "filter", Trait.COUNTS_BY_GROUP, Trait.NEEDS_FEATURES, Trait.TAKES_CLASSIFIER) {
    @Override
    Shape smallest(int sampleSize) {
      return Shape.bare(this, 0, 1, 0, 1);
    }

    @Override
    int bytesPerUnit(Shape shape) {
      return Long.BYTES;
    }

    @Override
    long ownBytes(Shape shape) {
      return BloomFallback.bytes(shape.fallbackUnits(), shape.fallbackGroups());
    }

    @Override
    long sampleBytes(Shape shape) {
      return 0;
    }

    @Override
    boolean suits(Shape shape) {
      return shape.sampleSize() == 0
          && shape.fallbackUnits() > 0
          && shape.fallbackParameter() == 0
          && shape.fallbackGroups() > 0;
    }

    @Override
    Fallback empty(Shape shape) {
      return new BloomFallback(shape.fallbackUnits(), shape.fallbackGroups());
    }

    @Override
    Fallback read(ByteReader in, Shape shape, long total) {
      return BloomFallback.read(in, shape.fallbackUnits(), shape.fallbackGroups(), total);
    }

    @Override
    Optional<String> whyItCannotDecay() {
      return Optional.of(
          "an adaptive sketch cannot decay, since its filter never forgets a key; use the hybrid,"
              + " linear or static mode");
    }

    @Override
    Optional<String> whyItCannotMerge() {
      return Optional.of(
          "an adaptive sketch cannot be sharded or merged, since a key seen in two parts would"
              + " count as two keys; use the hybrid, linear or static mode");
    }
  },

  /**
   * The hybrid mode's in format version 1. A unit is a line, and the parameter is the bits of a
   * narrow count. It is only ever read from files.
   */
  SLOT_SUMMARY(2, 1, "summary", Trait.FINDS_NEW_KEYS, Trait.TAKES_CLASSIFIER) {
    @Override
    Shape smallest(int sampleSize) {
      throw new IllegalStateException("no new sketch has a summary of format version 1");
    }

    @Override
    int bytesPerUnit(Shape shape) {
      return 0;
    }

    @Override
    long ownBytes(Shape shape) {
      return SlotSummary.bytes(shape.fallbackUnits());
    }

    @Override
    boolean suits(Shape shape) {
      return shape.names().isNone()
          && shape.sampleSize() > 0
          && shape.fallbackUnits() > 0
          && shape.fallbackUnits() <= SlotSummary.MAX_LINES
          && shape.fallbackParameter() >= 1
          && shape.fallbackParameter() <= SlotSummary.MAX_COUNT_BITS
          && shape.fallbackGroups() == 0;
    }

    @Override
    Fallback empty(Shape shape) {
      return new SlotFallback(
          new SlotSummary(shape.fallbackUnits(), shape.fallbackParameter()),
          new KeySample(shape.sampleSize()));
    }

    @Override
    Fallback read(ByteReader in, Shape shape, long total) {
      return new SlotFallback(
          SlotSummary.read(in, shape.fallbackUnits(), shape.fallbackParameter(), total),
          KeySample.read(in, shape.sampleSize(), total));
    }

    @Override
    Optional<String> whyItCannotDecay() {
      return Optional.of("a hybrid sketch of format version 1 cannot decay; count its stream anew");
    }
  },

  /** The hybrid mode's. A unit is a line. */
  SUMMARY(
      3,
      2,
      "summary",
      Trait.FINDS_NEW_KEYS,
      Trait.WORKS_WITHOUT_TABLE,
      Trait.FOLLOWS_DRIFT,
      Trait.TAKES_CLASSIFIER) {
    @Override
    Shape smallest(int sampleSize) {
      return Shape.bare(this, sampleSize, 1, 0, 0);
    }

    /**
     * A summary makes better use of the bytes, and limits the sample's answer, so its sample is
     * smaller.
     */
    @Override
    int sampleSize(long bytes) {
      return (int) Math.min(MAX_SAMPLE_SIZE, 3 + bytes / 500);
    }

    @Override
    int bytesPerUnit(Shape shape) {
      return Summary.LINE_BYTES;
    }

    @Override
    long ownBytes(Shape shape) {
      return SummaryFallback.bytes(shape.fallbackUnits());
    }

    @Override
    boolean suits(Shape shape) {
      return shape.sampleSize() > 0
          && shape.fallbackUnits() > 0
          && shape.fallbackUnits() <= Summary.MAX_LINES
          && shape.fallbackParameter() == 0
          && shape.fallbackGroups() == 0;
    }

    @Override
    Fallback empty(Shape shape) {
      return new SummaryFallback(shape.fallbackUnits(), shape.sampleSize());
    }

    @Override
    Fallback read(ByteReader in, Shape shape, long total) {
      return SummaryFallback.read(in, shape.fallbackUnits(), shape.sampleSize(), total);
    }
  },

  /**
   * The linear mode's. A unit is a counter in each row, and the parameter is the number of rows.
   */
  COUNT_MIN(4, 3, "array", Trait.FINDS_NEW_KEYS, Trait.WORKS_WITHOUT_TABLE, Trait.LINEAR) {
    @Override
    Shape smallest(int sampleSize) {
      return Shape.bare(this, sampleSize, sampleSize, CountMinFallback.MIN_DEPTH, 0);
    }

    /** The sample takes 3% of the bytes, up to the most that a file can state. */
    @Override
    int sampleSize(long bytes) {
      return (int) Math.min(255, Math.max(3, bytes / 130));
    }

    /**
     * As many rows as leave each a sixth of all bytes. A Count-Min of depth 4 gives each row a
     * quarter, so a light key's bound is about 1.5 times as loose as there even if the table
     * catches nothing.
     */
    @Override
    int parameter(Shape shape, long budget) {
      long forArray = budget - shape.bytes() + ownBytes(shape) - CountMinFallback.bytes(0, 0);
      long rows = Math.min(6 * forArray / budget, forArray / Integer.BYTES / shape.fallbackUnits());
      return (int) Math.max(CountMinFallback.MIN_DEPTH, Math.min(CountMinFallback.MAX_DEPTH, rows));
    }

    @Override
    int bytesPerUnit(Shape shape) {
      return Integer.BYTES * shape.fallbackParameter();
    }

    @Override
    long ownBytes(Shape shape) {
      return CountMinFallback.bytes(shape.fallbackParameter(), shape.fallbackUnits());
    }

    @Override
    long sampleBytes(Shape shape) {
      return Counters.bytes(shape.sampleSize());
    }

    @Override
    boolean suits(Shape shape) {
      return shape.sampleSize() > 0
          && shape.fallbackUnits() >= shape.sampleSize()
          && shape.fallbackUnits() <= CountMinFallback.MAX_WIDTH
          && shape.fallbackParameter() >= CountMinFallback.MIN_DEPTH
          && shape.fallbackParameter() <= CountMinFallback.MAX_DEPTH
          && shape.fallbackGroups() == 0
          && shape.modelBytes() == 0;
    }

    @Override
    Fallback empty(Shape shape) {
      return new CountMinFallback(
          shape.fallbackParameter(), shape.fallbackUnits(), shape.sampleSize());
    }

    @Override
    Fallback read(ByteReader in, Shape shape, long total) {
      return CountMinFallback.read(
          in, shape.fallbackParameter(), shape.fallbackUnits(), shape.sampleSize(), total);
    }
  };

  /** Something that only some kinds do. */
  public enum Trait {
    /** A classifier can help it to estimate. */
    TAKES_CLASSIFIER,
    /** It counts each of a classifier's groups apart. */
    COUNTS_BY_GROUP,
    /** A key must go to the same group every time, so its features cannot be left out. */
    NEEDS_FEATURES,
    /** It counts no key by itself, so the table is best given all the bytes. */
    ANSWERS_FROM_SAMPLES,
    /** A sketch may have no table at all, and then needs no prefix. */
    WORKS_WITHOUT_TABLE,
    /** It can tell a heavy key that the prefix lacked, and so name it. */
    FINDS_NEW_KEYS,
    /** It gives its space to the keys that are heavy now, so a table may not pay. */
    FOLLOWS_DRIFT,
    /** Its counters are plain sums, so it can subtract, and its bound has a stated error. */
    LINEAR
  }

  private static final int MAX_SAMPLE_SIZE = 127;

  /** Its number in a file. */
  final int id;

  /** The oldest version of the format that holds it. */
  final int version;

  /** What {@code inspect} calls the bytes of {@link #ownBytes}. */
  final String part;

  @SuppressWarnings("ImmutableEnumChecker") // Set.of makes an immutable set.
  private final Set<Trait> traits;

  FallbackKind(int id, int version, String part, Trait... traits) {
    this.id = id;
    this.version = version;
    this.part = part;
    this.traits = Set.of(traits);
  }

  static Optional<FallbackKind> withId(int id) {
    return Stream.of(values()).filter(kind -> kind.id == id).findFirst();
  }

  public boolean has(Trait trait) {
    return traits.contains(trait);
  }

  /** A shape with no table, and the least of this fallback that has a sample of this size. */
  abstract Shape smallest(int sampleSize);

  /** The size of the sample in a sketch that has so many bytes beside its classifier. */
  int sampleSize(long bytes) {
    return (int) Math.min(MAX_SAMPLE_SIZE, Math.max(3, bytes / 200));
  }

  /** The parameter of a fallback that is about to fill a budget. */
  int parameter(Shape shape, long budget) {
    return shape.fallbackParameter();
  }

  /** About what one more unit takes, or 0 if the fallback does not grow to fill a budget. */
  abstract int bytesPerUnit(Shape shape);

  /** Its bytes apart from any samples. */
  abstract long ownBytes(Shape shape);

  long sampleBytes(Shape shape) {
    return KeySample.bytes(shape.sampleSize());
  }

  /** Whether the sizes that a file gives are possible. */
  abstract boolean suits(Shape shape);

  abstract Fallback empty(Shape shape);

  /** Reads the state of a fallback whose keys have this total. */
  abstract Fallback read(ByteReader in, Shape shape, long total);

  Optional<String> whyItCannotDecay() {
    return Optional.empty();
  }

  Optional<String> whyItCannotMerge() {
    return Optional.empty();
  }

  private static Fallback samples(Shape shape, IntFunction<KeySample> ofSize) {
    List<KeySample> samples = new ArrayList<>();
    samples.add(ofSize.apply(shape.sampleSize()));
    for (int group = 1; group < shape.fallbackGroups(); group++) {
      samples.add(ofSize.apply(shape.fallbackUnits()));
    }
    return new SampleFallback(samples);
  }
}
