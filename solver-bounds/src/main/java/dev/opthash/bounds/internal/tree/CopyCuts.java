package dev.opthash.bounds.internal.tree;

import dev.opthash.bounds.internal.keys.Bucket;
import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.bounds.internal.pricing.CardinalityRow;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Finds cuts for classes of equal keys. Suppose that one bucket takes 1 of 4 equal keys. The
 * relaxation can cover the other 3 with three quarters of a bucket that holds all 4, and so saves a
 * quarter of a bucket. These cuts forbid that.
 *
 * <p>Take a class of n keys, a number j ≤ (n + 1) / 2, and a second class. Count the buckets that
 * hold at least n + 1 − j keys of the first class. Also count those that hold at least j of them,
 * and more than half of the second class. Any two such buckets would need more keys of one class
 * than there are, so a scheme has at most one. As a {@link CardinalityRow}, this has the
 * cardinality 2 and names three keys: copies j and n + 1 − j of the first class, and the majority
 * copy of the second.
 */
final class CopyCuts {

  /** The ascent's weights are approximate, so a smaller violation may be noise. */
  private static final double MIN_VIOLATION = 0.05;

  private CopyCuts() {}

  /** For each class, the cut that the relaxation breaks by most, if there is one. */
  static List<CardinalityRow> find(KeyClasses keys, Weights relaxation) {
    List<List<Map.Entry<Bucket, Double>>> holders = relaxation.holders(keys);
    List<CardinalityRow> cuts = new ArrayList<>();
    for (int member = 0; member < keys.size; member++) {
      CardinalityRow worst = null;
      double max = 1 + MIN_VIOLATION;
      for (Map.Entry<Bucket, Double> holder : holders.get(member)) {
        for (CardinalityRow cut : cutsAround(keys, holder.getKey(), member)) {
          double activity =
              holders.get(member).stream()
                  .filter(entry -> cut.counts(entry.getKey()))
                  .mapToDouble(Map.Entry::getValue)
                  .sum();
          if (activity > max) {
            max = activity;
            worst = cut;
          }
        }
      }
      Stream.ofNullable(worst).forEach(cuts::add);
    }
    return cuts;
  }

  /** The cuts that count a bucket for its few keys of one class. */
  private static List<CardinalityRow> cutsAround(KeyClasses keys, Bucket bucket, int member) {
    int few = bucket.copiesOf(member);
    int many = keys.copies[member] + 1 - few;
    List<CardinalityRow> cuts = new ArrayList<>();
    for (int at = 0; at < bucket.classes.length && few < many; at++) {
      int other = bucket.classes[at];
      int majority = SubsetRowCuts.majority(keys, other);
      if (other != member && bucket.copies[at] >= majority) {
        cuts.add(
            new CardinalityRow(
                new int[] {member, member, other}, new int[] {few, many, majority}, 2, false, 1));
      }
    }
    return cuts;
  }
}
