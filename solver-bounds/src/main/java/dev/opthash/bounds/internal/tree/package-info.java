/**
 * Branch-and-price over the dual ascent. What the ascent leaves undecided goes to a {@link
 * dev.opthash.bounds.internal.tree.NodeSolver}: the simplex method, or a MILP library.
 */
@NullMarked
package dev.opthash.bounds.internal.tree;

import org.jspecify.annotations.NullMarked;
