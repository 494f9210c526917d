package dev.opthash.solver;

import java.util.List;

/**
 * Backends to run in order.
 *
 * @param patient false if stages should stop once they no longer narrow the gap
 * @param reason why these were chosen, or empty if they were named
 */
record Plan(List<Backend> backends, boolean patient, String reason) {
  /** One part of a chain: a named backend, or {@code auto}. */
  interface Source {
    String name();

    /** Every backend that a plan may hold. */
    List<Backend> candidates();

    Plan plan(Problem problem, SolveOptions options);
  }

  record Named(Backend backend) implements Source {
    @Override
    public String name() {
      return backend.name();
    }

    @Override
    public List<Backend> candidates() {
      return List.of(backend);
    }

    @Override
    public Plan plan(Problem problem, SolveOptions options) {
      return new Plan(List.of(backend), true, "");
    }
  }
}
