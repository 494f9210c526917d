package dev.opthash.colgen;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Picks what to branch on. Each choice is a rule whose activity is fractional, so both branches cut
 * the master's solution off.
 */
final class Branching {
  private static final double WHOLE = 1e-5;

  private final Instance instance;
  private final Relaxation relaxation;

  /** How many buckets hold both keys, and on the diagonal how many hold the one. */
  private final double[][] together;

  Branching(Instance instance, Relaxation relaxation) {
    this.instance = instance;
    this.relaxation = relaxation;
    together = new double[instance.keys][instance.keys];
    relaxation
        .support()
        .forEach(
            (column, value) -> {
              for (int key : column.keys) {
                for (int other : column.keys) {
                  together[key][other] += value;
                }
              }
            });
  }

  /** The two branches, or none if the solution is whole. */
  List<Rule> branches() {
    return groups()
        .or(this::kinds)
        .or(this::pairs)
        .or(this::column)
        .map(down -> List.of(new Rule(down.keys(), down.quorum(), true, down.limit() + 1), down))
        .orElse(List.of());
  }

  /** The downward branch of the candidate that is most fractional. */
  private Optional<Rule> mostFractional(Stream<Rule> candidates) {
    Rule best = null;
    double most = WHOLE;
    for (Rule rule : candidates.toList()) {
      double activity = relaxation.activity(rule);
      if (Relaxation.fraction(activity) > most) {
        most = Relaxation.fraction(activity);
        best = new Rule(rule.keys(), rule.quorum(), false, (int) activity);
      }
    }
    return Optional.ofNullable(best);
  }

  private static Rule holding(int quorum, int... keys) {
    return new Rule(keys, quorum, false, 0);
  }

  /**
   * The number of buckets of a group of keys that shares none with the others. Far-apart groups
   * like to take two and a half buckets, and branching on pairs would mend that very slowly.
   */
  private Optional<Rule> groups() {
    List<Rule> groups = new ArrayList<>();
    boolean[] seen = new boolean[instance.keys];
    for (int seed = 0; seed < instance.keys; seed++) {
      List<Integer> group = new ArrayList<>();
      if (!seen[seed] && instance.isFirstOfKind(seed)) {
        seen[seed] = true;
        group.add(seed);
      }
      for (int at = 0; at < group.size(); at++) {
        for (int other = 0; other < instance.keys; other++) {
          if (!seen[other] && instance.isFirstOfKind(other) && together[group.get(at)][other] > 0) {
            seen[other] = true;
            group.add(other);
          }
        }
      }
      if (!group.isEmpty()) {
        groups.add(holding(1, group.stream().mapToInt(key -> key).toArray()));
      }
    }
    return mostFractional(groups.stream());
  }

  /** The number of buckets with at least so many keys of one kind. */
  private Optional<Rule> kinds() {
    return mostFractional(
            IntStream.range(0, instance.keys)
                .filter(instance::isFirstOfKind)
                .mapToObj(key -> holding(1, key)))
        .or(
            () ->
                mostFractional(IntStream.range(0, instance.keys).mapToObj(key -> holding(1, key))));
  }

  /** Ryan and Foster's together or apart. Pairs that are far apart for their bucket matter most. */
  private Optional<Rule> pairs() {
    Rule best = null;
    double most = 0;
    for (int key = 0; key < instance.keys; key++) {
      for (int other = 0; other < key; other++) {
        double fraction = Relaxation.fraction(together[key][other]);
        double apart =
            instance.pairCost[key][other]
                + instance.lambda * (double) (instance.counts[key] - instance.counts[other]);
        double score = fraction * fraction * (apart + Double.MIN_NORMAL);
        if (fraction > WHOLE && (best == null || score > most)) {
          most = score;
          best = holding(2, other, key);
        }
      }
    }
    return mostFractional(Stream.ofNullable(best));
  }

  /** The last resort, which always works: only whole columns hold all of the largest other one. */
  private Optional<Rule> column() {
    return mostFractional(
        relaxation.support().keySet().stream()
            .map(column -> holding(column.keys.length, column.keys)));
  }
}
