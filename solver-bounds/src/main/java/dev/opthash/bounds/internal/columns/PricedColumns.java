package dev.opthash.bounds.internal.columns;

import dev.opthash.bounds.internal.ascent.BoundSearch;
import dev.opthash.bounds.internal.ascent.DualAscent;
import dev.opthash.bounds.internal.ascent.RootBound;
import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.bounds.internal.pricing.Pricing;
import dev.opthash.bounds.internal.tree.BranchAndPrice;
import dev.opthash.solver.Problem;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.milp.internal.ColumnSource;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * A MILP backend's stage in the formulation {@code columns}. Dual ascent prices the keys, and the
 * prices say which buckets to list. The library first betters the scheme, in a {@link
 * RegionSearch}. On up to some thousands of keys it then closes the nodes of a branch-and-price
 * tree, by a {@link ListProof}. On more, the ascent goes on alone.
 */
public final class PricedColumns implements ColumnSource {
  // The ascent ends when it could only gain these shares of the gap: before the regions, before the
  // tree or an export, and if nothing follows.
  private static final double ROUGH_PRECISION = 0.2;
  private static final double FIRST_PRECISION = 0.03;
  private static final double LAST_PRECISION = 2e-3;

  /** The share of the time left for a step that others follow. */
  private static final double SHARE = 0.5;

  // Where no tree follows, the regions and the rest of the ascent share the time within these
  // limits.
  private static final double MIN_REGION_SHARE = 0.3;
  private static final double MAX_REGION_SHARE = 0.9;

  /**
   * With more classes in a bucket, far too many buckets cost nearly the same for a list to help.
   */
  private static final int MAX_CLASSES_PER_BUCKET = 12;

  private static final int MAX_CLASSES_WITHOUT_REGIONS = 300;

  /** Up to here lists are short, so the library does much of the work. */
  private static final int FEW_CLASSES_PER_BUCKET = 6;

  // What auto may expect of it.
  private static final double GAP_IN_SMALL_BUCKETS = 0.003;
  private static final double TYPICAL_GAP = 0.008;

  /** For {@link java.util.ServiceLoader}. */
  public PricedColumns() {}

  /** Where lists help, it does better than the ascent alone. Elsewhere it has nothing to add. */
  @Override
  public OptionalDouble likelyGap(Problem problem, SolveOptions options) {
    int reach = RootBound.maxClasses(problem, options);
    int max = (int) Math.min(reach, (long) MAX_CLASSES_PER_BUCKET * problem.buckets());
    int classes =
        problem.lambda() < 1 && problem.size() <= max
            ? problem.size()
            : KeyClasses.count(problem, max);
    if (classes > max) {
      return OptionalDouble.empty();
    }
    return OptionalDouble.of(
        classes <= (long) FEW_CLASSES_PER_BUCKET * problem.buckets()
            ? GAP_IN_SMALL_BUCKETS
            : TYPICAL_GAP);
  }

  @Override
  public StopReason solve(Problem problem, SolveContext context, Library library) {
    try (BoundSearch search = BoundSearch.open(problem, context)) {
      LibraryCalls calls = new LibraryCalls(library, search);
      ListProof proof = new ListProof(search, calls);
      StopReason reason = solve(search, calls, proof);
      search.pricing().report(context);
      double bound = Math.min(context.lowerBound(), search.best().cost());

      context.count("libraryBoundPpm", calls.partsPerMillion(bound - proof.leastUnaided()));
      return calls.hasFailed() && bound < search.cutoff() ? StopReason.FAILED : reason;
    }
  }

  private static StopReason solve(BoundSearch search, LibraryCalls library, ListProof proof) {
    KeyClasses keys = search.keys();
    SolveContext context = search.context();
    boolean branches = keys.size <= BranchAndPrice.MAX_CLASSES;
    boolean lists = keys.size <= (long) MAX_CLASSES_PER_BUCKET * keys.buckets;
    RootBound root = new RootBound(search);
    RegionSearch regions = new RegionSearch(search, library);
    // On few keys, the tree's own lists better the scheme as soon.
    if (lists && keys.size > MAX_CLASSES_WITHOUT_REGIONS) {
      // With many features the bound may never settle, and the regions need only the prices.
      StopReason rough =
          root.run(ROUGH_PRECISION, keys.dimensions > Pricing.FEW_FEATURES ? SHARE : 1);
      if (search.isOver()) {
        return rough;
      }
      DualAscent ascent = root.ascent().orElseThrow();
      double share = branches ? SHARE : shareForRegions(search, ascent);
      regions.run(ascent, share * context.secondsLeft());
    }
    StopReason reason = root.run(branches ? FIRST_PRECISION : LAST_PRECISION, 1);
    if (search.isOver()) {
      return reason;
    }
    if (branches) {
      return new BranchAndPrice(search, proof, BranchAndPrice.OPEN_NODES_TIMES_CLASSES)
          .run(root.ascent().orElseThrow());
    }
    if (lists) {
      regions.run(root.ascent().orElseThrow(), context.secondsLeft());
    }
    return context.shouldStop() ? context.interruption() : reason;
  }

  /** The share of the gap that lies above the ascent's estimate, which only a scheme can close. */
  private static double shareForRegions(BoundSearch search, DualAscent ascent) {
    double cost = search.best().cost();
    double share = (cost - ascent.estimate()) / (cost - search.context().lowerBound());
    return Math.max(MIN_REGION_SHARE, Math.min(MAX_REGION_SHARE, share));
  }

  @Override
  public Listing list(Problem problem, SolveContext context, int maxColumns) {
    try (BoundSearch search = BoundSearch.open(problem, context)) {
      RootBound root = new RootBound(search);
      root.run(FIRST_PRECISION, SHARE);
      ListProof.Listed listed = new ListProof.Listed(List.of(), 0, context.lowerBound());
      if (root.ascent().isPresent()) {
        listed = deepestList(search, root.ascent().get(), maxColumns);
      }
      KeyClasses keys = search.keys();
      BucketList list =
          new BucketList(keys, search.best().buckets(), listed.buckets(), keys.buckets, List.of());
      int[] rowOfKey =
          IntStream.range(0, problem.size())
              .map(key -> list.rowOfClass[keys.classOfKey(key)])
              .toArray();
      return new Listing(list.list, rowOfKey, Math.max(context.lowerBound(), listed.unlisted()));
    }
  }

  /** The complete list if it is short enough, and else one of a third of the depth, and so on. */
  private static ListProof.Listed deepestList(
      BoundSearch search, DualAscent ascent, int maxColumns) {
    double depth = ListProof.depthToClose(search, ascent);
    for (int tries = 0; tries < 8 && !search.context().shouldStop(); tries++) {
      ListProof.Listed listed =
          ListProof.list(search, ascent, depth, maxColumns, ListProof.workFor(search, maxColumns));
      if (listed.buckets().size() > maxColumns || listed.unlisted() - listed.bound() < depth / 2) {
        depth /= 3;
      } else if (tries == 0 && listed.unlisted() < search.cutoff()) {
        // The oracle found a better bucket than the ascent knew, so the gap is wider than it
        // seemed.
        depth = 1.1 * (search.best().cost() - listed.bound());
      } else {
        return listed;
      }
    }
    return new ListProof.Listed(List.copyOf(ascent.weights().keySet()), 0, 0);
  }
}
