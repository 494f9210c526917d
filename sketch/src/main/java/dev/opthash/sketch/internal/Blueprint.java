package dev.opthash.sketch.internal;

import dev.opthash.sketch.Mode;
import dev.opthash.sketch.internal.format.FallbackKind;
import dev.opthash.sketch.internal.format.Shape;
import dev.opthash.sketch.internal.names.NameRoom;
import dev.opthash.sketch.internal.table.StoredKeys;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The sizes of a sketch's parts, from which its bytes are known before it is built. Immutable. */
public final class Blueprint {
  final Shape shape;

  private Blueprint(Shape shape) {
    this.shape = shape;
  }

  /**
   * An empty table, and the least that the mode needs for other keys.
   *
   * @param ownBits the length of the fingerprints of keys with a counter of their own
   * @param sharedBits that of keys in shared buckets
   * @param bytes of the sketch beside its classifier, by which its sample is sized
   */
  public static Blueprint least(Mode mode, int ownBits, int sharedBits, long bytes) {
    return new Blueprint(
        Shape.least(kind(mode), ownBits, sharedBits, Shape.sampleSizeFor(kind(mode), bytes)));
  }

  /** Room for a scheme's keys, with the longest fingerprints. */
  public static Blueprint ofScheme(Mode mode, long[] hashes, int[] assignment) {
    return new Blueprint(Shape.roomy(kind(mode), StoredKeys.of(hashes, assignment)));
  }

  private static FallbackKind kind(Mode mode) {
    return switch (mode) {
      case STATIC -> FallbackKind.SAMPLE;
      case ADAPTIVE -> FallbackKind.BLOOM_FILTER;
      case HYBRID -> FallbackKind.SUMMARY;
    };
  }

  public Blueprint withTable(int ownKeys, int sharedKeys, int sharedBuckets) {
    return new Blueprint(shape.withTable(ownKeys, sharedKeys, sharedBuckets));
  }

  /** Gives a static sketch a sample for each of a classifier's groups. Set the room for it next. */
  public Blueprint withGroupSamples(int size) {
    return new Blueprint(shape.withGroupSamples(size));
  }

  /** Sets bytes aside for a classifier with as many labels as any may have. */
  public Blueprint withRoomForModel(int bytes) {
    return new Blueprint(shape.withModel(bytes, TrainedModel.MOST_LABELS + 1));
  }

  /** Refuses a number of names that no sketch can keep. */
  public static void checkTop(int top) {
    NameRoom.check(top);
  }

  /** The least budget that {@link #withRoomForNames} takes. The other parts may need more. */
  public static long leastBudgetForNames(int top) {
    return NameRoom.leastBudget(top);
  }

  /** Sets bytes aside for the names of so many heavy keys, which may be none. */
  public Blueprint withRoomForNames(int top, OptionalLong budget) {
    return new Blueprint(shape.withNames(NameRoom.within(top, budget)));
  }

  public int nameBytes() {
    return shape.names().bytes();
  }

  /** Gives the summary or the filter all that the budget has left. */
  public Blueprint filling(long budget) {
    return new Blueprint(shape.filling(budget));
  }

  public int ownKeys() {
    return shape.ownKeys();
  }

  public int sharedKeys() {
    return shape.sharedKeys();
  }

  public int sharedBuckets() {
    return shape.sharedBuckets();
  }

  /** The size of the file, until a count passes 2³². */
  public long bytes() {
    return shape.bytes();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Blueprint that && shape.equals(that.shape);
  }

  @Override
  public int hashCode() {
    return shape.hashCode();
  }
}
