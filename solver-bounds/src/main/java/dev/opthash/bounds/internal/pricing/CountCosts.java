package dev.opthash.bounds.internal.pricing;

import dev.opthash.bounds.internal.keys.KeyClasses;
import org.jspecify.annotations.Nullable;

/**
 * The estimation error's part of a box's bound. A {@link Box} confines a bucket's mean count to an
 * interval. For each candidate, this holds how far its count lies above or below each end of that
 * interval. A count inside the interval could equal the mean, so all its distances are 0. Not
 * thread-safe.
 */
final class CountCosts {
  /**
   * The least loss that is assumed for each key, so that a wide interval of means is split in the
   * end.
   */
  private static final double ALWAYS_HIDDEN = 0.03;

  final double[][] above;
  final double[][] below;

  /** 2, or 1 if the interval is so narrow that each key's distance to all of it will do. */
  int ends;

  private @Nullable MeanInterval measured;
  private int[] classes = {};

  CountCosts(KeyClasses keys) {
    above = new double[2][keys.size];
    below = new double[2][keys.size];
  }

  @SuppressWarnings("ReferenceEquality") // Boxes share one array for as long as it holds.
  void measure(Box box, int wantedEnds) {
    Candidates candidates = box.candidates;
    MeanInterval mean = box.mean;
    if (mean == measured && candidates.classes == classes && wantedEnds == ends) {
      return;
    }
    measured = mean;
    classes = candidates.classes;
    ends = wantedEnds;
    for (int at = 0; at < candidates.count; at++) {
      double fromLow = mean.fromLow(candidates.countOf(at));
      double fromHigh = mean.fromHigh(candidates.countOf(at));
      above[0][at] = fromHigh < 0 ? 0 : ends == 1 ? fromHigh : fromLow;
      below[0][at] = fromLow > 0 ? 0 : -fromLow;
      above[1][at] = fromHigh < 0 ? 0 : fromHigh;
      below[1][at] = fromLow > 0 ? 0 : -fromHigh;
    }
  }

  /**
   * About how much of a bucket's error the interval hides, as a multiple of its width. Keys inside
   * are not charged, and the charge to the others changes from end to end unless they balance.
   */
  double hiddenKeys(BoxRelaxation relaxation, int count) {
    if (ends == 1) {
      return relaxation.size / 2.0;
    }
    int higher = 0;
    int lower = 0;
    for (int at = 0; at < count; at++) {
      higher += above[0][at] > 0 ? relaxation.chosen[at] : 0;
      lower += below[1][at] > 0 ? relaxation.chosen[at] : 0;
    }
    double unbalanced =
        Math.abs((1 + relaxation.balance) * higher - (1 - relaxation.balance) * lower);
    return (relaxation.size - higher - lower + unbalanced) / 2 + ALWAYS_HIDDEN * relaxation.size;
  }
}
