package dev.opthash.bounds.internal.tree;

import dev.opthash.bounds.internal.ascent.BoundSearch;
import dev.opthash.bounds.internal.ascent.DualAscent;
import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.bounds.internal.pricing.CardinalityRow;
import java.util.List;
import java.util.stream.Stream;

/**
 * Bounds a node by dual ascent, which is much quicker than the simplex method on this degenerate
 * model, and gives central duals, which are quick to certify. It is only approximate. That is
 * enough where the bound is clearly above the cutoff, or clearly below it with something clearly
 * fractional to cut or branch on. What is left goes to the {@link NodeSolver}.
 */
final class NodeAscent {
  /** Below the cutoff, the duals are settled when their residual is this share of the gap. */
  private static final double SETTLED = 0.1;

  private static final int MAX_ROUNDS = 60 * DualAscent.ROUNDS;

  // What the oracle may lose: of the gap of a node that stays open, and of a closed one's margin.
  private static final double LOSS_IF_OPEN = 0.2;
  static final double LOSS_IF_CLOSED = 0.9;

  /** For each class, the most work that the oracle spends on a node that stays open. */
  private static final long WORK_IF_OPEN = 150_000;

  /** Cuts are worth another round while the last closed this share of the node's gap. */
  private static final double CUTS_PAY = 0.1;

  /**
   * Counts alone, and many buckets, give the root many separate fractional parts, which cuts mend
   * at once and branches in turn.
   */
  private static final double CUTS_PAY_ON_MANY_PARTS = 0.01;

  private static final int MANY_BUCKETS = 100;

  /** The oracle has to branch on the cuts that lie within a bucket, so they are kept few. */
  private static final double CUTS_PER_BUCKET = 2.5;

  /** In larger buckets a cut does little, and slows the oracle many times over. */
  private static final int SMALL_BUCKET = 20;

  // Smaller weights and fractions are noise.
  private static final double MIN_WEIGHT = 0.005;
  private static final double MIN_FRACTION = 0.1;

  private final BoundSearch search;
  private final KeyClasses keys;
  private final Node node;
  private final NodeSolver solver;

  NodeAscent(BoundSearch search, Node node, NodeSolver solver) {
    this.solver = solver;
    this.search = search;
    this.node = node;
    keys = search.keys();
  }

  /** Raises the node's bound. Returns its branches, or none if it is closed or undecided. */
  List<CardinalityRow> run() {
    node.ascent = node.ascent.under(node.rows());
    boolean small =
        (keys.dimensions == 0 ? keys.size : keys.keys) <= (long) SMALL_BUCKET * keys.buckets;
    boolean manyParts = keys.dimensions == 0 || keys.buckets >= MANY_BUCKETS;
    double cutsPay = manyParts && node.number == 0 ? CUTS_PAY_ON_MANY_PARTS : CUTS_PAY;
    double beforeCuts = Double.NEGATIVE_INFINITY;
    while (settle()) {
      search.best().round(node.ascent.weights());
      double estimate = node.ascent.estimate();
      double gap = search.cutoff() - estimate;
      if (node.bound >= search.cutoff()) {
        break;
      }
      if (gap <= 0) {
        certify(LOSS_IF_CLOSED * -gap, Long.MAX_VALUE);
        continue;
      }
      solver.shortcut(node);
      if (node.bound >= search.cutoff() || search.context().shouldStop()) {
        break;
      }
      Weights weights = Weights.above(MIN_WEIGHT, node.ascent.weights());
      // A node that stays open needs the oracle only to report a bound that is clearly better.
      double gain = estimate - node.bound;
      if (gain >= (small && node.number > 0 ? gap : 2 * LOSS_IF_OPEN * gap)) {
        certify(LOSS_IF_OPEN * Math.max(gap, gain / 2), WORK_IF_OPEN * keys.size);
      }
      if (estimate - beforeCuts > cutsPay * gap && small && cut(weights)) {
        beforeCuts = estimate;
        continue;
      }
      if (estimate - node.ascent.estimate() <= gap / 2 && !search.context().shouldStop()) {
        return new Branching(keys, weights, MIN_FRACTION).onAnything();
      }
    }
    return List.of();
  }

  /** Climbs until it is clear on which side of the cutoff the node lies. False if it is not. */
  private boolean settle() {
    DualAscent ascent = node.ascent;
    while (node.bound < search.cutoff()
        && ascent.rounds() < MAX_ROUNDS
        && !search.context().shouldStop()) {
      ascent.climb();
      double margin = ascent.estimate() - search.cutoff();
      if (Double.isFinite(margin)
          && (ascent.residual() <= margin
              || (ascent.residual() <= SETTLED * -margin && keepsConstraints()))) {
        return true;
      }
    }
    return false;
  }

  /** While the weights break a constraint, its dual is still on its way. */
  private boolean keepsConstraints() {
    Weights weights = Weights.above(0, node.ascent.weights());
    return node.constraints.stream()
        .allMatch(
            row ->
                (weights.activity(row) - row.limit()) * (row.atLeast() ? -1 : 1)
                    < MIN_FRACTION / 2);
  }

  private void certify(double loss, long maxWork) {
    node.bound = Math.max(node.bound, node.ascent.certify(loss, maxWork).bound());
    if (node.number == 0) {
      // The root has every scheme, and may take long.
      search.context().bound(node.bound);
    }
  }

  private boolean cut(Weights weights) {
    // A cut that is dropped may be needed again, so the root keeps them all while they are few.
    boolean few = node.number == 0 && keys.dimensions == 0 && node.cuts.size() < keys.buckets;
    List<CardinalityRow> binding = few ? node.cuts : node.bindingCuts();
    int maxNewCuts =
        Math.min(keys.buckets + 5, (int) (CUTS_PER_BUCKET * keys.buckets) - binding.size());
    List<CardinalityRow> found =
        Stream.concat(
                CopyCuts.find(keys, weights).stream(),
                SubsetRowCuts.find(keys, weights, maxNewCuts, search.context()::shouldStop)
                    .stream())
            .limit(Math.max(0, maxNewCuts))
            .toList();
    if (!found.isEmpty()) {
      search.context().count("cuts", found.size());
      node.cuts = Stream.concat(binding.stream(), found.stream()).toList();
      node.ascent = node.ascent.under(node.rows());
    }
    return !found.isEmpty();
  }
}
