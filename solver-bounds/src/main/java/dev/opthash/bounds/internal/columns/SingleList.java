package dev.opthash.bounds.internal.columns;

import dev.opthash.bounds.internal.ascent.BoundSearch;
import dev.opthash.bounds.internal.ascent.DualAscent;
import dev.opthash.bounds.internal.ascent.RootBound;
import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.solver.Backend;
import dev.opthash.solver.Capability;
import dev.opthash.solver.Problem;
import dev.opthash.solver.Scheme;
import dev.opthash.solver.Solution;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.SolveOptions;
import dev.opthash.solver.Solvers;
import dev.opthash.solver.Status;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.internal.BadArgumentException;
import dev.opthash.solver.milp.internal.Listing;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Makes the list of buckets for a model that is solved outside a chain, such as an export. It runs
 * as a backend of its own, which gives it a time limit and a context.
 */
final class SingleList implements Backend {
  /** With the 10 s that the search for a start may take, a model is built in half a minute. */
  private static final Duration TIME_LIMIT = Duration.ofSeconds(20);

  /** The share of the time for the ascent, which leaves the rest for the oracle's lists. */
  private static final double ASCENT_SHARE = 0.5;

  /**
   * A list that is too long is tried again with its depth divided by this. Lists grow steeply with
   * their depth.
   */
  private static final int SHALLOWER = 3;

  /** After so many tries the depth is next to nothing, and the ascent's own pool is used. */
  private static final int MAX_TRIES = 8;

  /**
   * A list that fell short is tried again a little deeper than the gap, since the oracle may find a
   * better bucket once more.
   */
  private static final double DEPTH_OVER_GAP = 1.1;

  private final int maxColumns;
  private volatile @Nullable Listing result;

  private SingleList(int maxColumns) {
    this.maxColumns = maxColumns;
  }

  /** A scheme from the backends at hand. */
  static Optional<Scheme> search(Problem problem) {
    try {
      Solution searched =
          Solvers.auto().solve(problem, SolveOptions.defaults().withCertificate(false));
      return searched.status() == Status.NO_SOLUTION
          ? Optional.empty()
          : Optional.of(searched.scheme());
    } catch (BadArgumentException noBackend) {
      return Optional.empty();
    }
  }

  static Listing of(Problem problem, Optional<Scheme> start, int maxColumns) {
    SolveOptions options = SolveOptions.defaults().withTimeLimit(TIME_LIMIT);
    SingleList stage = new SingleList(maxColumns);
    Solution listed =
        Solvers.of(stage).solve(problem, start.map(options::withWarmStart).orElse(options));
    Listing listing = stage.result;
    if (listing == null) {
      throw new IllegalStateException("no buckets were listed: " + listed.stages().get(0).note());
    }
    return listing;
  }

  @Override
  public String name() {
    return "columns";
  }

  @Override
  public Set<Capability> capabilities() {
    return Set.of();
  }

  @Override
  public StopReason solve(Problem problem, SolveContext context) {
    result = list(problem, context);
    return StopReason.COMPLETED;
  }

  private Listing list(Problem problem, SolveContext context) {
    try (BoundSearch search = BoundSearch.open(problem, context)) {
      RootBound root = new RootBound(search);
      root.run(PricedColumns.FIRST_PRECISION, ASCENT_SHARE);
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
    for (int tries = 0; tries < MAX_TRIES && !search.context().shouldStop(); tries++) {
      ListProof.Listed listed =
          ListProof.list(search, ascent, depth, maxColumns, ListProof.workFor(search, maxColumns));
      if (listed.buckets().size() > maxColumns || listed.unlisted() - listed.bound() < depth / 2) {
        depth /= SHALLOWER;
      } else if (tries == 0 && listed.unlisted() < search.cutoff()) {
        // The oracle found a better bucket than the ascent knew, which widens the gap.
        depth = DEPTH_OVER_GAP * (search.best().cost() - listed.bound());
      } else {
        return listed;
      }
    }
    return new ListProof.Listed(List.copyOf(ascent.weights().keySet()), 0, 0);
  }
}
