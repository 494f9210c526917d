package dev.opthash.harness.internal.finished;

import dev.opthash.solver.Backend;
import dev.opthash.solver.Capability;
import dev.opthash.solver.Problem;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.StopReason;
import dev.opthash.solver.Variant;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * The usual way to round counts, in the form of a backend: bucket k holds the counts from rᵏ up to
 * rᵏ⁺¹, and 0 has a bucket of its own. It is not registered, and serves only as a packer's
 * baseline.
 *
 * <p>The ratio is r = 1 + price². A packer raises the price on bits until the table fits, and so
 * finds the finest ranges that do, with all else as in its own tables. The square lets the prices
 * that it tries span everything from a nearly exact table to a single range.
 */
final class GeometricRanges implements Backend {
  @Override
  public String name() {
    return "geometric";
  }

  @Override
  public Set<Capability> capabilities() {
    return Set.of();
  }

  @Override
  public Set<Variant> variants() {
    return EnumSet.of(Variant.MEDIAN, Variant.BIT_PRICE, Variant.MULTIPLICITIES);
  }

  @Override
  public StopReason solve(Problem problem, SolveContext context) {
    double logRatio = Math.log1p(problem.bitPrice() * problem.bitPrice());
    // Only ranges with a key get a number, and a packer allows a bucket for each distinct count.
    Map<Long, Integer> buckets = new HashMap<>();
    int[] assignment = new int[problem.size()];
    for (int key = 0; key < assignment.length; key++) {
      long count = problem.count(key);
      long range = count == 0 ? -1 : (long) (Math.log((double) count) / logRatio);
      assignment[key] = buckets.computeIfAbsent(range, unused -> buckets.size());
    }
    context.offer(assignment);
    return StopReason.COMPLETED;
  }
}
