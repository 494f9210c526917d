package dev.opthash.bounds.internal.tree;

import dev.opthash.bounds.internal.pricing.CardinalityRow;
import java.util.List;

/** An exact method for the nodes that dual ascent does not close. It raises {@link Node#bound}. */
public interface NodeSolver {
  /** May try to close a node whose duals have settled, before that is cut or branched on. */
  default void shortcut(Node node) {}

  /** Takes a node that the ascent can neither close nor branch on. Returns its branches, if any. */
  List<CardinalityRow> finish(Node node);

  /** Why a node that it was left with may stay open. */
  String whyNotProved();
}
