package dev.opthash.learn.internal.layout;

import dev.opthash.sketch.Mode;
import dev.opthash.sketch.internal.Blueprint;
import dev.opthash.solver.internal.BadArgumentException;
import java.util.OptionalLong;

/**
 * The bytes of a sketch, of which some are set aside for a classifier.
 *
 * @param modelBytes the most that the classifier may take, or 0 without one
 * @param groupSamples whether a static sketch samples each of the classifier's groups
 */
public record Budget(Mode mode, long bytes, int modelBytes, boolean groupSamples) {
  /** A classifier gets this share of a limit, or what it needs at the least. */
  private static final double MODEL_SHARE = 0.2;

  private static final int MOST_MODEL_BYTES = 200_000;

  /** With a scheme and no limit, this is the room beside the table. */
  private static final int DEFAULT_ROOM = 20_000;

  /** No bytes yet, for a classifier that cannot do with less than this. */
  static Budget needing(Mode mode, int leastModelBytes, boolean groupSamples) {
    return new Budget(mode, 0, leastModelBytes, groupSamples && mode == Mode.STATIC);
  }

  /** The budget for a limit, within which the table must hold one key at the least. */
  Budget within(long limit) {
    return grant(emptyShape(32, 32).withTable(1, 0, 0).bytes(), OptionalLong.of(limit));
  }

  /** The budget for a table whose size is settled. */
  Budget around(Blueprint table, OptionalLong limit) {
    return grant(withRoomForModel(table).bytes(), limit);
  }

  private Budget grant(long least, OptionalLong limit) {
    long granted = limit.orElse(least + DEFAULT_ROOM);
    if (granted < least) {
      throw new BadArgumentException(
          "the memory is too small: the least that works here is " + least + " bytes");
    }
    if (modelBytes == 0) {
      return new Budget(mode, granted, 0, groupSamples);
    }
    // The classifier gets its share, but at most half of what is spare.
    long share = (long) ((double) granted * (limit.isPresent() ? MODEL_SHARE : 0.5));
    long wanted = Math.min(Math.min(MOST_MODEL_BYTES, share), modelBytes + (granted - least) / 2);
    return new Budget(mode, granted, (int) Math.max(modelBytes, wanted), groupSamples);
  }

  /** An empty table, and the least of everything else. */
  Blueprint emptyShape(int ownBits, int sharedBits) {
    return withRoomForModel(Blueprint.least(mode, ownBits, sharedBits, bytes - modelBytes));
  }

  Blueprint withRoomForModel(Blueprint shape) {
    if (modelBytes == 0) {
      return shape;
    }
    int groupSample = (int) Math.max(3, Math.min(31, (bytes - modelBytes - shape.bytes()) / 1000));
    return (groupSamples ? shape.withGroupSamples(groupSample) : shape)
        .withRoomForModel(modelBytes);
  }
}
