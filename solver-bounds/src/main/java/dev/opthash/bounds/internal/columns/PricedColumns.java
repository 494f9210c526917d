package dev.opthash.bounds.internal.columns;

import dev.opthash.bounds.internal.ascent.BoundSearch;
import dev.opthash.bounds.internal.ascent.DualAscent;
import dev.opthash.bounds.internal.ascent.RootBound;
import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.bounds.internal.pricing.Pricing;
import dev.opthash.bounds.internal.tree.BranchAndPrice;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.milp.internal.ColumnSource;
import dev.opthash.solver.milp.internal.Listing;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A MILP backend's stage in the formulation {@code columns}. {@code MilpBackend} finds this class
 * as a service and hands it the library. The search is ours, and it calls the library back:
 *
 * <ol>
 *   <li><b>Pricing.</b> Dual ascent finds a price for each key, and the oracle turns those prices
 *       into a lower bound ({@link RootBound}). Rounding the relaxation may better the incumbent.
 *   <li><b>Regions.</b> On more than some hundred keys, the library picks the best scheme among
 *       buckets of low reduced cost ({@link RegionSearch}). That can better the incumbent, and
 *       never gives a bound.
 *   <li><b>Branching.</b> On up to some thousands of keys, {@link BranchAndPrice} cuts and
 *       branches. Where the duality gap of a node is so small that all buckets within it can be
 *       listed, the library solves that list, which closes the node ({@link ListProof}). On more
 *       keys, the ascent goes on alone, and the regions get the time that is left.
 * </ol>
 *
 * <p>It stops when the bound meets the incumbent or is within the requested gap, when time runs
 * out, or when no step can gain more. With large buckets the library is never called. The backend
 * {@code no-library} runs the same loop without the library's steps.
 */
public final class PricedColumns implements ColumnSource {

  /**
   * Before the regions, the ascent ends when it could only close this share of the gap. The regions
   * need prices only to rank buckets, so rough ones will do.
   */
  private static final double ROUGH_PRECISION = 0.2;

  /**
   * The same before branching or an export. Cuts will move the prices again, so more precision
   * would be wasted.
   */
  static final double FIRST_PRECISION = 0.03;

  /**
   * The same on a problem that is too large to branch on, where the ascent gives most or all of the
   * bound.
   */
  private static final double LAST_PRECISION = 2e-3;

  /**
   * With many features, the first ascent gets this share of the time left, so that the regions
   * still get their turn.
   */
  private static final double SHARE = 0.5;

  /**
   * The regions get at least this share of the time left, since the incumbent may be worse than the
   * estimate suggests.
   */
  private static final double MIN_REGION_SHARE = 0.3;

  /** They get at most this share, so that the oracle still has time to certify a bound. */
  private static final double MAX_REGION_SHARE = 0.9;

  /**
   * Where buckets are small, cuts raise the bound even if there is no time to branch. But above
   * this many classes, the ascent alone takes most of a minute.
   */
  private static final int MAX_CLASSES_TO_CUT = 12_000;

  /** Up to this many classes in a bucket, lists are short, so the library does much of the work. */
  private static final int FEW_CLASSES_PER_BUCKET = 6;

  /**
   * The forecast for {@code auto} in such buckets. This stage then runs before {@code colgen},
   * unless that expects a proof.
   */
  private static final double GAP_IN_SMALL_BUCKETS = 0.003;

  /**
   * The forecast in larger buckets. It is just below that of {@code bound}, whose ascent this stage
   * includes.
   */
  private static final double TYPICAL_GAP = 0.008;

  /** For {@link java.util.ServiceLoader}. */
  public PricedColumns() {}

  /** Where lists help, it does better than the ascent alone. Elsewhere it has nothing to add. */
  @Override
  public OptionalDouble likelyGap(Problem problem, SolveOptions options) {
    int reach = RootBound.maxClasses(problem, options);
    int max = (int) Math.min(reach, (long) RegionSearch.MAX_CLASSES_PER_BUCKET * problem.buckets());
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
      RegionSearch regions = new RegionSearch(search, calls);
      ListProof proof = new ListProof(search, calls, regions);
      StopReason reason = solve(search, regions, proof);
      search.pricing().report(context);
      double bound = Math.min(context.lowerBound(), search.best().cost());

      context.count("libraryBoundPpm", calls.partsPerMillion(bound - proof.leastUnaided()));
      return reason;
    }
  }

  private static StopReason solve(BoundSearch search, RegionSearch regions, ListProof proof) {
    KeyClasses keys = search.keys();
    SolveContext context = search.context();
    boolean branchesSoon = keys.size <= BranchAndPrice.MAX_CLASSES;
    RootBound root = new RootBound(search);
    if (RegionSearch.suits(keys)) {
      // With many features the bound may never settle, and the regions need only the prices.
      StopReason rough =
          root.run(ROUGH_PRECISION, keys.dimensions > Pricing.FEW_FEATURES ? SHARE : 1);
      if (search.isOver()) {
        return rough;
      }
      DualAscent ascent = root.ascent().orElseThrow();
      if (keys.size <= MAX_CLASSES_TO_CUT) {
        // Rounding is quicker than the library, whose regions are then easier.
        search.best().round(ascent.weights());
      }
      if (regions.isWorthwhile()) {
        regions.runWithOnePool(
            ascent, List.of(), shareForRegions(search, ascent) * context.secondsLeft());
      }
    }
    StopReason reason = root.run(branchesSoon ? FIRST_PRECISION : LAST_PRECISION, 1);
    if (search.isOver()) {
      return reason;
    }
    DualAscent ascent = root.ascent().orElseThrow();
    if (branchesSoon || (keys.size <= MAX_CLASSES_TO_CUT && RegionSearch.hasSmallBuckets(keys))) {
      return new BranchAndPrice(search, proof, BranchAndPrice.OPEN_NODES_TIMES_CLASSES).run(ascent);
    }
    if (regions.isWorthwhile()) {
      regions.run(ascent, context.secondsLeft());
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
  public Optional<Scheme> search(Problem problem) {
    return SingleList.search(problem);
  }

  @Override
  public Listing list(Problem problem, Optional<Scheme> start, int maxColumns) {
    return SingleList.of(problem, start, maxColumns);
  }
}
