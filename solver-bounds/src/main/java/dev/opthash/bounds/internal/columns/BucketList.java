package dev.opthash.bounds.internal.columns;

import dev.opthash.bounds.internal.keys.Bucket;
import dev.opthash.bounds.internal.keys.BucketStatistics;
import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.bounds.internal.pricing.CardinalityRow;
import dev.opthash.solver.milp.internal.ColumnList;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Turns buckets into the {@link ColumnList} that a MILP library solves. The rows are the keys of
 * some buckets of the incumbent, and the columns are the candidate buckets that hold only those
 * keys.
 */
final class BucketList {
  private final List<Bucket> buckets;
  final ColumnList list;

  /** Each class's row, or −1 if the model has none of its keys. */
  final int[] rowOfClass;

  /**
   * Lists the present buckets and then the candidates, but for those that need other keys, or that
   * alone cost more than all of the present ones.
   *
   * @param limit the most buckets that those keys may have
   */
  BucketList(
      KeyClasses keys,
      List<Bucket> present,
      Collection<Bucket> candidates,
      int limit,
      List<CardinalityRow> cuts) {
    int[] demand = demand(keys, present);
    Map<Bucket, Integer> uses = new LinkedHashMap<>();
    present.forEach(bucket -> uses.merge(bucket, 1, Integer::sum));
    double cost = Bucket.totalCost(present);
    candidates.stream()
        .filter(bucket -> bucket.size > 0 && bucket.cost <= cost && timesItFits(bucket, demand) > 0)
        .forEach(bucket -> uses.putIfAbsent(bucket, 0));
    buckets = List.copyOf(uses.keySet());
    rowOfClass = new int[keys.size];
    for (int member = 0, rows = 0; member < keys.size; member++) {
      rowOfClass[member] = demand[member] > 0 ? rows++ : -1;
    }
    BucketStatistics statistics = new BucketStatistics(keys);
    List<ColumnList.Column> columns = new ArrayList<>();
    uses.forEach(
        (bucket, used) -> {
          // Two equal buckets with no similarity error cost the same when merged.
          boolean merges = keys.dimensions == 0 || bucket.classes.length == 1;
          columns.add(
              new ColumnList.Column(
                  IntStream.of(bucket.classes).map(member -> rowOfClass[member]).toArray(),
                  bucket.copies,
                  Math.max(0, statistics.certainCost(bucket)),
                  merges ? Math.max(1, used) : timesItFits(bucket, demand)));
        });
    list =
        new ColumnList(
            IntStream.of(demand).filter(keysOfClass -> keysOfClass > 0).toArray(),
            limit,
            columns,
            cuts.stream().map(this::countedBy).filter(cut -> cut.length > 1).toList(),
            uses.values().stream().mapToInt(used -> used).toArray());
  }

  /** How many keys of each class these buckets hold. */
  static int[] demand(KeyClasses keys, List<Bucket> buckets) {
    int[] demand = new int[keys.size];
    for (Bucket bucket : buckets) {
      for (int at = 0; at < bucket.classes.length; at++) {
        demand[bucket.classes[at]] += bucket.copies[at];
      }
    }
    return demand;
  }

  static int timesItFits(Bucket bucket, int[] demand) {
    int times = Integer.MAX_VALUE;
    for (int at = 0; at < bucket.classes.length; at++) {
      times = Math.min(times, demand[bucket.classes[at]] / bucket.copies[at]);
    }
    return times;
  }

  private int[] countedBy(CardinalityRow cut) {
    return IntStream.range(0, buckets.size())
        .filter(column -> cut.counts(buckets.get(column)))
        .toArray();
  }

  /** The buckets of a solution. */
  List<Bucket> chosen(int[] uses) {
    List<Bucket> chosen = new ArrayList<>();
    IntStream.range(0, uses.length)
        .forEach(column -> chosen.addAll(Collections.nCopies(uses[column], buckets.get(column))));
    return chosen;
  }
}
