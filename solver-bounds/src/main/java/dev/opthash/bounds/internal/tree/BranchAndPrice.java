package dev.opthash.bounds.internal.tree;

import static java.lang.System.Logger.Level.DEBUG;

import dev.opthash.bounds.internal.ascent.BoundSearch;
import dev.opthash.bounds.internal.ascent.DualAscent;
import dev.opthash.bounds.internal.pricing.CardinalityRow;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.StopReason;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.PriorityQueue;

/**
 * Branch-and-price (Barnhart, Johnson, Nemhauser, Savelsbergh and Vance, 1998). Each node of the
 * tree is the problem with some branching constraints. The loop takes an open node, usually the one
 * with the lowest estimate, and bounds it by {@link NodeAscent}. A node whose bound reaches the
 * cutoff is closed, and any other is split in two. If there is nothing to branch on, the node is
 * closed with the bound that it has, and the optimum is not proved. Every scheme belongs to a
 * closed node or an open one, so the least of all their bounds is a bound on the problem. The loop
 * stops when no node is open, or when time runs out.
 *
 * <p>Each open node holds a pool of columns. So once many are open, the search goes depth first,
 * which adds no more open nodes than the depth of the tree.
 */
public final class BranchAndPrice {
  /** Above this, a node takes so long that branching gains nothing on the ascent alone. */
  public static final int MAX_CLASSES = 2_000;

  /** An open node takes up to some hundred bytes for each class, so this is about 150 MB. */
  public static final int OPEN_NODES_TIMES_CLASSES = 500_000;

  /**
   * A library's clock may run out a moment before the chain's, so less time than this counts as
   * none.
   */
  private static final double MIN_SECONDS_LEFT = 0.01;

  private static final System.Logger LOG = System.getLogger(BranchAndPrice.class.getName());

  private final BoundSearch search;
  private final NodeSolver solver;
  private final int manyOpen;
  private final SolveContext context;
  private final PriorityQueue<Node> open =
      new PriorityQueue<>(
          Comparator.<Node>comparingDouble(node -> node.ascent.estimate())
              .thenComparingInt(node -> -node.number));

  /** The least bound of the nodes that are done with. */
  private double closed = Double.POSITIVE_INFINITY;

  private int nodes;

  public BranchAndPrice(BoundSearch search, NodeSolver solver, int openNodesTimesClasses) {
    this.search = search;
    this.solver = solver;
    manyOpen = openNodesTimesClasses / search.keys().size;
    context = search.context();
  }

  /** Starts from the duals and the pool of an ascent on the whole problem. */
  public StopReason run(DualAscent ascent) {
    open.add(new Node(nodes++, List.of(), List.of(), ascent, context.lowerBound()));
    while (!open.isEmpty()) {
      Node node = takeNext();
      List<CardinalityRow> branches = node.bound < search.cutoff() ? explore(node) : List.of();
      branches.forEach(branch -> open.add(node.child(nodes++, branch)));
      if (branches.isEmpty()) {
        closed = Math.min(closed, node.bound);
      }
      double least = open.stream().mapToDouble(waiting -> waiting.bound).reduce(closed, Math::min);
      context.bound(least);
      if (least < search.cutoff()
          && (context.shouldStop() || context.secondsLeft() < MIN_SECONDS_LEFT)) {
        return context.interruption();
      }
    }
    if (closed < search.cutoff()) {
      context.note("not proved: " + solver.whyNotProved());
      return StopReason.COMPLETED;
    }
    return search.best().reasonAt(closed);
  }

  private Node takeNext() {
    if (open.size() < manyOpen) {
      // A node that waits with its parent's bound holds the whole bound down. It goes first once
      // that accounts for more than half of the gap.
      Node stalest = Collections.min(open, Comparator.comparingDouble(node -> node.bound));
      double lowest = open.element().ascent.estimate();
      Node next = lowest - stalest.bound > search.cutoff() - lowest ? stalest : open.element();
      open.remove(next);
      return next;
    }
    context.count("depthFirstNodes", 1);
    Node newest = Collections.max(open, Comparator.comparingInt(node -> node.number));
    open.remove(newest);
    return newest;
  }

  /** Bounds the node, and returns its branches, if it has any. */
  private List<CardinalityRow> explore(Node node) {
    context.count("nodes", 1);
    List<CardinalityRow> branches = new NodeAscent(search, node, solver).run();

    if (branches.isEmpty() && node.bound < search.cutoff() && !context.shouldStop()) {
      branches = solver.finish(node);
    }

    LOG.log(
        DEBUG,
        () ->
            String.format(
                Locale.ROOT,
                "node %d at depth %d has the bound %.9g with %d cuts; %d others are open",
                node.number,
                node.constraints.size(),
                node.bound,
                node.cuts.size(),
                open.size()));
    return branches;
  }
}
