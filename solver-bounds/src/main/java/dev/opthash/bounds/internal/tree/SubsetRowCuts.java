package dev.opthash.bounds.internal.tree;

import dev.opthash.bounds.internal.keys.Bucket;
import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.bounds.internal.pricing.CardinalityRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Finds subset-row cuts (Jepsen, Petersen, Spoorendonk and Pisinger, 2008). Take any three keys. At
 * most one bucket of a scheme holds two or more of them, since two such buckets would share a key.
 * The relaxation violates that when it takes half of each of three buckets, one for each pair. A
 * class of equal keys counts as one key, which a bucket holds if it has more than half of the
 * class.
 */
final class SubsetRowCuts {

  /** The ascent's weights are approximate, so a smaller violation may be noise. */
  private static final double MIN_VIOLATION = 0.05;

  /** Cuts that share keys do much the same, so a key is in only so many of one round. */
  private static final int CUTS_PER_KEY = 2;

  /** A class, and the fractional columns that hold it. */
  private record Key(int member, BitSet columns) {}

  private record Cut(List<Key> keys, double activity) {}

  private final double[] weights;
  private final List<Key> keys = new ArrayList<>();

  private SubsetRowCuts(KeyClasses classes, Weights relaxation) {
    List<Map.Entry<Bucket, Double>> fractional =
        relaxation.columns().entrySet().stream()
            .filter(entry -> entry.getValue() < 1 - MIN_VIOLATION)
            .toList();
    weights = fractional.stream().mapToDouble(Map.Entry::getValue).toArray();
    BitSet[] holders = new BitSet[classes.size];
    Arrays.setAll(holders, member -> new BitSet());
    for (int column = 0; column < weights.length; column++) {
      Bucket bucket = fractional.get(column).getKey();
      for (int at = 0; at < bucket.classes.length; at++) {
        holders[bucket.classes[at]].set(
            column, bucket.copies[at] >= majority(classes, bucket.classes[at]));
      }
    }
    // Keys in the same columns give the same cuts, so one stands for all.
    Set<BitSet> seen = new HashSet<>();
    for (int member = 0; member < classes.size; member++) {
      if (holders[member].cardinality() > 1 && seen.add(holders[member])) {
        keys.add(new Key(member, holders[member]));
      }
    }
  }

  /** No two buckets can each hold so many keys of a class. */
  static int majority(KeyClasses classes, int member) {
    return classes.copies[member] / 2 + 1;
  }

  /** The cuts that the relaxation breaks by most. */
  static List<CardinalityRow> find(
      KeyClasses classes, Weights relaxation, int maxCuts, BooleanSupplier stop) {
    List<Cut> violated = new SubsetRowCuts(classes, relaxation).violated(stop);
    violated.sort(Comparator.comparingDouble(cut -> -cut.activity()));
    int[] uses = new int[classes.size];
    List<CardinalityRow> cuts = new ArrayList<>();
    for (Cut cut : violated) {
      int[] members = cut.keys().stream().mapToInt(Key::member).toArray();
      if (cuts.size() < maxCuts
          && IntStream.of(members).allMatch(key -> uses[key] < CUTS_PER_KEY)) {
        IntStream.of(members).forEach(key -> uses[key]++);
        cuts.add(
            new CardinalityRow(
                members,
                IntStream.of(members).map(member -> majority(classes, member)).toArray(),
                2,
                false,
                1));
      }
    }
    return cuts;
  }

  /** For each two keys that are partly together, the worst cut with a later third. */
  private List<Cut> violated(BooleanSupplier stop) {
    List<Cut> violated = new ArrayList<>();
    for (int first = 0; first < keys.size() && !stop.getAsBoolean(); first++) {
      Key one = keys.get(first);
      List<Key> partners =
          keys.subList(first + 1, keys.size()).stream()
              .filter(key -> key.columns().intersects(one.columns()))
              .toList();
      for (int second = 0; second < partners.size(); second++) {
        Key two = partners.get(second);
        BitSet both = (BitSet) one.columns().clone();
        both.and(two.columns());
        BitSet either = (BitSet) one.columns().clone();
        either.xor(two.columns());
        double together = both.stream().mapToDouble(column -> weights[column]).sum();
        Cut worst = null;
        for (Key three : partners.subList(second + 1, partners.size())) {
          double activity = together + shared(three.columns(), either);
          if (activity > (worst == null ? 1 + MIN_VIOLATION : worst.activity())) {
            worst = new Cut(List.of(one, two, three), activity);
          }
        }
        if (worst != null) {
          violated.add(worst);
        }
      }
    }
    return violated;
  }

  private double shared(BitSet columns, BitSet others) {
    double sum = 0;
    for (int at = columns.nextSetBit(0); at >= 0; at = columns.nextSetBit(at + 1)) {
      sum += others.get(at) ? weights[at] : 0;
    }
    return sum;
  }
}
