package dev.opthash.colgen;

import dev.opthash.solver.SolveContext;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The best partition known, and the ways to get one from the master's columns. */
final class Incumbent {
  private final Instance instance;
  private final SolveContext context;
  private List<Column> columns = List.of();
  private double cost = Double.POSITIVE_INFINITY;

  Incumbent(Instance instance, SolveContext context) {
    this.instance = instance;
    this.context = context;
    context
        .warmStart()
        .ifPresent(
            warm -> {
              context.offer(warm.assignment());
              offer(instance.columns(warm));
            });
    if (columns.isEmpty()) {
      offer(completed(List.of()));
    }
  }

  double cost() {
    return cost;
  }

  List<Column> columns() {
    return columns;
  }

  /** Takes the most used columns that fit together, which is all of them in an integer solution. */
  void round(Relaxation relaxation) {
    List<Column> chosen = new ArrayList<>();
    relaxation.support().entrySet().stream()
        .sorted(Map.Entry.<Column, Double>comparingByValue().reversed())
        .forEach(
            entry ->
                chosen.addAll(
                    Collections.nCopies(
                        (int) Math.max(1, Math.round(entry.getValue())), entry.getKey())));
    offer(completed(chosen));
  }

  private void offer(List<Column> partition) {
    double sum = partition.stream().mapToDouble(column -> column.cost).sum();
    if (sum < cost) {
      cost = sum;
      columns = partition;
      context.offer(instance.assignment(partition));
    }
  }

  /** The columns that fit, in order, with the keys left over put where they cost least. */
  private List<Column> completed(List<Column> candidates) {
    int[] left = IntStream.range(0, instance.kinds).map(instance::copies).toArray();
    List<Column> partition = new ArrayList<>();
    for (Column column : candidates) {
      boolean fits =
          IntStream.of(column.keys)
              .allMatch(
                  key ->
                      key - instance.firstKey[instance.kindOf[key]] < left[instance.kindOf[key]]);
      if (fits && partition.size() < instance.buckets) {
        partition.add(column);
        IntStream.of(column.keys).forEach(key -> left[instance.kindOf[key]]--);
      }
    }
    for (int kind = instance.kinds - 1; kind >= 0; kind--) {
      int[] keys =
          IntStream.range(instance.firstKey[kind], instance.firstKey[kind] + left[kind]).toArray();
      if (keys.length > 0 && partition.size() < instance.buckets) {
        partition.add(instance.column(keys));
      } else if (keys.length > 0) {

        addToCheapest(partition, keys);
      }
    }
    return partition;
  }

  private void addToCheapest(List<Column> partition, int[] keys) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int bucket = 0; bucket < partition.size(); bucket++) {
      int[] members = partition.get(bucket).keys;
      int[] joined = joined(members, keys);
      double rise =
          instance.errorCost(joined, joined.length) - instance.errorCost(members, members.length);
      for (int member : members) {
        rise += keys.length * instance.pairCost[keys[0]][member];
      }
      if (rise < least) {
        least = rise;
        best = bucket;
      }
    }
    // Keys of one kind may now repeat a number, which the column's own numbering mends.
    partition.set(best, instance.column(joined(partition.get(best).keys, keys)));
  }

  private static int[] joined(int[] first, int[] second) {
    return IntStream.concat(IntStream.of(first), IntStream.of(second)).toArray();
  }
}
