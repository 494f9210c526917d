package dev.opthash.bounds.internal.tree;

import dev.opthash.bounds.internal.keys.Bucket;
import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.bounds.internal.pricing.CardinalityRow;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Chooses what to branch on. Each choice is a {@link CardinalityRow} that counts a fractional
 * number x of buckets in the relaxation. One branch requires at most ⌊x⌋ such buckets, and the
 * other at least ⌊x⌋ + 1. Both branches exclude the fractional solution, and every scheme is in one
 * of them.
 */
public final class Branching {

  /**
   * From this many classes on, a bucket can take one foreign key at little cost, so a row on a
   * group needs a cardinality above 1.
   */
  private static final int LARGE_BUCKET = 24;

  /**
   * That cardinality is the group's smallest bucket divided by this. It is costly for a foreign
   * bucket to reach, and easy for the group's own.
   */
  private static final int KEYS_PER_CARDINALITY = 6;

  private final KeyClasses keys;
  private final Weights relaxation;

  private final double whole;

  /** An activity within {@code whole} of a whole number counts as one. */
  public Branching(KeyClasses keys, Weights relaxation, double whole) {
    this.whole = whole;
    this.keys = keys;
    this.relaxation = relaxation;
  }

  /** On the number of buckets of a {@linkplain KeyGroups group}, or none if all are whole. */
  private List<CardinalityRow> onGroups() {
    return mostFractional(
        KeyGroups.of(keys, relaxation).stream().map(group -> holding(cardinality(group), group)));
  }

  /**
   * With a cardinality of 1, a large bucket from outside could pass for one of the group's by
   * taking a single key. So it is a share of the group's buckets, too small for a useful bucket of
   * its own.
   */
  private int cardinality(int[] group) {
    CardinalityRow touching = holding(1, group);
    int smallest =
        relaxation.columns().entrySet().stream()
            .filter(entry -> entry.getValue() > whole / 2 && touching.counts(entry.getKey()))
            .mapToInt(entry -> entry.getKey().classes.length)
            .min()
            .orElse(0);
    return smallest < LARGE_BUCKET ? 1 : Math.min(group.length, smallest / KEYS_PER_CARDINALITY);
  }

  /** The two branches, or none if the relaxation is whole. */
  public List<CardinalityRow> onAnything() {
    return Stream.<Supplier<List<CardinalityRow>>>of(
            this::onGroups,
            () -> onCopies(true),
            () -> onCopies(false),
            this::onPairs,
            this::onAColumn)
        .map(Supplier::get)
        .filter(branches -> !branches.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private List<CardinalityRow> mostFractional(Stream<CardinalityRow> candidates) {
    List<CardinalityRow> branches = List.of();
    double max = whole;
    for (CardinalityRow row : candidates.toList()) {
      double activity = relaxation.activity(row);
      if (Weights.fraction(activity) > max) {
        max = Weights.fraction(activity);
        branches =
            List.of(row.withLimit(true, (int) activity + 1), row.withLimit(false, (int) activity));
      }
    }
    return branches;
  }

  /** The row of the buckets that hold some key of so many of these classes. */
  private static CardinalityRow holding(int cardinality, int... classes) {
    int[] copies = new int[classes.length];
    Arrays.fill(copies, 1);
    return new CardinalityRow(classes, copies, cardinality, false, 0);
  }

  /** The number of buckets with any key of a class, or with as many as some column has. */
  private List<CardinalityRow> onCopies(boolean any) {
    return mostFractional(
        relaxation.columns().keySet().stream()
            .flatMap(
                column ->
                    IntStream.range(0, column.classes.length)
                        .filter(at -> keys.copies[column.classes[at]] > 1)
                        .mapToObj(at -> List.of(column.classes[at], any ? 1 : column.copies[at])))
            .distinct()
            .map(
                key ->
                    new CardinalityRow(
                        new int[] {key.get(0)}, new int[] {key.get(1)}, 1, false, 0)));
  }

  /**
   * Whether two keys are together or apart (Ryan and Foster, 1981). Pairs that are far apart for
   * their bucket matter most.
   */
  private List<CardinalityRow> onPairs() {
    List<List<Map.Entry<Bucket, Double>>> holders = relaxation.holders(keys);
    CardinalityRow best = null;
    double max = 0;
    double[] together = new double[keys.size];
    for (int member = 0; member < keys.size; member++) {
      Arrays.fill(together, 0);
      for (Map.Entry<Bucket, Double> entry : holders.get(member)) {
        for (int other : entry.getKey().classes) {
          together[other] += entry.getValue();
        }
      }
      for (int other = 0; other < member; other++) {
        double fraction = Weights.fraction(together[other]);
        if (fraction > whole) {
          double apart =
              keys.pairWeight * keys.squaredDistance(member, other)
                  + keys.lambda * (double) (keys.counts[member] - keys.counts[other]);
          double score = fraction * fraction * apart;
          if (best == null || score > max) {
            max = score;
            best = holding(2, other, member);
          }
        }
      }
    }
    return mostFractional(Stream.ofNullable(best));
  }

  /**
   * The last resort, which always works. Take the largest column of fractional weight: any other
   * that holds all of its keys is larger, and so has a whole weight.
   */
  private List<CardinalityRow> onAColumn() {
    return mostFractional(
        relaxation.columns().keySet().stream()
            .map(
                column ->
                    new CardinalityRow(
                        column.classes, column.copies, column.classes.length, false, 0)));
  }
}
