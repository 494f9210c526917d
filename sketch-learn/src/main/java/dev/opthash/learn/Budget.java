package dev.opthash.learn;

import dev.opthash.sketch.Mode;
import dev.opthash.sketch.internal.Model;
import dev.opthash.sketch.internal.Shape;

/**
 * The bytes of a sketch, of which some are set aside for a classifier.
 *
 * @param modelBytes the most that the classifier may take, or 0 without one
 * @param groupSamples whether a static sketch samples each of the classifier's groups
 */
record Budget(Mode mode, long bytes, int modelBytes, boolean groupSamples) {
  /** An empty table, and the least of everything else. */
  Shape emptyShape(int ownBits, int sharedBits, int countBits) {
    int sampleSize = (int) Math.max(3, Math.min(127, (bytes - modelBytes) / 200));
    return withRoomForModel(Shape.least(mode, ownBits, sharedBits, sampleSize, countBits));
  }

  Shape withRoomForModel(Shape shape) {
    if (modelBytes == 0) {
      return shape;
    }
    int groupSample = (int) Math.max(3, Math.min(31, (bytes - modelBytes - shape.bytes()) / 1000));
    return (groupSamples ? shape.withGroupSamples(groupSample) : shape)
        .withModel(modelBytes, Model.MOST_LABELS + 1);
  }
}
