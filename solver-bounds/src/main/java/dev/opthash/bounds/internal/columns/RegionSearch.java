package dev.opthash.bounds.internal.columns;

import static java.lang.System.Logger.Level.DEBUG;

import dev.opthash.bounds.internal.ascent.BoundSearch;
import dev.opthash.bounds.internal.ascent.DualAscent;
import dev.opthash.bounds.internal.keys.Bucket;
import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.bounds.internal.pricing.CardinalityRow;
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
 * Improves the incumbent with a MILP library, by large neighbourhood search. It gathers a pool of
 * buckets of low reduced cost. It then frees one region of the scheme at a time, and lets the
 * library cover that region's keys with the best buckets of the pool, while the other buckets stay
 * fixed. The pool may lack buckets that an optimum needs, so the library's bounds are ignored.
 */
final class RegionSearch {
  /**
   * The first pool has about this many buckets for each class, and each later one twice as many.
   */
  private static final double FIRST_COLUMNS_PER_CLASS = 3;

  /**
   * With more classes in a bucket, far too many buckets cost nearly the same for a list to help.
   */
  static final int MAX_CLASSES_PER_BUCKET = 12;

  /** On few keys, the tree's own lists better the scheme as soon. */
  private static final int MAX_CLASSES_WITHOUT_REGIONS = 300;

  /** Limits the memory of the pool, and the time to gather it. */
  private static final int MAX_POOL = 150_000;

  /** A region has at most this many times as many buckets for each class as the whole pool. */
  private static final double MAX_DENSITY = 1.2;

  /** A pass is repeated if it gained this share of the duality gap that is left. */
  private static final double MIN_GAIN_TO_REPEAT = 0.5;

  /**
   * The gap at which the library stops on a region. Nothing is proved there, so a closer one would
   * waste time.
   */
  private static final double REGION_GAP = 1e-5;

  /** A region leaves the library room for so many buckets for each of its rows. */
  private static final int COLUMNS_PER_ROW = 16;

  /**
   * Before any cuts, HiGHS solves a region of this size in half a second, and may fail on 1,000
   * rows.
   */
  private static final int FIRST_ROWS = 600;

  /** Regions shrink to this size at least. A smaller one has too few buckets to rearrange. */
  private static final int MIN_ROWS = 40;

  /**
   * A library's time grows so steeply with the rows that a region of half the size mostly fails
   * too.
   */
  private static final int SHRINKING = 3;

  /** One region gets this share of the time, and regions shrink when that is too little. */
  private static final double SHARE_PER_REGION = 0.06;

  /** A shorter limit would make regions shrink only because the library is slow to start. */
  private static final double MIN_SECONDS_PER_REGION = 1;

  private static final System.Logger LOG = System.getLogger(RegionSearch.class.getName());

  private final BoundSearch search;
  private final KeyClasses keys;
  private final SolveContext context;
  private final LibraryCalls library;
  private final SplittableRandom random;
  private double columnsPerClass = FIRST_COLUMNS_PER_CLASS;

  private int maxRows;

  /** The duality gap after the last pass. */
  private double lastGap = Double.POSITIVE_INFINITY;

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
    maxRows = Math.min(FIRST_ROWS, library.maxColumns() / COLUMNS_PER_ROW);
  }

  static boolean hasSmallBuckets(KeyClasses keys) {
    return keys.size <= (long) MAX_CLASSES_PER_BUCKET * keys.buckets;
  }

  static boolean suits(KeyClasses keys) {
    return keys.size > MAX_CLASSES_WITHOUT_REGIONS && hasSmallBuckets(keys);
  }

  boolean isWorthwhile() {
    return library.isUsable() && suits(keys);
  }

  /**
   * Goes over the scheme with ever larger pools, until one gains nothing or the seconds are spent.
   */
  void run(DualAscent ascent, double seconds) {
    double reserved = context.secondsLeft() - seconds;
    double before = Double.POSITIVE_INFINITY;
    while (search.best().cost() < before && hasTime(reserved)) {
      before = search.best().cost();
      columnsPerClass *= 2;
      runWithOnePool(ascent, List.of(), context.secondsLeft() - reserved);
    }
  }

  /**
   * Goes over the scheme again if the duality gap has halved since the last time. The prices then
   * tell good buckets from others much better, so the same size of pool may hold a better scheme.
   */
  void runIfGapHasHalved(DualAscent ascent, List<CardinalityRow> cuts, double seconds) {
    if (isWorthwhile() && search.best().cost() - ascent.estimate() <= lastGap / 2) {
      // With the cuts, a library manages larger regions than before.
      maxRows = Math.min(library.maxColumns() / COLUMNS_PER_ROW, SHRINKING * maxRows);
      runWithOnePool(ascent, cuts, seconds);
    }
  }

  /**
   * Goes over the scheme with one pool, and again in other regions for as long as that gains much.
   */
  void runWithOnePool(DualAscent ascent, List<CardinalityRow> cuts, double seconds) {
    double reserved = context.secondsLeft() - seconds;
    fillPool(ascent);
    double gain;
    do {
      double before = search.best().cost();
      pass(cuts, Math.max(MIN_SECONDS_PER_REGION, SHARE_PER_REGION * seconds), reserved);
      gain = before - search.best().cost();
      lastGap = search.best().cost() - ascent.estimate();
    } while (maxRows < keys.size
        && gain > Math.max(0, MIN_GAIN_TO_REPEAT * lastGap)
        && hasTime(reserved));
  }

  private boolean hasTime(double reserved) {
    return context.secondsLeft() > reserved && !context.shouldStop() && library.isUsable();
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
  private void pass(List<CardinalityRow> cuts, double secondsPerRegion, double reserved) {
    boolean[] visited = new boolean[keys.size];
    while (hasTime(reserved)) {
      List<Bucket> scheme = search.best().buckets();
      boolean[] visitedBefore = visited.clone();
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
      BucketList list = new BucketList(keys, free, candidates, keys.buckets - fixed.size(), cuts);
      double seconds = Math.min(secondsPerRegion, context.secondsLeft() - reserved);
      if (library.solve(list, fixed, seconds, REGION_GAP).reason() != StopReason.COMPLETED) {
        // These keys come again in smaller regions, unless those are as small as they get.
        visited = maxRows > MIN_ROWS ? visitedBefore : visited;
        maxRows = Math.max(MIN_ROWS, Math.min(maxRows, list.list.demands().length) / SHRINKING);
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
