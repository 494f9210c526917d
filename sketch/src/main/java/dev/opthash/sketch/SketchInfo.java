package dev.opthash.sketch;

import dev.opthash.sketch.internal.classifier.Model;
import dev.opthash.sketch.internal.counting.Layout;
import dev.opthash.sketch.internal.counting.Shape;
import dev.opthash.sketch.internal.counting.Tally;
import dev.opthash.sketch.internal.format.SketchFile;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.IntStream;

/** Facts about a sketch at one moment. Immutable. */
public final class SketchInfo {
  /** With more false positives, the adaptive mode's estimates run high by as much. */
  private static final double SATURATED = 0.1;

  /** A table is stale once this much more of the total misses it than learning expected at most. */
  private static final double STALE_MARGIN = 0.1;

  /** A smaller total could be that far off by chance. */
  private static final long MIN_TOTAL_TO_JUDGE = 1_000;

  private final Layout layout;
  private final long total;
  private final double unstoredShare;
  private final double largestBucketShare;
  private final long roundingAllowance;
  private final int formatVersion;

  /** What a decay has added to a sketch of version 1. */
  private final long decayBytes;

  private final long bytes;
  private final boolean widened;
  private final boolean holdsPrefix;
  private final int summaryEntries;
  private final double falsePositiveRate;

  SketchInfo(Tally tally) {
    layout = tally.layout();
    total = tally.total();
    unstoredShare = tally.unstoredShare();
    roundingAllowance = tally.roundingAllowance();
    largestBucketShare = tally.largestBucketShare();
    widened = tally.isWidened();
    formatVersion = tally.version();
    decayBytes = formatVersion == layout.shape().version() ? 0 : Tally.DECAY_BYTES;
    bytes = widened ? SketchFile.write(tally).length : layout.shape().bytes() + decayBytes;
    holdsPrefix = tally.holdsPrefix();
    summaryEntries = tally.summaryEntries();
    falsePositiveRate = tally.falsePositiveRate();
  }

  /** How keys that are not stored are treated. */
  public Mode mode() {
    return switch (layout.shape().kind()) {
      case SAMPLE -> Mode.STATIC;
      case BLOOM_FILTER -> Mode.ADAPTIVE;
      case SUMMARY, SLOT_SUMMARY -> Mode.HYBRID;
      case COUNT_MIN -> Mode.LINEAR;
    };
  }

  /**
   * The version of its file's format. A hybrid sketch of version 1 was made by release 1.0.0, and
   * can miss a key that turns heavy late, so it is best counted anew.
   */
  public int formatVersion() {
    return formatVersion;
  }

  /** How many of its heaviest keys it can list by name, or 0 if it keeps no names. */
  public int top() {
    return layout.shape().names().top();
  }

  /** The size of the saved file. The live arrays hold no more. */
  public long bytes() {
    return bytes;
  }

  /**
   * The bytes of each part, such as {@code table} or {@code summary}. They sum to {@link #bytes}.
   */
  public Map<String, Long> bytesByPart() {
    Map<String, Long> parts = layout.shape().bytesByPart();
    if (decayBytes > 0) {
      parts.put("decay", decayBytes);
    }
    if (widened) {
      parts.put("widening", bytes - decayBytes - layout.shape().bytes());
    }
    return Collections.unmodifiableMap(parts);
  }

  /** The budget that the sketch was made for, if it had one. */
  public OptionalLong memory() {
    return layout.provenance().memory() == 0
        ? OptionalLong.empty()
        : OptionalLong.of(layout.provenance().memory());
  }

  /** Whether a count has passed 2³², so that counters have grown, maybe beyond the budget. */
  public boolean widened() {
    return widened;
  }

  /** Whether the prefix's counts are in the sketch. They are not in a shard. */
  public boolean holdsPrefix() {
    return holdsPrefix;
  }

  /** The number of keys that the table stores, n. */
  public int storedKeys() {
    return layout.shape().ownKeys() + layout.shape().sharedKeys();
  }

  /** The number of buckets that the stored keys are in, b. */
  public int buckets() {
    return layout.shape().ownKeys() + layout.shape().sharedBuckets();
  }

  /** The number of stored keys that were given a bucket to themselves. */
  public int ownCounters() {
    return layout.shape().ownKeys();
  }

  /**
   * The share of the total that is of keys which the table does not store. It is 0 with no counts.
   */
  public double unstoredShare() {
    return unstoredShare;
  }

  /**
   * Whether the {@link #unstoredShare} has grown well past what learning expected, so that it would
   * pay to learn again. It is false where that is not known, as for a file of a release before
   * 1.3.0.
   */
  public boolean stale() {
    return total >= MIN_TOTAL_TO_JUDGE
        && unstoredShare > layout.provenance().expectedShare().orElse(1) + STALE_MARGIN;
  }

  /**
   * The linear mode's ε, or empty in other modes. The probability that a key's upper bound exceeds
   * its count by more than ε times the total is at most {@link #delta}.
   *
   * <p>For an array with w counters in a row, ε = e / w. If stored keys share buckets, ε is at
   * least the fullest bucket's share of the total. After a decay, it includes the bound's allowance
   * for rounding.
   */
  public OptionalDouble epsilon() {
    return mode() == Mode.LINEAR
        ? OptionalDouble.of(
            Math.max(Math.E / layout.shape().fallbackUnits(), largestBucketShare)
                + (double) roundingAllowance / (double) Math.max(1, total))
        : OptionalDouble.empty();
  }

  /**
   * The linear mode's δ. It is e⁻ᵈ for an array of d rows, plus the chance that a key is taken for
   * a stored one. Empty in other modes.
   */
  public OptionalDouble delta() {
    if (mode() != Mode.LINEAR) {
      return OptionalDouble.empty();
    }
    Shape shape = layout.shape();
    double takenForOwn = shape.ownKeys() == 0 ? 0 : Math.scalb(1.0, -shape.ownBits());
    double takenForShared = shape.sharedKeys() == 0 ? 0 : Math.scalb(1.0, -shape.sharedBits());
    return OptionalDouble.of(Math.exp(-shape.fallbackParameter()) + takenForOwn + takenForShared);
  }

  /** The number of keys in the hybrid mode's summary, or 0. */
  public int summaryEntries() {
    return summaryEntries;
  }

  /** The chance that the adaptive mode's filter takes a new key for an old one, or 0. */
  public double filterFalsePositiveRate() {
    return falsePositiveRate;
  }

  /** Whether that chance is above a tenth, so that the estimates of other keys run high. */
  public boolean filterSaturated() {
    return falsePositiveRate > SATURATED;
  }

  /** The kind of classifier for keys that are not stored. */
  public Classifier classifier() {
    Model model = layout.model();
    if (model == null) {
      return Classifier.NONE;
    }
    return switch (model.kind()) {
      case LINEAR -> Classifier.LOGREG;
      case TREE -> Classifier.CART;
      case FOREST -> Classifier.RF;
    };
  }

  /** The numeric features that the classifier takes, in order. None if it reads the key's text. */
  public List<String> featureNames() {
    Model model = layout.model();
    return model == null || model.features().isText()
        ? List.of()
        : IntStream.range(0, model.features().size()).mapToObj(model.features()::name).toList();
  }

  /** The features that the classifier uses, each with its share of the whole, the largest first. */
  public Map<String, Double> featureImportance() {
    Model model = layout.model();
    return model == null ? Map.of() : Collections.unmodifiableMap(model.importance());
  }

  /** How the numbers of keys and buckets and the split of the bytes were chosen, for people. */
  public String explanation() {
    return layout.provenance().explanation();
  }
}
