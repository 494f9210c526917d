package dev.opthash.bounds.internal.tree;

import dev.opthash.bounds.internal.ascent.BoundSearch;
import dev.opthash.bounds.internal.ascent.DualAscent;
import dev.opthash.bounds.internal.pricing.CardinalityRow;
import java.util.Arrays;
import java.util.List;

/**
 * The last resort for a node that is neither closed nor branched on, because its relaxation is
 * nearly integral or its bound is very near the cutoff. The ascent still converges there, but
 * slowly. So this class goes on climbing, and branches on smaller fractions than {@link NodeAscent}
 * does.
 */
public final class LongAscent {
  /** An ascent that has not converged by then is held up by rounding. */
  private static final int MAX_CLIMBS = 200;

  /** It looks for a branch after so many climbs, which lets the weights move in between. */
  private static final int CLIMBS_PER_LOOK = 10;

  /** Even after a long ascent, a column with less weight is noise. */
  private static final double MIN_WEIGHT = 0.001;

  /** The same holds for a value that is nearer than this to a whole number. */
  private static final double MIN_FRACTION = 0.02;

  private final BoundSearch search;
  private final Node node;

  public LongAscent(BoundSearch search, Node node) {
    this.search = search;
    this.node = node;
  }

  /** Raises the node's bound. Returns its branches, or none if it is closed or stays undecided. */
  public List<CardinalityRow> run() {
    DualAscent ascent = node.ascent;
    for (int climbs = 1; climbs <= MAX_CLIMBS && isOpen(); climbs++) {
      ascent.climb();
      double margin = ascent.estimate() - search.cutoff();
      if (margin > 0) {
        certify(NodeAscent.LOSS_IF_CLOSED * margin);
      } else if (climbs % CLIMBS_PER_LOOK == 0) {
        search.best().round(ascent.weights());
        Weights weights = Weights.above(MIN_WEIGHT, ascent.weights());
        List<CardinalityRow> branches =
            new Branching(search.keys(), weights, MIN_FRACTION).onAnything();
        // A branch that the node has already would make the tree endless.
        if (isOpen() && !branches.isEmpty() && branches.stream().noneMatch(this::isTaken)) {
          return branches;
        }
      }
    }
    if (isOpen()) {
      certify(search.epsilon() * search.keys().buckets);
    }
    return List.of();
  }

  private boolean isOpen() {
    return node.bound < search.cutoff() && !search.context().shouldStop();
  }

  private boolean isTaken(CardinalityRow branch) {
    return node.constraints.stream()
        .anyMatch(
            row ->
                Arrays.equals(row.classes(), branch.classes())
                    && Arrays.equals(row.copies(), branch.copies())
                    && row.cardinality() == branch.cardinality()
                    && row.atLeast() == branch.atLeast()
                    && row.limit() == branch.limit());
  }

  private void certify(double loss) {
    node.bound = Math.max(node.bound, node.ascent.certify(loss, Long.MAX_VALUE).bound());
  }
}
