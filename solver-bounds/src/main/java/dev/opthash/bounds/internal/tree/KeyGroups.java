package dev.opthash.bounds.internal.tree;

import dev.opthash.bounds.internal.keys.Bucket;
import dev.opthash.bounds.internal.keys.KeyClasses;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds groups of keys that share almost no bucket of the relaxation with other keys. The
 * relaxation often gives such a group a fractional number of buckets, such as 2.5. One branch on
 * that number removes the fraction, where cuts and branches on pairs would take many steps.
 */
final class KeyGroups {
  /** Two columns are of one group if they share more than this much of the smaller one. */
  private static final double[] OVERLAPS = {0, 0.25};

  /** A group may have this share of its keys in common with others. */
  private static final double LEAKAGE = 0.1;

  private KeyGroups() {}

  /** The classes that belong to each group alone. */
  static List<int[]> of(KeyClasses keys, Weights relaxation) {
    List<Bucket> columns = List.copyOf(relaxation.columns().keySet());
    List<List<Integer>> holders =
        Stream.<List<Integer>>generate(ArrayList::new).limit(keys.size).toList();
    for (int column = 0; column < columns.size(); column++) {
      for (int member : columns.get(column).classes) {
        holders.get(member).add(column);
      }
    }
    List<int[]> groups = new ArrayList<>();
    for (double overlap : OVERLAPS) {
      int[] groupOf = link(columns, holders, overlap);
      Map<Integer, List<Integer>> own = new TreeMap<>();
      int[] shared = new int[columns.size()];
      for (int member = 0; member < keys.size; member++) {
        int[] homes =
            holders.get(member).stream().mapToInt(column -> groupOf[column]).distinct().toArray();
        if (homes.length == 1) {
          own.computeIfAbsent(homes[0], group -> new ArrayList<>()).add(member);
        } else {
          IntStream.of(homes).forEach(group -> shared[group]++);
        }
      }
      own.forEach(
          (group, members) -> {
            if (shared[group] <= LEAKAGE * members.size()) {
              groups.add(members.stream().mapToInt(member -> member).toArray());
            }
          });
    }
    return groups;
  }

  /** Numbers each column by the first of its group. */
  private static int[] link(List<Bucket> columns, List<List<Integer>> holders, double overlap) {
    int[] groupOf = new int[columns.size()];
    Arrays.fill(groupOf, -1);
    int[] common = new int[columns.size()];
    Deque<Integer> waiting = new ArrayDeque<>();
    for (int first = 0; first < groupOf.length; first++) {
      if (groupOf[first] < 0) {
        groupOf[first] = first;
        waiting.add(first);
      }
      while (!waiting.isEmpty()) {
        int[] members = columns.get(waiting.remove()).classes;
        Arrays.fill(common, 0);
        for (int member : members) {
          for (int other : holders.get(member)) {
            int smaller = Math.min(members.length, columns.get(other).classes.length);
            if (groupOf[other] < 0 && ++common[other] > overlap * smaller) {
              groupOf[other] = first;
              waiting.add(other);
            }
          }
        }
      }
    }
    return groupOf;
  }
}
