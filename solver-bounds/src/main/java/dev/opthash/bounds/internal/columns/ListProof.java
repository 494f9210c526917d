package dev.opthash.bounds.internal.columns;

import static java.lang.System.Logger.Level.DEBUG;

import dev.opthash.bounds.internal.ascent.BoundSearch;
import dev.opthash.bounds.internal.ascent.DualAscent;
import dev.opthash.bounds.internal.keys.Bucket;
import dev.opthash.bounds.internal.pricing.CardinalityRow;
import dev.opthash.bounds.internal.pricing.Duals;
import dev.opthash.bounds.internal.pricing.Oracle;
import dev.opthash.bounds.internal.tree.LongAscent;
import dev.opthash.bounds.internal.tree.Node;
import dev.opthash.bounds.internal.tree.NodeSolver;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.milp.internal.ColumnSource.Answer;
import java.util.List;
import java.util.Locale;

/**
 * Closes a node by giving a library every bucket that a better scheme could use (Baldacci,
 * Christofides and Mingozzi, 2008).
 *
 * <p><b>A library's bound over a list is no bound on the problem</b>, since the best scheme may
 * need a bucket that is not listed. But take any {@link Duals}, with the constant C and no reduced
 * cost below r ≤ 0, and let the oracle list every bucket whose reduced cost is below t. A scheme of
 * the node costs at least C and the reduced costs of its buckets, of which there are at most b. So
 * one that uses an unlisted bucket costs at least C + (b − 1) · r + t. Any other is a solution of
 * the list. Hence
 *
 * <pre>optimum ≥ min(the library's bound over the list, C + (b − 1) · r + t)</pre>
 *
 * <p>The list is called complete if the second term reaches the best scheme's cost. The library is
 * not told the node's branches, which can only lower its bound. It is told the cuts, which every
 * scheme keeps. Columns cost it no more than they do exactly.
 */
final class ListProof implements NodeSolver {

  /**
   * The limit on a list for a node that could be branched on instead. Branching is often quicker
   * than solving a longer list.
   */
  private static final int FIRST_MAX_COLUMNS = 8_000;

  /**
   * The oracle's budget for a list grows by this for each column that the list may have. A list
   * that needs more is given up, like one that is too long.
   */
  private static final long WORK_PER_COLUMN = 3_000;

  /**
   * The part of that budget for each class, since the oracle must search around every key even for
   * an empty list.
   */
  private static final long WORK_PER_CLASS = 30_000;

  /**
   * A list's depth is how far above the least reduced cost it reaches. After a list was too long,
   * no other is tried until the depth needed has fallen to this share.
   */
  private static final double SHALLOWER = 0.7;

  /**
   * The share of the time left that a library may spend on a node that could be branched on. The
   * rest is for branching if the library fails.
   */
  private static final double SHORTCUT_SHARE = 0.3;

  /**
   * The oracle may find a better bucket than the ascent knows, so a list goes a little deeper than
   * the gap.
   */
  private static final double DEPTH_OVER_GAP = 1.05;

  /**
   * Even a shallow list has a few buckets for each class, so the first limit grows by this for
   * each.
   */
  private static final int FIRST_COLUMNS_PER_CLASS = 4;

  /**
   * Each try on a node that cannot be branched on leaves a better scheme or better prices. After
   * this many, the ascent goes on alone.
   */
  private static final int MAX_TRIES = 5;

  private static final System.Logger LOG = System.getLogger(ListProof.class.getName());

  private final BoundSearch search;
  private final LibraryCalls library;
  private final RegionSearch regions;
  private double deepest = Double.POSITIVE_INFINITY;

  /** Of the nodes whose bound a library raised, the least bound before it did. */
  private double leastUnaided = Double.POSITIVE_INFINITY;

  ListProof(BoundSearch search, LibraryCalls library, RegionSearch regions) {
    this.regions = regions;
    this.search = search;
    this.library = library;
  }

  /** The buckets of a node, and what a scheme costs at least if it uses any other. */
  record Listed(List<Bucket> buckets, double bound, double unlisted) {}

  /** Lists to a depth above the least reduced cost, unless there are too many. */
  static Listed list(
      BoundSearch search, DualAscent ascent, double depth, int maxColumns, long maxWork) {
    Duals duals = ascent.duals();
    Oracle.Listing listing =
        search.pricing().list(duals, ascent.least(), depth, maxColumns, maxWork);
    listing.buckets().stream()
        .filter(bucket -> duals.reducedCost(bucket) < ascent.least())
        .forEach(ascent::add);
    return new Listed(
        listing.buckets(),
        listing.duals().bound(listing.least()),
        listing.duals().boundWith(listing.least(), listing.limit()));
  }

  static long workFor(BoundSearch search, int maxColumns) {
    return WORK_PER_COLUMN * maxColumns + WORK_PER_CLASS * search.keys().size;
  }

  static double depthToClose(BoundSearch search, DualAscent ascent) {
    return DEPTH_OVER_GAP * Math.max(0, search.best().cost() - ascent.estimate())
        + search.epsilon();
  }

  @Override
  public void shortcut(Node node) {
    if (!library.isUsable()) {
      return;
    }
    int maxColumns =
        Math.min(
            library.maxColumns(), FIRST_MAX_COLUMNS + FIRST_COLUMNS_PER_CLASS * search.keys().size);
    double depth = depthToClose(search, node.ascent);
    if (depth < deepest) {
      if (isLikelyShort(node, maxColumns)
          && close(node, maxColumns, workFor(search, maxColumns), SHORTCUT_SHARE)) {
        return;
      }
      deepest = SHALLOWER * depth;
    }
    regions.runIfGapHasHalved(
        node.ascent, node.bindingCuts(), SHORTCUT_SHARE * search.context().secondsLeft());
  }

  /**
   * Local search finds most of a list in a fraction of the oracle's time, so it is asked first. A
   * bucket that it finds below the ascent's least would spoil the list, so the ascent takes those
   * in.
   */
  private boolean isLikelyShort(Node node, int maxColumns) {
    DualAscent ascent = node.ascent;
    List<Bucket> pool = BucketPool.gather(search, ascent, maxColumns);
    if (pool.size() >= maxColumns) {
      return false;
    }
    List<Bucket> missed =
        pool.stream()
            .takeWhile(
                bucket -> ascent.duals().reducedCost(bucket) < ascent.least() - search.epsilon())
            .toList();
    if (!missed.isEmpty()) {
      missed.forEach(ascent::add);
      ascent.climb();
    }
    return true;
  }

  @Override
  public List<CardinalityRow> finish(Node node) {

    for (int tries = 0;
        tries < MAX_TRIES
            && library.isUsable()
            && node.bound < search.cutoff()
            && !search.context().shouldStop();
        tries++) {
      node.ascent.climb();
      if (!close(node, library.maxColumns(), Long.MAX_VALUE, 1)) {
        break;
      }
    }
    return new LongAscent(search, node).run();
  }

  /** Raises the node's bound. False if the list was too long for the oracle or for the library. */
  private boolean close(Node node, int maxColumns, long maxWork, double share) {
    double depth = depthToClose(search, node.ascent);
    Listed listed = list(search, node.ascent, depth, maxColumns, maxWork);
    node.bound = Math.max(node.bound, listed.bound());
    LOG.log(
        DEBUG,
        () ->
            String.format(
                Locale.ROOT,
                "listed %d buckets to a depth of %.4g; any other costs a scheme %.9g, and the best"
                    + " costs %.9g",
                listed.buckets().size(),
                depth,
                listed.unlisted(),
                search.best().cost()));
    if (node.bound >= search.cutoff()) {
      return true;
    }
    if (listed.buckets().size() > maxColumns || search.context().shouldStop()) {
      return false;
    }
    boolean complete = listed.unlisted() >= search.cutoff();
    // A list that is nearly complete still closes most of the gap, and may hold a better scheme.
    if (!complete && listed.unlisted() - node.bound < (search.cutoff() - node.bound) / 2) {
      // The oracle ran out of work, or it found a better bucket, and then the ascent goes on.
      return listed.unlisted() - listed.bound() > depth / 2;
    }
    BucketList list =
        new BucketList(
            search.keys(),
            search.best().buckets(),
            listed.buckets(),
            search.keys().buckets,
            node.bindingCuts());
    Answer answer =
        library.solve(
            list,
            List.of(),
            share * search.context().secondsLeft(),
            search.context().options().gap());
    search.context().count("completeLists", complete ? 1 : 0);
    double bound = Math.min(answer.bound(), listed.unlisted());
    if (bound > node.bound) {
      leastUnaided = Math.min(leastUnaided, node.bound);
      node.bound = bound;
    }
    return answer.reason() == StopReason.COMPLETED;
  }

  /** What the bound would be at most, had the library raised none. */
  double leastUnaided() {
    return leastUnaided;
  }

  @Override
  public String whyNotProved() {
    return library.isUsable()
        ? "too many buckets would have to be listed, or the library's bound fell short"
        : "dual ascent alone is not precise enough";
  }
}
