package dev.opthash.learn.internal.layout;

import dev.opthash.sketch.internal.classifier.Model;
import dev.opthash.sketch.internal.counting.FallbackKind;
import dev.opthash.sketch.internal.counting.Shape;
import dev.opthash.sketch.internal.names.NameBudget;
import dev.opthash.solver.internal.BadArgumentException;
import java.util.OptionalLong;

/**
 * The bytes of a sketch, of which some are set aside for a classifier and for names.
 *
 * @param modelBytes the most that the classifier may take, or 0 without one
 * @param groupSamples whether a static sketch samples each of the classifier's groups
 * @param top how many keys are named, or 0
 * @param limit the memory that the user gave, from which the share of the names follows
 */
public record Budget(
    FallbackKind kind,
    long bytes,
    int modelBytes,
    boolean groupSamples,
    int top,
    OptionalLong limit) {
  /** A classifier gets this share of a limit, or what it needs at the least. */
  private static final double MODEL_SHARE = 0.2;

  private static final int MAX_MODEL_BYTES = 200_000;

  /** With a scheme and no limit, this is what the other parts get. */
  private static final int DEFAULT_SPARE_BYTES = 20_000;

  /** No bytes yet, for a classifier that cannot do with less than this. */
  static Budget needing(FallbackKind kind, int minModelBytes, int top, boolean groupSamples) {
    return new Budget(
        kind,
        0,
        minModelBytes,
        groupSamples && kind.has(FallbackKind.Trait.ANSWERS_FROM_SAMPLES),
        top,
        OptionalLong.empty());
  }

  /** With no classifier and no names. */
  static Budget plain(FallbackKind kind, long bytes) {
    return new Budget(kind, bytes, 0, false, 0, OptionalLong.empty());
  }

  private Budget with(long granted, int forModel, OptionalLong given) {
    return new Budget(kind, granted, forModel, groupSamples, top, given);
  }

  /** The budget for a limit, within which the table must hold one key at the least. */
  Budget within(long memory) {
    return around(emptyShape(32, 32).withTable(1, 0, 0), OptionalLong.of(memory));
  }

  /** The budget for a table whose size is settled. */
  Budget around(Shape table, OptionalLong memory) {
    if (memory.isPresent()) {
      checkFits(table, memory.getAsLong());
    }
    long least = needed(table, memory);
    long granted = memory.orElse(least + DEFAULT_SPARE_BYTES);
    if (modelBytes == 0) {
      return with(granted, 0, memory);
    }
    // The classifier gets its share, but at most half of what is spare.
    long share = (long) ((double) granted * (memory.isPresent() ? MODEL_SHARE : 0.5));
    long wanted = Math.min(Math.min(MAX_MODEL_BYTES, share), modelBytes + (granted - least) / 2);
    return with(granted, (int) Math.max(modelBytes, wanted), memory);
  }

  private long needed(Shape table, OptionalLong memory) {
    return with(0, modelBytes, memory).withReserves(table).bytes();
  }

  private void checkFits(Shape table, long memory) {
    // Names take more of a larger memory, so the least is where that settles.
    long enough = Math.max(memory, NameBudget.minBudget(top));
    while (enough < needed(table, OptionalLong.of(enough))) {
      enough = needed(table, OptionalLong.of(enough));
    }
    if (enough > memory) {
      throw new BadArgumentException(
          "the memory is too small"
              + (top == 0 ? "" : " to name " + top + (top == 1 ? " key" : " keys"))
              + ": the least that works here is "
              + enough
              + " bytes");
    }
  }

  /** An empty table, and the least of everything else. */
  Shape emptyShape(int ownBits, int sharedBits) {
    return withReserves(Shape.minimal(kind, ownBits, sharedBits, bytes - modelBytes));
  }

  int nameBytes() {
    return emptyShape(32, 32).names().bytes();
  }

  /** Sets bytes aside for names, and for a classifier with as many labels as any may have. */
  Shape withReserves(Shape bare) {
    Shape shape = bare.withNames(NameBudget.within(top, limit));
    if (modelBytes == 0) {
      return shape;
    }
    int groupSample = (int) Math.max(3, Math.min(31, (bytes - modelBytes - shape.bytes()) / 1000));
    return (groupSamples ? shape.withGroupSamples(groupSample) : shape)
        .withModel(modelBytes, Model.MAX_LABELS + 1);
  }
}
