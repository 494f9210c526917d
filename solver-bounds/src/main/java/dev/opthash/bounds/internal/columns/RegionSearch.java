package dev.opthash.bounds.internal.columns;

import static java.lang.System.Logger.Level.DEBUG;

import dev.opthash.bounds.internal.ascent.BoundSearch;
import dev.opthash.bounds.internal.ascent.DualAscent;
import dev.opthash.bounds.internal.keys.Bucket;
import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.StopReason;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Betters a scheme with a library. It gathers the buckets of least reduced cost, and lets the
 * library choose among them for one region of the scheme at a time, while the other buckets stay.
 * Such lists prove nothing, so the library's bounds are dropped.
 */
final class RegionSearch {
  /**
   * The first pool has about this many buckets for each class, and each later one twice as many.
   */
  private static final double FIRST_COLUMNS_PER_CLASS = 3;

  private static final int MAX_POOL = 150_000;

  /** A region has at most this many times as many buckets for each class as the whole pool. */
  private static final double MAX_DENSITY = 1.2;

  private static final double REGION_GAP = 1e-5;

  private static final int FIRST_ROWS = 3_000;
  private static final int MIN_ROWS = 40;

  /** One region gets this share of the time, and regions shrink when that is too little. */
  private static final double SHARE_PER_REGION = 0.15;

  private static final double MIN_SECONDS_PER_REGION = 1;

  private static final System.Logger LOG = System.getLogger(RegionSearch.class.getName());

  private final BoundSearch search;
  private final KeyClasses keys;
  private final SolveContext context;
  private final LibraryCalls library;
  private final SplittableRandom random;
  private double columnsPerClass = FIRST_COLUMNS_PER_CLASS;

  private int maxRows;

  /** By rising reduced cost. */
  private List<Bucket> pool = List.of();

  /** For each class, the places in the pool of the buckets that hold it. */
  private List<List<Integer>> holders = List.of();

  RegionSearch(BoundSearch search, LibraryCalls library) {
    this.search = search;
    this.library = library;
    keys = search.keys();
    context = search.context();
    random = new SplittableRandom(context.options().seed());
    maxRows = Math.min(FIRST_ROWS, library.maxColumns() / 16);
  }

  /**
   * Goes over the scheme with ever larger pools, until one gains nothing or the seconds are spent.
   * If the regions had to shrink, it tries the same pool again.
   */
  void run(DualAscent ascent, double seconds) {
    double reserved = context.secondsLeft() - seconds;
    boolean promising = true;
    while (promising && context.secondsLeft() > reserved && !context.shouldStop()) {
      double costBefore = search.best().cost();
      int rowsBefore = maxRows;
      fillPool(ascent);
      pass(Math.max(MIN_SECONDS_PER_REGION, SHARE_PER_REGION * seconds), reserved);
      boolean shrank = maxRows < rowsBefore;
      columnsPerClass *= shrank ? 1 : 2;
      promising = shrank || search.best().cost() < costBefore;
    }
  }

  private void fillPool(DualAscent ascent) {
    pool = BucketPool.gather(search, ascent, (int) Math.min(MAX_POOL, columnsPerClass * keys.size));
    LOG.log(DEBUG, () -> "gathered " + pool.size() + " buckets");
    holders = byClass(pool);
  }

  /** For each class, the places in the list of the buckets that hold it. */
  private List<List<Integer>> byClass(List<Bucket> buckets) {
    List<List<Integer>> places =
        Stream.<List<Integer>>generate(ArrayList::new).limit(keys.size).toList();
    for (int at = 0; at < buckets.size(); at++) {
      for (int member : buckets.get(at).classes) {
        places.get(member).add(at);
      }
    }
    return places;
  }

  /** Solves regions until each class has been in one. */
  private void pass(double secondsPerRegion, double reserved) {
    boolean[] visited = new boolean[keys.size];
    while (context.secondsLeft() > reserved && !context.shouldStop() && !library.hasFailed()) {
      List<Bucket> scheme = search.best().buckets();
      boolean[] inside = region(scheme, visited);
      List<Bucket> free = new ArrayList<>();
      List<Bucket> fixed = new ArrayList<>();
      for (int at = 0; at < inside.length; at++) {
        (inside[at] ? free : fixed).add(scheme.get(at));
      }
      if (free.isEmpty()) {
        return;
      }
      int[] demand = BucketList.demand(keys, free);
      List<Bucket> candidates =
          pool.stream()
              .filter(bucket -> BucketList.timesItFits(bucket, demand) > 0)
              .limit(maxCandidates(demand, free.size()))
              .toList();
      BucketList list =
          new BucketList(keys, free, candidates, keys.buckets - fixed.size(), List.of());
      double seconds = Math.min(secondsPerRegion, context.secondsLeft() - reserved);
      if (library.solve(list, fixed, seconds, REGION_GAP).reason() != StopReason.COMPLETED) {
        maxRows = Math.max(MIN_ROWS, Math.min(maxRows, list.list.demands().length) / 2);
      }
    }
  }

  /**
   * Where buckets are large, the pool is far denser than elsewhere, and would swamp the library.
   */
  private long maxCandidates(int[] demand, int present) {
    long rows = IntStream.of(demand).filter(keysOfClass -> keysOfClass > 0).count();
    double wanted = MAX_DENSITY * columnsPerClass * (double) rows;
    return (long) Math.max(0, Math.min(wanted, library.maxColumns() - present));
  }

  /**
   * Marks buckets of the scheme that listed buckets link to each other, outwards from a few random
   * ones that no region has had yet. Having several parts lets a bucket move from one to another.
   */
  private boolean[] region(List<Bucket> scheme, boolean[] visited) {
    List<List<Integer>> homes = byClass(scheme);
    List<Integer> seeds = new ArrayList<>();
    for (int at = 0; at < scheme.size(); at++) {

      if (!visited[scheme.get(at).classes[0]]) {
        seeds.add(at);
      }
    }
    boolean[] inside = new boolean[scheme.size()];
    boolean[] queued = new boolean[scheme.size()];
    Deque<Integer> waiting = new ArrayDeque<>();
    for (int rows = 0; rows < maxRows && !(waiting.isEmpty() && seeds.isEmpty()); ) {
      if (waiting.isEmpty()) {
        Collections.swap(seeds, random.nextInt(seeds.size()), seeds.size() - 1);
        waiting.add(seeds.remove(seeds.size() - 1));
      }
      int next = waiting.remove();
      if (inside[next]) {
        continue;
      }
      inside[next] = true;
      rows += scheme.get(next).classes.length;
      for (int member : scheme.get(next).classes) {
        visited[member] = true;
        for (int link : holders.get(member)) {
          for (int other : pool.get(link).classes) {
            for (int home : homes.get(other)) {
              if (!queued[home]) {
                queued[home] = true;
                waiting.add(home);
              }
            }
          }
        }
      }
    }
    return inside;
  }
}
