package dev.opthash.examples;

import dev.opthash.solver.Backend;
import dev.opthash.solver.Capability;
import dev.opthash.solver.Problem;
import dev.opthash.solver.SolveContext;
import dev.opthash.solver.StopReason;
import java.util.Arrays;
import java.util.Set;

/** The least that a backend must do, as {@link Backend}'s Javadoc shows it. */
public final class RoundRobin implements Backend {
  @Override
  public String name() {
    return "round-robin";
  }

  @Override
  public Set<Capability> capabilities() {
    return Set.of();
  }

  @Override
  public StopReason solve(Problem problem, SolveContext context) {
    int[] assignment = new int[problem.size()];
    Arrays.setAll(assignment, key -> key % problem.buckets());
    context.offer(assignment);
    return StopReason.COMPLETED;
  }
}
