package dev.opthash.examples;

import dev.opthash.solver.Backend;
import dev.opthash.solver.Capability;
import dev.opthash.solver.Problem;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.StopReason;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Sorts the keys by count, and cuts at the widest gaps. */
public final class WidestGaps implements Backend {
  @Override
  public String name() {
    return "gaps";
  }

  @Override
  public Set<Capability> capabilities() {
    return Set.of(Capability.LOWER_BOUND);
  }

  @Override
  public StopReason solve(Problem problem, SolveContext context) {
    long[] levels = LongStream.of(problem.counts()).distinct().sorted().toArray();
    List<Integer> gaps = new ArrayList<>(IntStream.range(1, levels.length).boxed().toList());
    gaps.sort(Comparator.comparingLong(gap -> levels[gap - 1] - levels[gap]));
    int cuts = Math.min(gaps.size(), problem.buckets() - 1);
    long[] starts = gaps.stream().limit(cuts).mapToLong(gap -> levels[gap]).sorted().toArray();

    int[] assignment = new int[problem.size()];
    Arrays.setAll(assignment, key -> Math.abs(Arrays.binarySearch(starts, problem.count(key)) + 1));
    context.offer(assignment);

    // A bucket's error is at least its span, and b buckets must span all but b - 1 of the gaps.
    double uncut = gaps.stream().skip(cuts).mapToLong(gap -> levels[gap] - levels[gap - 1]).sum();
    context.boundErrors(uncut, 0);
    return StopReason.COMPLETED;
  }
}
