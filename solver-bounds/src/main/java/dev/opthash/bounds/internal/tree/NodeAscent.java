package dev.opthash.bounds.internal.tree;

import dev.opthash.bounds.internal.ascent.BoundSearch;
import dev.opthash.bounds.internal.ascent.DualAscent;
import dev.opthash.bounds.internal.keys.KeyClasses;
import dev.opthash.bounds.internal.pricing.CardinalityRow;
import java.util.List;
import java.util.stream.Stream;

/**
 * Bounds one node of the tree by dual ascent. This model is highly degenerate, so the ascent is
 * much quicker than the simplex method. Its prices also lie in the interior of the optimal face,
 * where the oracle certifies them sooner. But the ascent is only approximate, so it climbs until
 * one of these holds:
 *
 * <ul>
 *   <li>The estimate is clearly above the cutoff. The oracle certifies that, and the node is
 *       closed.
 *   <li>The estimate is clearly below the cutoff. A MILP library may first try to close the node,
 *       through {@link NodeSolver#shortcut}. If that fails, cuts are added while they pay, and then
 *       the node is branched on.
 *   <li>Neither becomes clear, or nothing is clearly fractional. The node goes to {@link
 *       NodeSolver#finish}.
 * </ul>
 */
final class NodeAscent {

  /**
   * Below the cutoff, climbing stops once the estimate moves by less than this share of the node's
   * gap, since it would then hardly reach the cutoff.
   */
  private static final double SETTLED = 0.1;

  /** A node that is still unclear after 60 climbs is left to the {@link NodeSolver}. */
  private static final int MAX_ROUNDS = 60 * DualAscent.ROUNDS;

  /**
   * For a node that stays open, the certified bound may be below the estimate by this share of the
   * gap. Its children will be certified again, so precision would be wasted.
   */
  private static final double LOSS_IF_OPEN = 0.2;

  /**
   * For a node above the cutoff, the certified bound may lose this share of the margin. It only has
   * to stay above the cutoff, and a looser call of the oracle is quicker.
   */
  static final double LOSS_IF_CLOSED = 0.9;

  /** For each class, the most work that the oracle spends on a node that stays open. */
  private static final long WORK_IF_OPEN = 150_000;

  /** Cuts are worth another round while the last closed this share of the node's gap. */
  private static final double CUTS_PAY = 0.1;

  /**
   * The same at the root, on counts alone or with many buckets. The relaxation then has many
   * separate fractional parts. One round of cuts works on all of them, while a branch works on only
   * one, so cutting goes on for longer.
   */
  private static final double CUTS_PAY_ON_MANY_PARTS = 0.01;

  /** The number of buckets from which that holds. */
  private static final int MANY_BUCKETS = 100;

  /** The oracle has to branch on the cuts that lie within a bucket, so they are kept few. */
  private static final double CUTS_PER_BUCKET = 2.5;

  /** In larger buckets a cut does little, and slows the oracle many times over. */
  private static final int SMALL_BUCKET = 20;

  /** The ascent's weights are approximate, so a column with less weight is noise. */
  private static final double MIN_WEIGHT = 0.005;

  /** The same holds for a value that is nearer than this to a whole number. */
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
