package dev.opthash.bounds.internal.ascent;

import dev.opthash.bounds.internal.keys.Bucket;
import dev.opthash.bounds.internal.keys.BucketStatistics;
import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.bounds.internal.partition.Partition;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.internal.Rounding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * The incumbent of a search, held as a list of buckets. It can also round a fractional solution of
 * the relaxation to a scheme. A MILP library may offer schemes from its own thread.
 */
public final class BestScheme {

  /**
   * Rounding makes one pass for each of these shares. A pass takes a bucket if at least that share
   * of its keys is not yet in another, so the buckets that overlap least go first.
   */
  private static final double[] FREE_SHARES = {1, 0.85, 0.7, 0.55, 0.4, 0.25, 1e-9};

  /** Limits the descent after a rounding, since rounding may be repeated after every climb. */
  private static final int MAX_SWEEPS = 40;

  /**
   * Without features, polishing is skipped above this many keys, since single moves gain little.
   */
  private static final int MAX_KEYS_TO_POLISH = 5_000;

  private final KeyClasses keys;
  private final SolveContext context;
  private List<Bucket> buckets = List.of();
  private double cost = Double.POSITIVE_INFINITY;

  /** Starts from the warm start, or else from a greedy scheme, and reports that. */
  public BestScheme(KeyClasses keys, SolveContext context) {
    this.keys = keys;
    this.context = context;
    context
        .warmStart()
        .ifPresentOrElse(
            warm -> {
              context.offer(warm.assignment());
              buckets = keys.buckets(warm);
              cost = Bucket.totalCost(buckets);
            },
            () -> round(Map.of()));
  }

  public synchronized List<Bucket> buckets() {
    return buckets;
  }

  public synchronized double cost() {
    return cost;
  }

  /** The bound that ends a search, by a proof or by the gap that was asked for. */
  public double cutoff() {
    return cost() * (1 - Math.max(context.options().gap(), Solution.TOLERANCE / 2));
  }

  /** Which of the two a bound at or above the cutoff is. */
  public StopReason reasonAt(double bound) {
    return bound >= cost() * (1 - Solution.TOLERANCE) ? StopReason.COMPLETED : StopReason.GAP_LIMIT;
  }

  /** A number that its exact cost is not below. */
  double certainCost() {
    return (1 - Rounding.relativeError(buckets.size()))
        * buckets.stream().mapToDouble(new BucketStatistics(keys)::certainCost).sum();
  }

  /**
   * Makes a scheme of buckets with weights, and keeps and reports it if it is the best so far. It
   * takes the heaviest that hardly overlap, which is all of them if the weights are whole. Other
   * keys go where they cost least, and then single keys move for as long as that pays.
   */
  public void round(Map<Bucket, Double> weights) {
    int[] left = keys.copies.clone();
    offer(polished(completed(packed(weights, left), left)));
  }

  /** Keeps and reports a scheme if it is the best so far. */
  public synchronized void offer(List<Bucket> scheme) {
    if (Bucket.totalCost(scheme) < cost) {
      buckets = scheme;
      cost = Bucket.totalCost(scheme);
      context.offer(keys.assignment(scheme));
    }
  }

  private List<Bucket> packed(Map<Bucket, Double> weights, int[] left) {
    List<Bucket> waiting = new ArrayList<>();
    weights.entrySet().stream()
        .filter(entry -> entry.getValue() > 0)
        .sorted(Map.Entry.<Bucket, Double>comparingByValue().reversed())
        .forEach(
            entry -> waiting.addAll(Collections.nCopies(uses(entry.getValue()), entry.getKey())));
    BucketStatistics statistics = new BucketStatistics(keys);
    List<Bucket> packed = new ArrayList<>();
    for (double share : FREE_SHARES) {
      for (Bucket bucket : waiting) {
        int free = 0;
        for (int at = 0; at < bucket.classes.length; at++) {
          free += Math.min(bucket.copies[at], left[bucket.classes[at]]);
        }
        if (free >= share * bucket.size && packed.size() < keys.buckets) {
          for (int at = 0; at < bucket.classes.length; at++) {
            int taken = Math.min(bucket.copies[at], left[bucket.classes[at]]);
            statistics.append(bucket.classes[at], taken);
            left[bucket.classes[at]] -= taken;
          }
          packed.add(statistics.finish());
        }
      }
    }
    return packed;
  }

  /** A weight may be far too large before the ascent has settled. */
  private int uses(double weight) {
    return (int) Math.max(1, Math.min(keys.buckets, Math.round(weight)));
  }

  /** The heaviest classes that are left open the buckets that are left, and the others join one. */
  private List<Bucket> completed(List<Bucket> packed, int[] left) {
    BucketStatistics statistics = new BucketStatistics(keys);
    for (int member = keys.size - 1; member >= 0 && packed.size() < keys.buckets; member--) {
      if (left[member] > 0) {
        statistics.append(member, left[member]);
        packed.add(statistics.finish());
        left[member] = 0;
      }
    }
    int[] homeless = IntStream.range(0, keys.size).filter(member -> left[member] > 0).toArray();
    int[] homes = new int[homeless.length];
    double[] costs = new double[homeless.length];
    Arrays.fill(costs, Double.POSITIVE_INFINITY);
    for (int number = 0; number < packed.size() && !context.shouldStop(); number++) {
      statistics.load(packed.get(number));
      for (int at = 0; at < homeless.length; at++) {
        double rise = statistics.costOfAdding(homeless[at], costs[at]);
        homes[at] = rise < costs[at] ? number : homes[at];
        costs[at] = Math.min(costs[at], rise);
      }
    }
    List<TreeMap<Integer, Integer>> members = new ArrayList<>();
    for (Bucket bucket : packed) {
      TreeMap<Integer, Integer> copies = new TreeMap<>();
      IntStream.range(0, bucket.classes.length)
          .forEach(at -> copies.put(bucket.classes[at], bucket.copies[at]));
      members.add(copies);
    }
    for (int at = 0; at < homeless.length; at++) {
      members.get(homes[at]).merge(homeless[at], left[homeless[at]], Integer::sum);
    }
    List<Bucket> scheme = new ArrayList<>();
    for (TreeMap<Integer, Integer> copies : members) {
      copies.forEach(statistics::append);
      scheme.add(statistics.finish());
    }
    return scheme;
  }

  private List<Bucket> polished(List<Bucket> scheme) {
    if (keys.dimensions == 0 && keys.keys > MAX_KEYS_TO_POLISH) {
      return scheme;
    }
    Partition partition = keys.partition(scheme);
    boolean moved = true;
    for (int sweep = 0; moved && sweep < MAX_SWEEPS; sweep++) {
      moved = false;
      for (int key = 0; key < keys.keys && (key % 256 > 0 || !context.shouldStop()); key++) {
        int target = partition.cheapestOther(key, partition.worthMoving(key));
        if (target >= 0) {
          partition.move(key, target);
          moved = true;
        }
      }
    }
    // Moves are priced from running sums, which on extreme numbers may mislead.
    List<Bucket> after = keys.buckets(partition.assignment());
    return Bucket.totalCost(after) < Bucket.totalCost(scheme) ? after : scheme;
  }
}
