package dev.opthash.bounds.internal.tree;

import dev.opthash.bounds.internal.ascent.DualAscent;
import dev.opthash.bounds.internal.pricing.CardinalityRow;
import java.util.List;
import java.util.stream.Stream;

/** A node of the branch-and-price tree: the schemes that keep to some branching constraints. */
public final class Node {
  final int number;
  final List<CardinalityRow> constraints;
  List<CardinalityRow> cuts;

  /** Its latest duals and pool of columns. At first they are its parent's, and shared. */
  public DualAscent ascent;

  /** None of its schemes costs less. */
  public double bound;

  Node(
      int number,
      List<CardinalityRow> constraints,
      List<CardinalityRow> cuts,
      DualAscent ascent,
      double bound) {
    this.number = number;
    this.constraints = constraints;
    this.cuts = cuts;
    this.ascent = ascent;
    this.bound = bound;
  }

  public List<CardinalityRow> rows() {
    return Stream.concat(constraints.stream(), cuts.stream()).toList();
  }

  /** The cuts that are of use to its latest duals. */
  public List<CardinalityRow> bindingCuts() {
    return cuts.stream().filter(cut -> !ascent.isSlack(cut)).toList();
  }

  Node child(int childNumber, CardinalityRow constraint) {
    return new Node(
        childNumber,
        Stream.concat(constraints.stream(), Stream.of(constraint)).toList(),
        bindingCuts(),
        ascent,
        bound);
  }
}
